// One way to read a run of numbers, whether the file spells them out or stores them as bytes.
import { InputError } from "../../errors.ts";
import { CUT_SHORT, isNonFinite, type Scanner } from "./scanner.ts";

export const BYTES_OF = { int8: 1, uint8: 1, int16: 2, uint16: 2, int32: 4, uint32: 4, float32: 4, float64: 8 };
export type ValueType = keyof typeof BYTES_OF;

export interface ValueReader {
  coordinate(type: ValueType): number;
  /** Any number, NaN included. */
  number(type: ValueType): number;
  /** A whole number that is not negative. `what` names it in an error. */
  count(type: ValueType, what: string): number;
  skip(type: ValueType, count: number): void;
  /** The least room that a value of this type takes, in the units of `room`. */
  sizeOf(type: ValueType): number;
  room(): number;
  /** Throws an error that points at the value read last. */
  fail(message: string, hint?: string): never;
}

/** Refuses a header's counts before anything is allocated for them. */
export function requireRoom(values: ValueReader, size: number, promise: string): void {
  if (size > values.room()) values.fail(`the header promises ${promise}, more than the file holds`, CUT_SHORT);
}

/** A vertex index of a format that counts from 0. */
export function readCorner(values: ValueReader, type: ValueType, vertexCount: number): number {
  return checkCorner(values, values.count(type, "a vertex index"), vertexCount);
}

export function checkCorner(values: ValueReader, vertex: number, vertexCount: number): number {
  if (Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount) return vertex;
  return values.fail(`a face uses vertex ${vertex}, but the file has ${vertexCount} vertices, counted from 0`);
}

export function textValues(scanner: Scanner): ValueReader {
  return {
    coordinate: () => scanner.coordinate(scanner.anyWord()),
    number() {
      const word = scanner.anyWord();
      return isNonFinite(word) ? NaN : scanner.coordinate(word);
    },
    count: (_, what) => scanner.count(scanner.anyWord(), what),
    skip(_, count) {
      for (let i = 0; i < count; i++) if (scanner.anyWord() === "") scanner.expected("a number", "", CUT_SHORT);
    },
    // A digit and a blank, which the last value can do without.
    sizeOf: () => 2,
    room: () => scanner.remaining + 1,
    fail: (message, hint) => scanner.fail(message, hint),
  };
}

export function binaryValues(bytes: Uint8Array, start: number, littleEndian: boolean, file: string): ValueReader {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = start, end = start;

  function fail(message: string, hint?: string): never {
    throw new InputError({ message: `at byte ${at}: ${message}`, place: { file }, hint });
  }
  function skip(type: ValueType, count: number): void {
    at = end;
    end += BYTES_OF[type] * count;
    if (end > bytes.length) fail("the file ends in the middle of its data", CUT_SHORT);
  }
  function read(type: ValueType): number {
    skip(type, 1);
    if (type === "float32") return view.getFloat32(at, littleEndian);
    if (type === "int32") return view.getInt32(at, littleEndian);
    if (type === "uint8") return view.getUint8(at);
    if (type === "uint32") return view.getUint32(at, littleEndian);
    if (type === "float64") return view.getFloat64(at, littleEndian);
    if (type === "uint16") return view.getUint16(at, littleEndian);
    return type === "int16" ? view.getInt16(at, littleEndian) : view.getInt8(at);
  }
  return {
    coordinate(type) {
      const value = read(type);
      return Number.isFinite(value) ? value : fail(`expected a finite number for a coordinate, but found ${value}`);
    },
    count(type, what) {
      const value = read(type);
      return Number.isSafeInteger(value) && value >= 0 ? value : fail(`expected ${what}, but found ${value}`);
    },
    number: read,
    skip,
    sizeOf: (type) => BYTES_OF[type],
    room: () => bytes.length - end,
    fail,
  };
}

/** The offset just past the line that first matches `pattern`, in a file that starts as text; -1 without one. */
export function endOfTextLine(bytes: Uint8Array, pattern: RegExp): number {
  // One character for each byte, so offsets carry over. No header comes near a megabyte.
  const match = pattern.exec(new TextDecoder("latin1").decode(bytes.subarray(0, 2 ** 20)));
  return match ? match.index + match[0].length : -1;
}
