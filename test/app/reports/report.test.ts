import { describe, expect, it } from 'vitest';
import { REPORT_KINDS } from '../../../app/reports/document/catalogue.ts';
import { renderPrintable } from '../../../app/reports/render.ts';
import { writeReport } from '../../../app/reports/report.ts';
import { loadScenario } from '../../support/cases.ts';
import { plainFigures } from '../../support/plain-figures.ts';
import {
  figureIn,
  htmlTable,
  readCsv,
  readWorkbook,
  recordsOf,
  textOf,
  wordsOf,
  workbookParts,
} from '../../support/report-files.ts';
import { fileOf, sourceOf } from './sources.ts';

const scenario = loadScenario('scenario-plain');
scenario.name = 'Desk of A0001 and A0002';
scenario.market.estimation = {
  sources: ['prices for A0003.csv'],
  window: { from: '2020-01-02', to: '2024-12-31', frequency: 'daily', observations: 1_257 },
  ...{ returns: 'Shrunk means', covariance: 'Ledoit-Wolf', impact: 'Square-root law' },
};
const source = await sourceOf(scenario);
const others = [(await sourceOf(scenario, 'collective', 2)).run];

describe('every report', () => {
  it.each(REPORT_KINDS)('gives its basis, whatever sections are chosen: %s', async (kind) => {
    const words = wordsOf(textOf(await fileOf(source, kind, 'html', { others, sections: [] })));
    const basis = ['2020-01-02 to 2024-12-31, 1,257 daily', 'Shrunk means', 'Ledoit-Wolf', 'Square-root law'];
    const record = ['tolerance 1.0e-8', 'Equipoise 1.2.3', '2026-03-02 14:05:09 UTC', source.run.summary.fingerprint];
    for (const fact of [...basis, ...record]) expect(words).toContain(fact);
  });

  it.each([
    [/near-equilibrium/i, { allowance: 2e-4 }, undefined],
    [/stopped/i, { solver: { maxIterations: 1 } }, undefined],
    [/independent baseline/i, {}, 'independent'],
    [/collective baseline/i, {}, 'collective'],
  ] as const)('is labelled %s on its first page, in its footer and in its CSV', async (label, changes, mode) => {
    const labelled = await sourceOf({ ...scenario, ...changes }, mode);
    for (const kind of REPORT_KINDS) {
      const choice = { kind, sections: [], account: 'A0001', others };
      const { html, footer } = await renderPrintable(labelled, choice, { paper: 'A4', fontStyles: '' });
      expect(html).toContain('class="notice"');
      const sheet = (await readWorkbook(await fileOf(labelled, kind, 'xlsx', choice))).Report.flat().join(' ');
      const csv = textOf(await fileOf(labelled, kind, 'csv', choice));
      for (const text of [wordsOf(html), wordsOf(footer), sheet, csv]) expect(text).toMatch(label);
      expect(wordsOf(html + footer)).not.toContain('Certified equilibrium');
    }
  });

  it('has the chosen sections in its own order, and refuses one that it lacks', async () => {
    const { sections } = await writeReport(source, { kind: 'rebalance', sections: ['certificate', 'summary'] });
    expect(sections.map(({ title }) => title)).toEqual(['Summary', 'Certificate', 'Basis of preparation']);
    expect(() => writeReport(source, { kind: 'rebalance', sections: ['sumary'] })).toThrow('no section "sumary"');
  });
});

describe('an account’s statement', () => {
  it.each(scenario.accounts.map(({ id }) => id))(
    'of %s names no other account and no other budget',
    async (account) => {
      source.run.allocation.warnings = ['A0001, A0002, A0003, A0004 and A0005 have a warning.'];
      source.run.summary.note = 'For A0004 and A0005';
      const [html, workbook, csv] = await Promise.all(
        (['html', 'xlsx', 'csv'] as const).map((format) => fileOf(source, 'statement', format, { account })),
      );
      const text = [textOf(html), ...Object.values(workbookParts(workbook)), textOf(csv)].join('\n');
      const shows = (amount: number) =>
        text.includes(String(amount)) || text.includes(Math.round(amount).toLocaleString('en-US'));
      for (const { id, budget } of scenario.accounts) {
        expect([id, text.includes(id), shows(budget)]).toEqual([id, id === account, id === account]);
      }
      expect(shows(source.run.model.totalBudget)).toBe(false);
    },
  );

  it('reads the same whoever else the firm manages, as long as they move no price', async () => {
    const market = { ...scenario.market, impact: { diagonal: scenario.market.assets.map(() => 0) } };
    const statementAmong = async (count: number) => {
      const among = await sourceOf({ ...scenario, market, accounts: scenario.accounts.slice(0, count) });
      return wordsOf(textOf(await fileOf(among, 'statement', 'html'))).replace(among.run.summary.fingerprint, '');
    };
    expect(await statementAmong(5)).toBe(await statementAmong(1));
  });

  it('accounts for the whole budget, and shows the run’s figures', async () => {
    const sheets = await readWorkbook(await fileOf(source, 'statement', 'xlsx', { account: 'A0003' }));
    const held = recordsOf(sheets.Holdings).reduce((sum, row) => sum + row['Value after (USD)'], 0);
    expect(held).toBeCloseTo(scenario.accounts[2].budget, 4);
    const { expectedReturn } = plainFigures(scenario, source.run.allocation.weights).accounts[2];
    expect(recordsOf(sheets['Before and after'])[0].Target).toBeCloseTo(expectedReturn, 12);
  });
});

it('the allocation statement gives the selection rule, and shares out each side of a block in full', async () => {
  const html = textOf(await fileOf(source, 'allocation', 'html'));
  expect(wordsOf(html)).toMatch(/Selection rule.*Stability, weight 1.*Opposite sides/);
  const shares = new Map<string, number>();
  for (const row of readCsv(await fileOf(source, 'allocation', 'csv'))) {
    shares.set(row.Asset + row.Side, (shares.get(row.Asset + row.Side) ?? 0) + Number(row['Pro rata']));
  }
  expect(shares.size).toBeGreaterThan(20);
  for (const share of shares.values()) expect(share).toBeCloseTo(1, 8);
});

it('the comparison sets each run’s figures side by side, with the change', async () => {
  const html = textOf(await fileOf(source, 'comparison', 'html', { others }));
  const [first, second] = [source.run, ...others].map((run) => plainFigures(scenario, run.allocation.weights));
  const costs = [first, second].map(({ firm, budget }) => firm.cost * budget);
  const row = htmlTable(html, 'Figures').find(([label]) => label === 'Cost of trading')!;
  expect(row.slice(1).map(figureIn)).toEqual([costs[0], costs[1], costs[1] - costs[0]].map(Math.round));
});

it('an independent run is reported even where the firm’s limits allow no equilibrium', async () => {
  const weights = Object.fromEntries(scenario.market.assets.map(({ id }) => [id, 1]));
  const capped = await sourceOf({ ...scenario, firmLimits: [{ name: 'All', weights, max: 1e6 }] }, 'independent');
  const words = wordsOf(textOf(await fileOf(capped, 'rebalance', 'html')));
  expect(words).toContain('The modes cannot be compared');
  expect(words).toMatch(/The firm All is \$[\d,]+, above its maximum of \$1,000,000/);
});
