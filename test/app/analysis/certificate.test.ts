import { expect, test } from 'vitest';
import { describeCertificate } from '../../../app/analysis/certificate.ts';
import { caseRun, CERTIFICATE, smallRun } from './runs.ts';

test('an equilibrium is certified in basis points a year', () => {
  const words = describeCertificate(smallRun());
  expect(words).toMatchObject({
    certified: true,
    title: 'Certified equilibrium',
    sentence: 'No account could gain more than 0.0001 bp a year by changing its own weights.',
  });
  expect(words.checks.map(({ passed }) => passed)).toEqual([true, true, true]);
  expect(words.checks[2].text).toContain('only one equilibrium');
});

test('under firm limits the claim is about the mean, as the gap is', () => {
  expect(describeCertificate(caseRun('scenario-firm-limits')).sentence).toContain('on average');
});

test('a stopped run says why, and which checks fail', () => {
  const certificate = { ...CERTIFICATE, equilibriumGap: 3.21e-4, selectionGap: 1 };
  const words = describeCertificate(smallRun({ status: 'stopped', stopReason: 'timeLimit', certificate }));
  expect(words).toMatchObject({ certified: false, title: 'Not certified' });
  expect(words.sentence).toContain('reached its time limit');
  expect(words.checks.map(({ passed }) => passed)).toEqual([false, true, false]);
  expect(words.checks[0].text).toContain('3.3 bp');
});

test('a breach is reported', () => {
  const { checks } = describeCertificate(
    smallRun({ status: 'stopped', certificate: { ...CERTIFICATE, breach: 2e-5 } }),
  );
  expect(checks[1]).toMatchObject({ passed: false, text: 'A limit is breached by 2.0e-5.' });
});

test('a near-equilibrium is never called an equilibrium', () => {
  const words = describeCertificate(smallRun({ nearEquilibrium: { allowance: 2.55e-4, largestForgone: 2.549e-4 } }));
  expect(words.title).toBe('Verified near-equilibrium');
  expect(words.sentence).toContain(
    'more than 2.549 bp a year for the firm’s criterion, within the allowance of 2.55 bp',
  );
  expect(JSON.stringify(words)).not.toMatch(/[^-]equilibrium/);
});

test('the independent baseline says that it ignores firm limits', () => {
  const words = describeCertificate(caseRun('scenario-firm-limits', { mode: 'independent' }));
  expect(words.sentence).toContain('If it traded alone');
  expect(words.checks[1].text).toContain('Firm limits are ignored');
});
