// Seeded random numbers. Nothing in a run may use `Math.random`.

/** Gives the next number of a stream, uniform in [0, 1). */
export type Random = () => number;

/** Scrambles 32 bits, so that neighbouring inputs give unrelated outputs. */
export function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** Folds names and whole numbers into the 32-bit key of a stream. */
export function streamKey(...parts: (string | number)[]): number {
  let key = 0x9e3779b9;
  for (const part of parts) {
    if (typeof part === "number") key = scramble(scramble(key ^ part) + Math.floor(part / 2 ** 32));
    else for (const letter of `${part}\0`) key = scramble(key + letter.codePointAt(0)! + 1);
  }
  return key;
}

/** Stream number `index` of a key. Two words of state keep the streams of millions of agents from overlapping. */
export function randomStream(key: number, index = 0): Random {
  const salt = scramble(key + Math.imul(index, 0x9e3779b9));
  let counter = scramble(index ^ 0x5bd1e995);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    return scramble(scramble(counter) ^ salt) / 2 ** 32;
  };
}

/** A standard normal variate, by the Box-Muller transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** Picks an index with a chance in proportion to its weight, given the running totals of the weights. */
export function pickWeighted(totals: ArrayLike<number>, random: Random): number {
  const target = random() * totals[totals.length - 1];
  let low = 0, high = totals.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (totals[middle] > target) high = middle;
    else low = middle + 1;
  }
  return low;
}
