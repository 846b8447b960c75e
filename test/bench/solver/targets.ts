// The times that Equipoise must reach. Most are shares of C, Clarabel's time on the plain 100 × 480 in the same run.
import { formatNumber, formatSeconds } from '../../../app/format.ts';
import { timeOrders, timeSolve, type Timing } from './command.ts';
import type { Instance } from './instances.ts';

interface Target extends Instance {
  title: string;
  time: (path: string) => Timing;
  /** What the time is a share of, if not of C. */
  yardstick?: { name: string; time: (path: string) => Timing };
  most: number;
}

const DESK = { accounts: 100, assets: 480, time: timeSolve };
const deskWith = (features: string[], most: number): Target => ({
  ...{ ...DESK, features, most },
  title: `100 × 480 with ${features.join(', ')}`,
});

export const TARGETS: Target[] = [
  { ...DESK, title: '100 × 480', most: 1 / 40 },
  deskWith(['risk', 'costs'], 1 / 12),
  deskWith(['blocks', 'costs'], 1 / 12),
  deskWith(['blocks', 'participation'], 1 / 5),
  {
    ...{ accounts: 2_000, assets: 480, features: ['costs'], title: '2,000 × 480 with costs, on two threads' },
    time: (path) => timeSolve(path, '--threads', '2'),
    yardstick: { name: 'T₁', time: (path) => timeSolve(path, '--threads', '1') },
    most: 2 / 3,
  },
  {
    ...{ accounts: 1_000, assets: 480, features: ['retail', 'costs'] },
    title: '1,000 × 480 with retail, costs, from file to orders',
    time: timeOrders,
    most: 2 / 3,
  },
];

export const TARGET_HEADINGS = ['Status', 'Time', 'Share', 'At most', 'Met'];

const spellShare = (share: number, name: string) =>
  share < 0.25 ? `${name}/${formatNumber(1 / share, 1)}` : `${formatNumber(share, 2)} ${name}`;

/** `clarabel` is C in seconds, unless that peer is left out. */
export function measureTarget({ time, yardstick, most }: Target, path: string, clarabel?: number): string[] {
  const { status, seconds } = time(path);
  const [name, whole] = yardstick ? [yardstick.name, yardstick.time(path).seconds] : ['C', clarabel];
  const share = whole ? `${spellShare(seconds / whole, name)}, with ${name} = ${formatSeconds(whole)}` : '';
  const met = whole ? (status === 'solved' && seconds <= most * whole ? 'yes' : 'no') : '';
  return [status, formatSeconds(seconds), share, spellShare(most, name), met];
}
