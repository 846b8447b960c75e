import { ownEntry } from '../collections.ts';
import { InputError } from '../errors.ts';
import { revalued } from '../scenario/positions.ts';
import type { Account, Scenario } from '../scenario/scenario.ts';
import { patched, revised } from './records.ts';

export interface Split {
  asset: string;
  /** New shares for each old one: 4 for a 4-for-1 split, and 0.1 for a 1-for-10 reverse split. */
  ratio: number;
  /** Set where the market's price is from before the split, so that it is divided by the ratio. */
  adjustPrice?: boolean;
}

/** Without the last bit of a product, so that 1,100 shares split 11 for 10 are exactly 1,210. */
const tidy = (value: number): number => Number(value.toPrecision(15));

/** A fraction of a share stays, since only the custodian knows the cash that is paid for it. */
export function splitShares(account: Account, { asset, ratio }: Split): Account {
  const shares = ownEntry<number>(account.positions, asset);
  return shares ? { ...account, positions: { ...account.positions, [asset]: tidy(shares * ratio) } } : account;
}

/** Multiplies every account's shares of one asset. Hypothetical accounts have none, and keep their weights. */
export function applySplit(scenario: Scenario, split: Split): Scenario {
  const { asset, ratio, adjustPrice } = split;
  const { market } = scenario;
  if (!Number.isFinite(ratio) || ratio <= 0) throw new InputError('A split needs a ratio above 0, such as 2 for 1.');
  if (!market.assets.some(({ id }) => id === asset)) throw new InputError(`“${asset}” is not in the market.`);
  if (ratio === 1) return scenario;
  const assets = revised(market.assets, (each) =>
    adjustPrice && each.id === asset && each.price ? { ...each, price: tidy(each.price / ratio) } : each,
  );
  const { importMemory } = scenario;
  const splits = importMemory?.splits?.filter((open) => open.asset !== asset);
  return revalued({
    ...scenario,
    ...(splits && { importMemory: patched({ ...importMemory }, { splits }) }),
    market: assets === market.assets ? market : { ...market, assets },
    accounts: revised(scenario.accounts, (account) => splitShares(account, split)),
  });
}
