import { expect, test } from 'vitest';
import { Monitor } from '../../../app/nested/monitor.ts';

test('a long history is thinned evenly, and keeps its first and last points', () => {
  let reports = 0;
  const monitor = new Monitor({ timeLimit: 1e9, maxIterations: 50_003 }, () => reports++);
  while (!monitor.stopReason()) {
    monitor.step();
    monitor.record({ tau: 1, accepted: false });
  }
  const iterations = monitor.history.map(({ iteration }) => iteration);
  expect(monitor.stopReason()).toBe('iterationLimit');
  expect(iterations).toEqual([...Array.from({ length: 782 }, (_, at) => 1 + 64 * at), 50_003]);
  expect(reports).toBeLessThan(5_000);
});
