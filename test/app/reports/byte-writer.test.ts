import { expect, it } from 'vitest';
import { ByteWriter } from '../../../app/reports/formats/byte-writer.ts';
import { Random } from '../../support/seeded.ts';

const textOf = (writer: ByteWriter) => new TextDecoder().decode(writer.finish(Uint8Array.of()));

it.each([4, 6, 10])('writes numbers to %i decimals as JavaScript does, at every size and at ties', (decimals) => {
  const random = new Random(decimals);
  const edges = [0, -0, 1, -1, 10, 1e-6, 1e-7, -1e-12, 0.99999999999, 9999.99995, 1e5, 1e11, 1e15, 1e21, 1.00005];
  const values = [
    ...edges,
    ...Array.from({ length: 20_000 }, () => random.normal() * 10 ** random.uniform(-12, 17)),
    ...Array.from({ length: 10_000 }, () => (random.integer(0, 1e7) + 0.5) / 10 ** decimals),
  ];
  const writer = new ByteWriter();
  for (const value of values) {
    writer.writeRounded(value, decimals);
    writer.write(Uint8Array.of(10));
  }
  expect(textOf(writer).trimEnd().split('\n')).toEqual(values.map((value) => String(Number(value.toFixed(decimals)))));
});

it('takes a field of any length', () => {
  const fields = ['a', 'b'.repeat(300_000), '', 'é'.repeat(20)];
  const writer = new ByteWriter();
  for (const field of fields) writer.write(new TextEncoder().encode(field));
  expect(textOf(writer)).toBe(fields.join(''));
});
