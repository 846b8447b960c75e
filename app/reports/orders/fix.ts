import { groupBy, sum } from '../../collections.ts';
import { currencyOf } from '../../scenario/scenario.ts';
import { spellExactShares } from '../../trading/check/exact.ts';
import { markOf } from '../../trading/check/findings.ts';
import { DEFAULT_FIX_IDS } from '../document/order-files.ts';
import { onOneLine } from '../formats/spelling.ts';
import type { HandOff } from './hand-off.ts';
import { shareOrders, type OrderSide, type ShareOrder } from './share-orders.ts';

const TAGS = {
  BeginString: 8,
  BodyLength: 9,
  CheckSum: 10,
  ClOrdID: 11,
  Currency: 15,
  MsgSeqNum: 34,
  MsgType: 35,
  OrderQty: 38,
  OrdType: 40,
  Price: 44,
  SenderCompID: 49,
  SendingTime: 52,
  Side: 54,
  Symbol: 55,
  TargetCompID: 56,
  Text: 58,
  TimeInForce: 59,
  TransactTime: 60,
  TradeDate: 75,
  NoAllocs: 78,
  AllocAccount: 79,
  AllocQty: 80,
} as const;

/** Fields are written in the order of their keys. One without a value is left out, since FIX allows no empty field. */
type Fields = Partial<Record<keyof typeof TAGS, string | number>>;

const SIDES: Record<OrderSide, string> = { buy: '1', cover: '1', sell: '2', short: '5' };
const DELIMITER = '\u0001';
const encoder = new TextEncoder();

function spellFields(fields: Fields): string {
  return Object.entries(fields)
    .filter(([, value]) => value !== '')
    .map(([name, value]) => `${TAGS[name as keyof Fields]}=${onOneLine(String(value)) || '?'}${DELIMITER}`)
    .join('');
}

/** The length and the checksum are of bytes, not of characters. */
function framed(body: string): string {
  const message = spellFields({ BeginString: 'FIX.4.4', BodyLength: encoder.encode(body).length }) + body;
  return message + spellFields({ CheckSum: String(sum(encoder.encode(message)) % 256).padStart(3, '0') });
}

/** A NewOrderSingle for each asset and side, one to a line. `preparedAt` is ISO 8601, in UTC. */
export function renderFix(handOff: HandOff, preparedAt: string): Uint8Array {
  const { run, options, check } = handOff;
  const time = `${preparedAt.slice(0, 10).replaceAll('-', '')}-${preparedAt.slice(11, 19)}`;
  const currency = currencyOf(run.scenario).toUpperCase();
  // A block keeps its id in every export of its run, so that a broker refuses it if it is sent twice.
  const runKey = Date.parse(run.summary.startedAt).toString(36).toUpperCase();
  const idOf = ({ asset, side }: ShareOrder): string =>
    `${runKey}-${run.model.universe.position(asset.id)}-${SIDES[side]}`;
  const orders = shareOrders(handOff, (side) => SIDES[side]);
  const messages = Array.from(groupBy(orders, idOf), ([id, block], at) => {
    const [{ asset, side, limitPrice }] = block;
    const header = {
      MsgType: 'D',
      SenderCompID: options.sender ?? DEFAULT_FIX_IDS.sender,
      TargetCompID: options.target ?? DEFAULT_FIX_IDS.target,
      MsgSeqNum: at + 1,
      SendingTime: time,
    };
    const parts: Fields[] = [
      header,
      { ClOrdID: id, TradeDate: check.date.replaceAll('-', ''), NoAllocs: block.length },
      ...block.map(({ number, quantity }) => ({ AllocAccount: number, AllocQty: spellExactShares(quantity) })),
      {
        Symbol: asset.id,
        Side: SIDES[side],
        TransactTime: time,
        OrderQty: spellExactShares(block.reduce((total, { quantity }) => total + quantity, 0n)),
        OrdType: limitPrice ? '2' : '1',
        Price: limitPrice,
        Currency: /^[A-Z]{3}$/.test(currency) ? currency : '',
        TimeInForce: '0',
        Text: check.findings.length > 0 ? markOf(check.findings) : '',
      },
    ];
    return `${framed(parts.map(spellFields).join(''))}\n`;
  });
  return encoder.encode(messages.join(''));
}
