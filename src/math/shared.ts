// Copies in shared memory, which are sent to a thread at no cost. An ordinary page has none, and gets plain copies.

export function sharedArray<T extends ArrayBufferView>(array: T): T {
  const buffer = new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(array.byteLength);
  new Uint8Array(buffer).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return Reflect.construct(array.constructor, [buffer]);
}

/** With each of its typed arrays in shared memory. */
export function sharedRecord<T extends object>(record: T): T {
  const entries = Object.entries(record);
  return Object.fromEntries(
    entries.map(([key, item]) => [key, ArrayBuffer.isView(item) ? sharedArray(item) : item]),
  ) as T;
}
