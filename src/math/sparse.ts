// A direct solver for sparse, diagonally dominant M-matrices. Row i of a system is
//
//     (leak[i] + Σ weight[i, j]) x[i] = source[i] + Σ weight[i, j] x[j]
//
// with nothing negative in it. As in Grassmann, Taksar and Heyman's elimination, each pivot is summed from the rest of
// its row, so nothing is ever subtracted: an unknown of 1e-200 has as many good digits as one of 1.
import { type Buckets, withRoom } from "./arrays.ts";
import { dissect } from "./dissection.ts";

/** From `source` to the unknowns, both by row. */
export type Solve = (source: Float64Array) => Float64Array;
/** `weights` is by entry of the pattern, and `leak` by row. From every row, weights have to lead to a leak. */
export type Factorise = (weights: Float64Array, leak: Float64Array) => Solve;

const NONE = -1;

/** `pattern` lists the columns of each row once, without the diagonal. It is symmetric; the weights need not be. */
export function analyse(pattern: Buckets): Factorise {
  const order = dissect(pattern), rank = new Uint32Array(order.length);
  order.forEach((row, k) => rank[row] = k);
  const filled = fillIn(pattern, order, rank), slots = slotsOf(pattern, rank, filled);
  return (weights, leak) => {
    const factors = new Float64Array(2 * filled.items.length);
    for (let entry = 0; entry < slots.length; entry++) factors[slots[entry]] = weights[entry];
    const pivots = eliminate(filled, factors, leak.map((_, k) => leak[order[k]]));
    return (source) => {
      const values = new Float64Array(order.length), unknowns = new Float64Array(order.length);
      for (let k = 0; k < order.length; k++) values[k] = source[order[k]];
      substitute(filled, factors, pivots, values);
      for (let k = 0; k < order.length; k++) unknowns[order[k]] = values[k];
      return unknowns;
    };
  };
}

/** For each pivot, the later ones that it is tied to when its turn comes, in order. */
function fillIn(pattern: Buckets, order: Uint32Array, rank: Uint32Array): Buckets {
  const size = order.length, starts = new Uint32Array(size + 1);
  const [firstChild, sibling, seen] = [0, 1, 2].map(() => new Int32Array(size).fill(NONE));
  let items = new Uint32Array(pattern.items.length), count = 0;
  const add = (k: number, later: number): void => {
    if (later <= k || seen[later] === k) return;
    seen[later] = k;
    items[count++] = later;
  };
  for (let k = 0; k < size; k++) {
    items = withRoom(items, count + size - k);
    for (let i = pattern.starts[order[k]]; i < pattern.starts[order[k] + 1]; i++) add(k, rank[pattern.items[i]]);
    for (let child = firstChild[k]; child !== NONE; child = sibling[child]) {
      for (let i = starts[child]; i < starts[child + 1]; i++) add(k, items[i]);
    }
    starts[k + 1] = count;
    if (count === starts[k]) continue;
    const parent = items.subarray(starts[k], count).sort()[0];
    sibling[k] = firstChild[parent];
    firstChild[parent] = k;
  }
  return { starts, items: items.slice(0, count) };
}

/** Where each entry lies among the factors. Tie `t` has `2t` in its pivot's row, and `2t + 1` in its column. */
function slotsOf({ starts, items }: Buckets, rank: Uint32Array, filled: Buckets): Uint32Array {
  const slots = new Uint32Array(items.length);
  for (let row = 0; row < rank.length; row++) {
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const own = rank[row], other = rank[items[entry]];
      const tie = filled.items.indexOf(Math.max(own, other), filled.starts[Math.min(own, other)]);
      slots[entry] = 2 * tie + +(own > other);
    }
  }
  return slots;
}

/**
 * Left-looking: each pivot gathers from the earlier ones that are tied to it, and divides its row. Returns the pivots.
 */
function eliminate({ starts, items }: Buckets, factors: Float64Array, leaks: Float64Array): Float64Array {
  const size = leaks.length;
  const work = new Float64Array(2 * size);
  const pivots = new Float64Array(size);
  const cursor = starts.slice();
  // Each finished pivot waits in the list of the next one that it is tied to.
  const waiting = new Int32Array(size).fill(NONE), behind = new Int32Array(size);
  const enlist = (pivot: number): void => {
    if (cursor[pivot] === starts[pivot + 1]) return;
    behind[pivot] = waiting[items[cursor[pivot]]];
    waiting[items[cursor[pivot]]] = pivot;
  };
  for (let k = 0; k < size; k++) {
    for (let earlier = waiting[k], following; earlier !== NONE; earlier = following) {
      const tie = cursor[earlier]++;
      const end = starts[earlier + 1];
      const inRow = factors[2 * tie];
      const inColumn = factors[2 * tie + 1];
      leaks[k] += inColumn * leaks[earlier];
      for (let t = tie + 1; t < end; t++) {
        const at = items[t] << 1;
        work[at] += inColumn * factors[t << 1];
        work[at | 1] += inRow * factors[t << 1 | 1];
      }
      following = behind[earlier];
      enlist(earlier);
    }
    let pivot = leaks[k];
    for (let t = starts[k]; t < starts[k + 1]; t++) {
      const at = 2 * items[t];
      pivot += factors[2 * t] += work[at];
      factors[2 * t + 1] += work[at + 1];
      work[at] = work[at + 1] = 0;
    }
    for (let t = starts[k]; t < starts[k + 1]; t++) factors[2 * t] /= pivot;
    leaks[k] /= pivot;
    pivots[k] = pivot;
    enlist(k);
  }
  return pivots;
}

function substitute(
  { starts, items }: Buckets,
  factors: Float64Array,
  pivots: Float64Array,
  values: Float64Array,
): void {
  for (let k = 0; k < values.length; k++) {
    if (values[k] === 0) continue;
    const value = values[k] /= pivots[k];
    for (let t = starts[k]; t < starts[k + 1]; t++) values[items[t]] += factors[2 * t + 1] * value;
  }
  for (let k = values.length - 1; k >= 0; k--) {
    let value = values[k];
    for (let t = starts[k], end = starts[k + 1]; t < end; t++) value += factors[2 * t] * values[items[t]];
    values[k] = value;
  }
}
