// Helpers for state that is kept in flat typed arrays.

type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

/** The array itself if it has room for `length` entries, or else a copy with room to spare. */
export function withRoom<T extends Numbers>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, Math.ceil(1.5 * array.length)));
  larger.set(array);
  return larger;
}

/** Indices grouped by a key: those with key `k` are `items[starts[k]]` up to `items[starts[k + 1]]`, in order. */
export interface Buckets {
  starts: Uint32Array;
  items: Uint32Array;
}

/** Groups the indices of `keys` by their value, each below `keyCount`. Negative keys are left out. */
export function bucketBy(keys: ArrayLike<number>, keyCount: number): Buckets {
  const starts = new Uint32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) starts[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const items = new Uint32Array(starts[keyCount]), cursors = starts.slice();
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) items[cursors[keys[i]]++] = i;
  return { starts, items };
}

export function largest(values: ArrayLike<number>): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** A function that makes its value when first called, and keeps it. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => value ??= make();
}

/** Frees the memory of arrays that will not be read again. The collector would leave it for a long while. */
export function release(...arrays: ArrayBufferView[]): void {
  for (const { buffer } of arrays) (buffer as ArrayBuffer).transfer(0);
}
