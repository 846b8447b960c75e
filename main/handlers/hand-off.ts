import type { handOffMethods } from '../../app/api/hand-off.ts';
import { InputError } from '../../app/errors.ts';
import { quote } from '../../app/parsing/wording.ts';
import { layoutFault, type Layout } from '../../app/reports/document/layout.ts';
import { isForBroker, ORDER_FILE_NAMES } from '../../app/reports/document/order-files.ts';
import { runLabel } from '../../app/run/run-label.ts';
import type { Store } from '../store/store.ts';
import type { WithChange } from '../worker/tasks/hand-off.ts';
import type { Handlers } from './context.ts';

const LAYOUTS = 'orderLayouts';

/** Adds the id of the run's scenario if that has changed since the run, so that the orders are checked against both. */
export function withChange<Input extends { runId: number }>(input: Input, store: Store): WithChange<Input> {
  const { scenarioId, fingerprint } = store.runs.summary(input.runId);
  const scenario = store.scenarios.list().find(({ id }) => id === scenarioId);
  return { ...input, changedScenarioId: scenario?.fingerprint === fingerprint ? undefined : scenario?.id };
}

function layoutsIn({ preferences }: Store): Layout[] {
  return JSON.parse(preferences.all()[LAYOUTS] ?? '[]') as Layout[];
}

function keepLayouts(layouts: Layout[], { preferences }: Store): Layout[] {
  layouts.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  preferences.set(LAYOUTS, JSON.stringify(layouts));
  return layouts;
}

export const handOffHandlers: Handlers<typeof handOffMethods> = {
  'trades.check': (input, { store, work }) => work('trades.check', withChange(input, store)),

  'trades.export'(input, { store, work, deliver }) {
    const { file, options, confirmed = isForBroker(file) ? [] : undefined } = input;
    const run = store.runs.summary(input.runId);
    const { title, extension } = ORDER_FILE_NAMES[file];
    const name = `${run.scenarioName} - ${runLabel(run)} - ${(file === 'layout' && options?.layout?.name) || title}`;
    const bytes = (): Promise<Uint8Array> => work('trades.export', withChange({ ...input, confirmed }, store));
    return deliver({ name: `${name}.${extension}`, bytes });
  },

  'layouts.list': (_, { store }) => layoutsIn(store),

  'layouts.save'({ layout, replaces }, { store }) {
    const others = layoutsIn(store).filter(({ name }) => name !== replaces);
    const isTaken = others.some(({ name }) => name === layout.name);
    const fault = isTaken
      ? `There is already a layout called ${quote(layout.name)}. Choose another name.`
      : layoutFault(layout);
    if (fault) throw new InputError(fault);
    return keepLayouts([...others, layout], store);
  },

  'layouts.delete': ({ name }, { store }) =>
    keepLayouts(
      layoutsIn(store).filter((layout) => layout.name !== name),
      store,
    ),
};
