import { expect, it } from 'vitest';
import { call } from '../../../renderer/api/client.ts';
import { createReloader } from '../../../renderer/stores/reloader.ts';
import { calls } from '../fake-host.ts';

it('takes replies that come in order, and drops one that was overtaken', async () => {
  const taken: unknown[] = [];
  const reload = createReloader(
    () => call('scenarios.list'),
    (answer) => taken.push(answer),
  );
  const readings = [reload(), reload(), reload()];
  for (const at of [0, 2, 1]) await calls[at].answer(at);
  await Promise.all(readings);
  expect(taken).toEqual([0, 2]);
});
