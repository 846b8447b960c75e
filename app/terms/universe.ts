import { cached } from '../collections.ts';
import type { SparseRow } from '../linalg/sparse-row.ts';
import { positionsByTag, type TaggedAsset } from './tags.ts';

type SparseVector = Pick<SparseRow, 'indices' | 'values'>;

/** The assets of a market, looked up by id and by tag. The vectors that it gives are shared, and never written. */
export class Universe {
  readonly assets: readonly TaggedAsset[];
  /** `0, 1, 2, …` */
  readonly everyAsset: Int32Array;
  /** The restrictions that hold for every account. */
  readonly restricted: [id: string, restriction: NonNullable<TaggedAsset['restriction']>][];
  private readonly positions: Map<string, number>;
  private readonly singles = new Map<string, Int32Array>();
  private readonly sparseVectors = new Map<object, SparseVector>();
  private readonly constants = new Map<number, Float64Array>();
  private readonly groupsByTag = new Map<string, Map<string, number[]>>();

  constructor(assets: readonly TaggedAsset[]) {
    this.assets = assets;
    this.everyAsset = Int32Array.from(assets.keys());
    this.restricted = assets.flatMap(({ id, restriction }) => (restriction ? [[id, restriction]] : []));
    this.positions = new Map(assets.map((asset, k) => [asset.id, k]));
  }

  has(id: string): boolean {
    return this.positions.has(id);
  }

  position(id: string): number {
    const position = this.positions.get(id);
    if (position === undefined) throw new Error(`The scenario was not validated: "${id}" is not an asset.`);
    return position;
  }

  /** The list of this asset alone. */
  only(id: string): Int32Array {
    return cached(this.singles, id, () => Int32Array.of(this.position(id)));
  }

  constant(value: number): Float64Array {
    return cached(this.constants, value, () => new Float64Array(this.assets.length).fill(value));
  }

  vector(byAsset: Record<string, number> | undefined): Float64Array {
    if (!byAsset) return this.constant(0);
    const vector = new Float64Array(this.assets.length);
    for (const id in byAsset) vector[this.position(id)] = byAsset[id];
    return vector;
  }

  sparseVector(byAsset: Record<string, number>): SparseVector {
    return cached(this.sparseVectors, byAsset, () => {
      const ids = Object.keys(byAsset);
      const [indices, values] = [new Int32Array(ids.length), new Float64Array(ids.length)];
      for (let j = 0; j < ids.length; j++) {
        indices[j] = this.position(ids[j]);
        values[j] = byAsset[ids[j]];
      }
      return { indices, values };
    });
  }

  /** The positions of the assets that have `tag`, by its value. */
  groups(tag: string): Map<string, number[]> {
    return cached(this.groupsByTag, tag, () => positionsByTag(this.assets, tag));
  }
}
