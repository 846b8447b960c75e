import type { PackedScenario, ScenarioChanges } from '../../app/api/scenarios.ts';
import type { Account, Scenario } from '../../app/scenario/scenario.ts';

/** Characters of JSON read or written before the window gets a turn to draw: about 20 ms of work. */
const SLICE_CHARACTERS = 400_000;

/** Changes longer than this travel as bytes. Objects are copied field by field, and then checked in main. */
const LARGE_CHARACTERS = 100_000;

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

/** Stops counting at the limit, so that it is quick however large the changes are. */
export function isLarge({ header, market, accounts = [] }: ScenarioChanges): boolean {
  let characters = 0;
  const parts = [header, market, ...accounts].filter((part) => typeof part === 'object');
  return parts.some((part) => (characters += JSON.stringify(part).length) > LARGE_CHARACTERS);
}

/** The changes as UTF-8 JSON, written in slices. */
export async function encodeChanges({ accounts, ...others }: ScenarioChanges): Promise<Uint8Array<ArrayBuffer>> {
  await nextTask();
  const slices: Blob[] = [];
  let text = JSON.stringify({ ...others, accounts: accounts && [] });
  if (accounts) {
    // The list is the last field, so the text ends in "[]}".
    text = text.slice(0, -']}'.length);
    for (const [at, account] of accounts.entries()) {
      if (text.length > SLICE_CHARACTERS) {
        slices.push(new Blob([text]));
        text = '';
        await nextTask();
      }
      text += (at === 0 ? '' : ',') + JSON.stringify(account);
    }
    text += ']}';
  }
  return new Uint8Array(await new Blob([...slices, text]).arrayBuffer());
}
