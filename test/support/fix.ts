import { expect } from 'vitest';

export interface FixMessage {
  tags: number[];
  fields: Record<number, string>;
  /** Account and quantity. */
  allocations: string[][];
}

/** Reads messages by their stated lengths, as a FIX engine does, and checks each one's frame. */
export function readFix(file: Uint8Array): FixMessage[] {
  const messages: FixMessage[] = [];
  for (let rest = Buffer.from(file); rest.length > 0;) {
    const [begin, length] = rest.toString('latin1', 0, 40).split('\u0001');
    expect([begin, length]).toEqual(['8=FIX.4.4', expect.stringMatching(/^9=\d+$/)]);
    const start = begin.length + length.length + 2;
    const end = start + Number(length.slice(2));
    const checksum = rest.subarray(0, end).reduce((total, byte) => (total + byte) % 256, 0);
    expect(rest.toString('latin1', end - 1, end + 8)).toBe(`\u000110=${String(checksum).padStart(3, '0')}\u0001\n`);
    const pairs = rest
      .toString('utf8', start, end - 1)
      .split('\u0001')
      .map((field) => /^(\d+)=(.+)$/.exec(field)!.slice(1));
    const allocations = pairs.flatMap(([tag, value], at) => (tag === '79' ? [[value, pairs[at + 1][1]]] : []));
    messages.push({ tags: pairs.map(([tag]) => Number(tag)), fields: Object.fromEntries(pairs), allocations });
    rest = rest.subarray(end + 8);
  }
  return messages;
}
