// Small helpers for bytes that the writer and the reader share.
import { inflateSync } from "fflate";
import { Damage, ensure, isCount } from "./damage.ts";

/** Compresses to raw DEFLATE. The writer supplies a native one, so that this folder needs nothing but a browser. */
export type Deflate = (bytes: Uint8Array) => Uint8Array;

/** DEFLATE spends at least two bits on a run of 258 bytes, so a claim of more than this is false. */
const BEST_RATIO = 1032;

/** fflate peeks past the end of its input, and one read out of bounds makes V8 compile its loop to slower code. */
const LOOK_AHEAD = new Uint8Array(4);

export function inflate(packed: Uint8Array, size: number): Uint8Array {
  ensure(isCount(size) && size <= packed.length * BEST_RATIO, "a size is too large for its compressed data");
  if (size === 0) return new Uint8Array(0);
  let bytes: Uint8Array;
  try {
    bytes = inflateSync(joinBytes([packed, LOOK_AHEAD]), { out: new Uint8Array(size) });
  } catch {
    throw new Damage("compressed data cannot be unpacked");
  }
  ensure(bytes.length === size, "compressed data ends early");
  return bytes;
}

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** 0, -1, 1, -2, … become 0, 1, 2, 3, …, so that a small number of either sign has no high bits. */
export function zigzag(value: number): number {
  return (value << 1) ^ (value >> 31);
}

export function unzigzag(code: number): number {
  return (code >>> 1) ^ -(code & 1);
}
