// Lists and inflates a stranger's zip. fflate's reader would inflate an entry to its end whatever size it declares, and
// would let the last of two entries with one name win.
import { host } from "../host/host.ts";
import { quote } from "../wording.ts";

export type RefusePack = (message: string, hint?: string) => never;

export interface ZipEntry {
  name: string;
  /** As declared. `read` stops, and refuses the entry, as soon as more comes out. */
  size: number;
  read(): Uint8Array;
}

// The records are those of PKWARE's APPNOTE.TXT, section 4.3.
const LOCAL = 0x04034b50, CENTRAL = 0x02014b50, END = 0x06054b50;
const LOCAL_SIZE = 30, CENTRAL_SIZE = 46, END_SIZE = 22, LONGEST_COMMENT = 0xffff;
const STORED = 0, DEFLATED = 8, ENCRYPTED = 1;

export const startsAsZip = ([p, k, third, fourth]: Uint8Array): boolean =>
  p === 0x50 && k === 0x4b && (third === 3 && fourth === 4 || third === 5 && fourth === 6);

export function listZip(bytes: Uint8Array, refuse: RefusePack): ZipEntry[] {
  const damaged = (): never => refuse("the zip is cut short or damaged", "Get another copy of it.");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => at >= 0 && at + 2 <= bytes.length ? view.getUint16(at, true) : damaged();
  const long = (at: number): number => short(at) + 0x10000 * short(at + 2);
  const span = (at: number, length: number): Uint8Array =>
    at + length <= bytes.length ? bytes.subarray(at, at + length) : damaged();

  function contentsOf(record: number, name: string): Uint8Array {
    const method = short(record + 10), size = long(record + 24), local = long(record + 42);
    if (short(record + 8) & ENCRYPTED) refuse(`${quote(name)} is encrypted`);
    if (method !== STORED && method !== DEFLATED) refuse(`${quote(name)} is compressed by a method other than deflate`);
    if (long(local) !== LOCAL) damaged();
    const packed = span(local + LOCAL_SIZE + short(local + 26) + short(local + 28), long(record + 20));
    let contents: Uint8Array | undefined;
    try {
      contents = method === STORED ? packed : host.inflate(packed, size + 1);
    } catch {
      damaged();
    }
    if (contents?.length !== size) return refuse(`${quote(name)} does not unpack to the size that the zip declares`);
    // A copy, since readers of meshes may take the whole buffer, or need it aligned.
    return new Uint8Array(contents);
  }

  let end = bytes.length - END_SIZE;
  while (long(end) !== END) if (--end < bytes.length - END_SIZE - LONGEST_COMMENT) damaged();
  let next = long(end + 16);
  return Array.from({ length: short(end + 10) }, () => {
    const record = next;
    if (long(record) !== CENTRAL) damaged();
    const name = new TextDecoder().decode(span(record + CENTRAL_SIZE, short(record + 28)));
    next += CENTRAL_SIZE + short(record + 28) + short(record + 30) + short(record + 32);
    return { name, size: long(record + 24), read: () => contentsOf(record, name) };
  });
}
