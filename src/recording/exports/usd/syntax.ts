// USD's text format: names, strings, arrays and time samples.
import { putNumberCell } from "../rows.ts";

/** A part of the file. */
export type UsdText = Iterable<string | Uint8Array>;

const SPACE = 32, OPEN = 40, CLOSE = 41, COMMA = 44, OPEN_LIST = 91, CLOSE_LIST = 93;
/** Room for a number with what stands around it. */
const NUMBER_ROOM = 40;

/** USD's strings end at a null, so that is replaced. */
export function usdString(text: string): string {
  const escape = (sign: string): string => `\\${sign.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${String(text).replaceAll("\0", "\ufffd").replace(/["\\]|[^ -\uffff]/g, escape)}"`;
}

/** Gives the function that opens each of a prim's children. A name becomes an identifier that no sibling has. */
export function primOpener() {
  const taken = new Set<string>();
  return (type: string, name: string): { identifier: string; opening: string } => {
    const plain = String(name).replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
    let identifier = plain;
    for (let copy = 2; taken.has(identifier); copy++) identifier = `${plain}_${copy}`;
    taken.add(identifier);
    return { identifier, opening: `def ${type} "${identifier}" (displayName = ${usdString(name)})\n{\n` };
  };
}

export const usdTuple = (parts: ArrayLike<number>): string => `(${Array.from(parts).join(", ")})`;

let room = new DataView(new ArrayBuffer(1 << 16));

/** To four decimals, in tuples if `width` is more than 1. */
export function usdArray(values: ArrayLike<number>, width = 1): Uint8Array {
  let at = 1;
  room.setUint8(0, OPEN_LIST);
  for (let i = 0; i < values.length; i += width) {
    if (at + NUMBER_ROOM * width > room.byteLength) room = new DataView(room.buffer.transfer(2 * room.byteLength));
    if (i > 0) room.setUint8(at++, COMMA);
    at = putNumberCell(room, at, width > 1 ? OPEN : SPACE, values[i]);
    for (let part = 1; part < width; part++) at = putNumberCell(room, at, COMMA, values[i + part]);
    if (width > 1) room.setUint8(at++, CLOSE);
  }
  room.setUint8(at++, CLOSE_LIST);
  return new Uint8Array(room.buffer, 0, at).slice();
}

/** A time code is the number of a frame. */
export function* timeSamples(
  attribute: string,
  frames: number[],
  valueAt: (sample: number) => string | Uint8Array,
): UsdText {
  yield `${attribute}.timeSamples = {\n`;
  for (const [sample, frame] of frames.entries()) yield* [`${frame}: `, valueAt(sample), ",\n"];
  yield "}\n";
}
