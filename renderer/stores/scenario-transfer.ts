import type { PackedScenario, ScenarioChanges } from '../../app/api/scenarios.ts';
import type { Account, Scenario } from '../../app/portfolio/scenario.ts';

/** Characters of JSON parsed before the window gets a turn to draw: about 20 ms of work. */
const SLICE_CHARACTERS = 400_000;

function nextTask(): Promise<void> {
  // Unlike a timer, a message is not slowed to once a second while the window is hidden.
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

export async function unpackScenario(packed: PackedScenario): Promise<Scenario> {
  await nextTask();
  const market = JSON.parse(packed.market);
  const accounts: Account[] = [];
  let parsed = packed.market.length;
  for (const text of packed.accounts) {
    if (parsed > SLICE_CHARACTERS) {
      await nextTask();
      parsed = 0;
    }
    accounts.push(JSON.parse(text));
    parsed += text.length;
  }
  return { ...JSON.parse(packed.header), market, accounts };
}

/**
 * What turns the stored scenario into `next`. Scenarios are never changed in place, so a part that is the same object is
 * unchanged. Where what is stored is not known, everything is sent.
 */
export function changesBetween(stored: Scenario | undefined, next: Scenario): ScenarioChanges {
  const { market, accounts, ...header } = next;
  const keys = Object.keys({ ...stored, ...next }) as (keyof Scenario)[];
  const changed = keys.filter((key) => stored?.[key] !== next[key]);
  const positions = new Map(stored?.accounts.map((account, position) => [account, position]));
  return {
    ...(changed.some((key) => key !== 'market' && key !== 'accounts') && { header }),
    ...(changed.includes('market') && { market }),
    ...(changed.includes('accounts') && { accounts: accounts.map((account) => positions.get(account) ?? account) }),
  };
}
