import { beforeEach, expect, it } from 'vitest';
import { effectScope, ref } from 'vue';
import { forgetAnswers, useAction, useQuery } from '../../../renderer/composables/query.ts';
import { calls, settle } from '../fake-host.ts';

beforeEach(() => {
  calls.length = 0;
  forgetAnswers();
});

function follow(options = {}) {
  const id = ref(1);
  const scope = effectScope();
  const query = scope.run(() => useQuery('runs.open', () => (id.value ? { id: id.value } : undefined), options))!;
  const moveTo = (next) => ((id.value = next), settle());
  return { query, scope, moveTo };
}

it('never shows the answer or progress of an earlier input', async () => {
  const { query, moveTo } = follow();
  await moveTo(2);
  expect(calls.map((call) => call.cancelled)).toEqual([true, false]);
  await calls[1].answer('second');
  calls[0].progress({ message: 'late' });
  await calls[0].answer('first');
  expect(query).toMatchObject({ data: 'second', loading: false, progress: undefined, cancelled: false });
  await moveTo(3);
  expect(query).toMatchObject({ data: undefined, loading: true });
});

it('answers from the cache until it is told to forget', async () => {
  const { query, moveTo } = follow({ cache: true });
  await calls[0].answer('first');
  await moveTo(0);
  expect(query.data).toBeUndefined();
  await moveTo(1);
  expect([query.data, calls.length]).toEqual(['first', 1]);
  forgetAnswers();
  query.retry();
  expect(calls.length).toBe(2);
});

it('reports a failure, and recovers on retry', async () => {
  const { query } = follow();
  await calls[0].fail('The disk is full.');
  expect(query.error).toMatchObject({ kind: 'storage', message: 'The disk is full.' });
  query.retry();
  await calls[1].answer('first');
  expect(query).toMatchObject({ data: 'first', error: undefined });
});

it('cancels its call on request and when its component goes', () => {
  const { query, scope } = follow();
  query.cancel();
  expect(query).toMatchObject({ cancelled: true, loading: false });
  query.retry();
  scope.stop();
  expect(calls.map((call) => call.cancelled)).toEqual([true, true]);
});

it('tells of a change that was stored before its cancel arrived', async () => {
  const action = effectScope().run(() => useAction('scenarios.duplicate', { stores: true }))!;
  const running = action.run({ id: 1 });
  action.cancel();
  expect([calls[0].cancelled, action.loading, action.cancelled]).toEqual([true, true, false]);
  await calls[0].answer('copy');
  expect([await running, action.loading, action.cancelled]).toEqual(['copy', false, false]);
});
