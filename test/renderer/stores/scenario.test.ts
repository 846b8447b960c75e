import { createPinia, setActivePinia } from 'pinia';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { toast, toasts, undoLatestNotice } from '../../../renderer/composables/toasts.ts';
import { useScenarioStore } from '../../../renderer/stores/scenario.ts';
import { loadScenario } from '../../support/cases.ts';
import { calls, settle } from '../fake-host.ts';

const original = loadScenario('scenario-plain');
const { market, accounts, ...header } = original;
const packed = {
  header: JSON.stringify(header),
  market: JSON.stringify(market),
  accounts: accounts.map((account) => JSON.stringify(account)),
};
const summary = (fingerprint) => ({ id: 1, fingerprint });
const withBudget = (at, budget) => (scenario) => ({
  ...scenario,
  accounts: scenario.accounts.with(at, { ...scenario.accounts[at], budget }),
});
const withoutFirst = (scenario) => ({ ...scenario, accounts: scenario.accounts.slice(1) });

let store: ReturnType<typeof useScenarioStore>;

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  setActivePinia(createPinia());
  store = useScenarioStore();
  calls.length = 0;
  toasts.value = [];
  const opening = store.open(1);
  await settle();
  await calls.pop()!.answer({ summary: summary('a'), scenario: packed });
  await opening;
});

afterEach(() => vi.useRealTimers());

it('opens a scenario whole, and saves nothing until it is edited', async () => {
  store.edit('Nothing', (scenario) => scenario);
  await store.flush();
  expect([store.scenario, store.undoLabel, calls]).toEqual([original, undefined, []]);
});

it('sends only what changed', async () => {
  store.edit('Change budget', withBudget(1, 5));
  expect(calls[0].input).toEqual({
    id: 1,
    base: 'a',
    changes: { accounts: [0, { ...accounts[1], budget: 5 }, 2, 3, 4] },
  });
  await calls[0].answer(summary('b'));
  store.edit('Rename', (scenario) => ({ ...scenario, name: 'New' }));
  expect(calls[1].input).toEqual({ id: 1, base: 'b', changes: { header: { ...header, name: 'New' } } });
});

it('gathers edits made during a save, counted from the list as then stored', async () => {
  store.edit('Delete', withoutFirst);
  store.edit('Delete', withoutFirst);
  store.edit('Delete', withoutFirst);
  await calls[0].answer(summary('b'));
  expect(store.saveState.kind).toBe('saving');
  await calls[1].answer(summary('c'));
  expect(calls.map(({ input }) => input.changes.accounts)).toEqual([
    [1, 2, 3, 4],
    [2, 3],
  ]);
  expect(store.saveState.kind).toBe('saved');
});

it('shows a failed save, and sends everything when it tries again', async () => {
  store.edit('Delete', withoutFirst);
  await calls[0].fail('The disk is full.');
  expect(store.saveState).toEqual({ kind: 'failed', message: 'The disk is full.' });
  await vi.advanceTimersByTimeAsync(5_000);
  expect(calls[1].input.changes).toEqual({ header, market, accounts: accounts.slice(1) });
  await calls[1].answer(summary('b'));
  expect(store.saveState.kind).toBe('saved');
});

it('stays open while its edits cannot be saved', async () => {
  store.edit('Delete', withoutFirst);
  const refusal = expect(store.open(2)).rejects.toThrow('The disk is full.');
  await calls[0].fail('The disk is full.');
  await refusal;
  expect([store.id, store.scenario.accounts.length]).toEqual([1, 4]);
});

it('undoes and redoes by action, and a new edit ends the redo', () => {
  store.edit('First', withBudget(0, 1));
  store.edit('Second', withBudget(0, 2));
  store.undo();
  expect([store.scenario.accounts[0].budget, store.undoLabel, store.redoLabel]).toEqual([1, 'First', 'Second']);
  store.redo();
  expect(store.scenario.accounts[0].budget).toBe(2);
  store.undo();
  store.undo();
  expect(store.scenario).toEqual(original);
  store.edit('Third', withBudget(0, 3));
  expect(store.redoLabel).toBeUndefined();
});

it('offers Undo in a notice only while that edit is the latest', () => {
  store.editWithNotice('Delete', 'Deleted an account', withoutFirst);
  toasts.value[0].undo!();
  expect([store.scenario, toasts.value]).toEqual([original, []]);
  store.editWithNotice('Delete', 'Deleted an account', withoutFirst);
  store.edit('Change budget', withBudget(0, 1));
  expect(toasts.value).toEqual([]);
});

it('leaves the Undo command to another notice only until the next edit', () => {
  const undo = vi.fn();
  toast('Deleted Run 1', { undo });
  store.edit('Change budget', withBudget(0, 1));
  expect(undoLatestNotice()).toBe(false);
  toast('Deleted Run 2', { undo });
  expect([undoLatestNotice(), undo.mock.calls.length]).toEqual([true, 1]);
});

it('withdraws the notice of an import at the next edit, too', async () => {
  const reloading = store.reload('Import data', 'Imported');
  await settle();
  await calls.pop()!.answer({ summary: summary('b'), scenario: { ...packed, accounts: packed.accounts.slice(1) } });
  await reloading;
  expect(toasts.value).toMatchObject([{ message: 'Imported', undo: expect.any(Function) }]);
  store.edit('Change budget', withBudget(0, 1));
  expect(toasts.value).toEqual([]);
});

it('is not flushed while a save of an undone edit is under way', async () => {
  store.edit('Delete', withoutFirst);
  store.undo();
  const flushed = vi.fn();
  void store.flush().then(flushed);
  await calls[0].answer(summary('b'));
  expect(flushed).not.toHaveBeenCalled();
  await calls[1].answer(summary('a'));
  expect(flushed).toHaveBeenCalled();
  expect(calls[1].input.changes.accounts).toEqual([accounts[0], 0, 1, 2, 3]);
});
