import type { Paper } from '../document/catalogue.ts';

/** A report looks the same in a file, on paper and in the preview, whatever the window's theme. */
export const REPORT_STYLES = `
.report { --text: #171c28; --muted: #596274; --rule: #dfe3ea; --accent: #2847b4; color: var(--text); color-scheme: light;
  font: 12px/1.5 'Inter Variable', Inter, 'Segoe UI', system-ui, sans-serif; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
.report :is(h1, h2, h3, p, dl, dd, figure) { margin: 0; }
.report :is(h1, h2, h3, th, b, strong) { font-weight: 600; }
.report :is(p, dd, h3, .text, .quiet) { overflow-wrap: anywhere; }

.masthead { padding-top: 20px; border-top: 5px solid var(--accent); }
.masthead h1 { font-size: 27px; line-height: 1.15; letter-spacing: -0.02em; }
.masthead .subject { margin-top: 4px; color: var(--accent); font-size: 17px; line-height: 1.3; }
.imprint { display: flex; justify-content: space-between; gap: 20px; padding-top: 16px; font-size: 11px; }
.imprint > div + div { flex: none; max-width: 25%; }
.imprint dt, .figures dt { color: var(--muted); font-size: 10px; }

section { margin-top: 28px; orphans: 1; widows: 1; }
.report h2 { display: flex; gap: 10px; margin-bottom: 10px; padding-bottom: 5px; border-bottom: 1.5px solid var(--text);
  font-size: 15px; letter-spacing: -0.01em; break-after: avoid; break-inside: avoid; }
h2 span { color: var(--accent); }
.report h3 { margin-bottom: 5px; font-size: 11.5px; break-after: avoid; }
.report .lead { margin-bottom: 4px; font-size: 13.5px; font-weight: 600; line-height: 1.4; break-inside: avoid; }
.report .paragraph { color: #353d4e; font-size: 11.5px; break-inside: avoid; }
.report .note { margin-top: 5px; color: var(--muted); font-size: 9.5px; }
section > .note { break-before: avoid; }
.caption { break-inside: avoid; break-after: avoid; }
.report .caption .note { margin: -3px 0 5px; }
.report section > :not(h2) + :is(div, figure, dl), .report section > :is(div, figure, dl) + p:not(.note) { margin-top: 16px; }
:is(.lead, h2 + .paragraph, .lead + .paragraph):not(:last-child) { break-after: avoid; }
figure, .short, .notice, .figures, .signatures, tr { break-inside: avoid; }
svg { display: block; box-sizing: border-box; width: 100%; height: auto; padding: 0 6px; overflow: visible; }

.notice { margin-top: 16px; padding: 8px 12px; border-left: 3px solid #c58a00; background: #fdf4dd; font-size: 11px; }
.figures { display: flex; padding: 10px 0; background: #f4f6fa; }
.figures > div { flex: auto; padding: 0 14px; }
.figures > div + div { border-left: 1px solid var(--rule); }
.figures.many { display: grid; grid-template-columns: repeat(3, 1fr); row-gap: 12px; }
.figures.many > :nth-child(3n + 1) { border-left: 0; }
.figures dd { color: var(--muted); font-size: 10px; }
.figures .value { color: var(--text); font-size: 17px; font-weight: 600; line-height: 1.35; letter-spacing: -0.015em;
  white-space: nowrap; }

.facts > div { display: flex; gap: 16px; padding: 3.5px 0; border-bottom: 0.5px solid var(--rule); font-size: 10.5px; }
.facts dt { flex: 0 0 130px; color: var(--muted); overflow-wrap: anywhere; }
.checks b { margin-right: 8px; }
.passed { color: #08735e; }
.failed { color: #b43f17; }
.signatures { display: flex; gap: 40px; padding-top: 40px; }
.signatures p { flex: 1; padding-top: 4px; border-top: 1px solid var(--text); color: var(--muted); font-size: 10px; }
.signatures b { display: block; color: var(--text); font-size: 11px; }

table { width: 100%; border-spacing: 0; font-size: 10px; line-height: 13px; }
th, td { padding: 2px 6px; border-bottom: 0.5px solid var(--rule); text-align: left; vertical-align: top; }
:is(th, td):first-child { padding-left: 0; }
:is(th, td):last-child { padding-right: 0; }
thead th { border-bottom: 1px solid var(--muted); color: var(--muted); font-size: 9.5px; vertical-align: bottom; }
.report th.text, .report th.quiet { overflow-wrap: normal; }
.report td.text:first-child { min-width: 5em; }
.number { text-align: right; }
td.number { font-variant-numeric: tabular-nums; white-space: nowrap; }
td.quiet { color: var(--muted); }
.number + :is(.text, .quiet) { padding-left: 16px; }
/* Chromium 114 leaves nearly empty pages where it must avoid a break inside a table. So no rule ties one row to the
   next, and a short table is set as part of a line, which cannot break at all. */
.short > table, table.short { display: inline-table; vertical-align: top; }
.grouped { table-layout: fixed; }
.grouped + .grouped { margin-top: 12px; }
.group th { border: 0; color: var(--accent); font-size: 11px; overflow-wrap: anywhere; }
.total td { border-top: 0.5px solid var(--muted); border-bottom: 0; font-weight: 600; }
`;

/** `status` is the product's own words, never a user's. */
function footStyles(status: string): string {
  const text = `'${status} · Page ' counter(page) ' of ' counter(pages)`;
  return `@bottom-right { content: ${text}; color: #596274; font: 7pt Arial, sans-serif; }`;
}

/** What a report needs around it as a file of its own. With `status`, a browser prints a foot on each page. */
export function pageStyles(paper: Paper, status?: string): string {
  return `
@page { size: ${paper}; margin: 16mm 16mm 20mm; ${status ? footStyles(status) : ''} }
body { margin: 0; }
@media screen {
  body { background: #eef0f4; }
  main { box-sizing: border-box; width: fit-content; margin: 24px auto; padding: 56px 60px; background: #fff; box-shadow: 0 1px 4px #0002; zoom: 1.2; }
  .report { width: 672px; }
  thead th { position: sticky; top: 0; background: #fff; }
}
`;
}
