import type { Paper } from '../document/catalogue.ts';
import type { Fact, Part, ReportDocument, Section } from '../document/document.ts';
import { chartMarkup } from './chart-svg.ts';
import { tableMarkup } from './html-table.ts';
import { markup, Markup } from './markup.ts';
import { spellQuantity } from './spelling.ts';
import { pageStyles, REPORT_STYLES } from './styles.ts';

/** More key figures would not fit across a page. */
const MOST_IN_A_ROW = 5;

interface Setting {
  currency: string;
  /** Of the section. */
  title: string;
  maxRows?: number;
}

function factList(facts: Fact[], className: string): Markup {
  const items = facts.map(([label, text]) => markup`<div><dt>${label}</dt><dd><bdi>${text}</bdi></dd></div>`);
  return markup`<dl class="${className}">${items}</dl>`;
}

function partMarkup(part: Part, { currency, title, maxRows }: Setting): Markup {
  switch (part.kind) {
    case 'lead':
    case 'paragraph':
    case 'note':
      return markup`<p class="${part.kind}">${part.text}</p>`;
    case 'notice':
      return markup`<div class="notice"><strong>${part.title}</strong>${part.lines.map((line) => markup`<p>${line}</p>`)}</div>`;
    case 'figures':
      return markup`<dl class="figures${part.figures.length > MOST_IN_A_ROW && ' many'}">${part.figures.map(
        (figure) =>
          markup`<div><dt>${figure.label}</dt><dd class="value">${spellQuantity(figure, currency)}</dd><dd>${figure.note}</dd></div>`,
      )}</dl>`;
    case 'facts':
      return markup`<div class="short">${part.title && markup`<h3>${part.title}</h3>`}${factList(part.facts, 'facts')}</div>`;
    case 'checks':
      return markup`<dl class="facts checks short">${part.checks.map(
        (check) =>
          markup`<div><dt>${check.title}</dt><dd><b class="${check.passed ? 'passed' : 'failed'}">${check.passed ? 'Passed' : 'Not passed'}</b>${check.text}</dd></div>`,
      )}</dl>`;
    case 'chart':
      return markup`<figure><h3>${part.title}</h3><div role="img" aria-label="${part.title}">${chartMarkup(part.option, part.height)}</div></figure>`;
    case 'signatures':
      return markup`<div class="signatures">${part.roles.map((role) => markup`<p><b>${role}</b>Name, signature, date and time</p>`)}</div>`;
    case 'table':
      return tableMarkup(part, currency, part.title !== title, maxRows);
  }
}

function sectionMarkup({ title, parts }: Section, at: number, currency: string, maxRows?: number): Markup {
  const content = parts.map((part) => partMarkup(part, { currency, title, maxRows }));
  return markup`<section><h2><span>${at + 1}</span>${title}</h2>\n${content}</section>\n`;
}

/** The report as markup that needs only `REPORT_STYLES`. A preview cuts its tables at `maxRows`. */
export function renderArticle(report: ReportDocument, maxRows?: number): string {
  const { title, subject, status, notices, masthead, currency, sections } = report;
  return markup`<article class="report">
<div class="masthead"><h1>${title}</h1><p class="subject"><bdi>${subject}</bdi></p>
${factList([['Weights', status], ...masthead], 'imprint')}</div>
${notices.map((notice) => partMarkup(notice, { currency, title }))}
${sections.map((section, at) => sectionMarkup(section, at, currency, maxRows))}</article>`.text;
}

export interface PageOptions {
  paper: Paper;
  /** `@font-face` rules with the font's bytes in them. */
  fontStyles: string;
  /** Whether the page numbers itself when a browser prints it. The desktop's printer adds `renderFooter` instead. */
  numbered: boolean;
}

/** One file that needs nothing else, runs no script and makes no request. */
export function renderPage(report: ReportDocument, { paper, fontStyles, numbered }: PageOptions): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:">
<title>${report.title}: ${report.subject}</title>
<style>${new Markup(fontStyles + REPORT_STYLES + pageStyles(paper, numbered ? report.status : undefined))}</style></head>
<body><main>${new Markup(renderArticle(report))}</main></body></html>
`.text;
}

/** Chromium's template for the foot of each page. It is laid out apart from the page, and shares none of its styles. */
export function renderFooter({ title, subject, status }: ReportDocument): string {
  return markup`<div style="display: flex; gap: 14px; box-sizing: border-box; width: 100%; padding: 0 7.55% 1.2%; font: 7.5px Arial, sans-serif; color: #596274">
<span style="flex: 1; min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap">${title} · <bdi>${subject}</bdi></span>
<span>${status}</span><span style="white-space: nowrap">Page <span class="pageNumber"></span> of <span class="totalPages"></span></span></div>`
    .text;
}
