/** Cells beyond this are merged. Counting through them would never end, once adding 1 no longer changes a double. */
const LAST_CELL = 2 ** 52;

/** Points in space, hashed by cell, for finding those within `reach` of a place. */
export class PointGrid {
  #heads: Int32Array;
  #next: Int32Array;
  #cell: number;
  #reach: number;

  /** `cell` must be at least twice `reach`, so that a query touches two cells an axis at most. */
  constructor(capacity: number, reach: number, cell = 2 * reach) {
    this.#heads = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 1))).fill(-1);
    this.#next = new Int32Array(capacity);
    this.#reach = reach;
    this.#cell = cell;
  }

  #bucket(i: number, j: number, k: number): number {
    const hash = Math.imul(i, 0x9e3779b1) + Math.imul(j, 0x85ebca77) + Math.imul(k, 0xc2b2ae3d);
    return (hash ^ (hash >>> 15)) & (this.#heads.length - 1);
  }

  add(item: number, x: number, y: number, z: number): void {
    const bucket = this.#bucket(this.#index(x), this.#index(y), this.#index(z));
    this.#next[item] = this.#heads[bucket];
    this.#heads[bucket] = item;
  }

  /** Cells are centred on whole multiples, since floors tend to lie on those. */
  #index(coordinate: number): number {
    return Math.max(-LAST_CELL, Math.min(LAST_CELL, Math.round(coordinate / this.#cell))) || 0;
  }

  /** An item that passes `test`, or -1. Every item within reach is tried, and maybe others. */
  find(x: number, y: number, z: number, test: (item: number) => boolean): number {
    const reach = this.#reach;
    const lastI = this.#index(x + reach), lastJ = this.#index(y + reach), lastK = this.#index(z + reach);
    const firstJ = this.#index(y - reach), firstK = this.#index(z - reach);
    for (let i = this.#index(x - reach); i <= lastI; i++) {
      for (let j = firstJ; j <= lastJ; j++) {
        for (let k = firstK; k <= lastK; k++) {
          for (let item = this.#heads[this.#bucket(i, j, k)]; item >= 0; item = this.#next[item]) {
            if (test(item)) return item;
          }
        }
      }
    }
    return -1;
  }
}
