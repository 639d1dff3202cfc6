// The container: a signature, then sections. docs/recording.md describes every byte.
import { joinBytes, viewOf } from "./bytes.ts";
import { crc32 } from "../../math/crc32.ts";
import { ensure } from "./damage.ts";

/** The high first byte and the line ending show a file that was sent as text. */
export const MAGIC = Uint8Array.of(0x89, 0x43, 0x52, 0x4f, 0x57, 0x44, 0x0d, 0x0a);
export const VERSION = 1;
export const SIGNATURE_SIZE = MAGIC.length + 4;

/** The tag, the payload's length, the payload's checksum, and a checksum of those three. */
export const SECTION_HEAD_SIZE = 20;
/** The last section, which holds the offset of the index. */
export const TAIL_SIZE = SECTION_HEAD_SIZE + 8;

export const Tag = {
  header: "HEAD",
  files: "FILE",
  looks: "LOOK",
  times: "TIME",
  events: "EVNT",
  lanes: "LANE",
  history: "HIST",
  summary: "SUMM",
  stop: "STOP",
  stats: "STAT",
  index: "INDX",
  tail: "TAIL",
} as const;

/** A stretch of the file that holds whole sections, heads included. */
export interface Span {
  offset: number;
  length: number;
}

/** Where everything lies: the content of the index section. */
export interface Index {
  chunks: (Span & { frameCount: number })[];
  /** The sections that belong to no chunk. */
  sections: (Span & { tag: string })[];
}

export function encodeSignature(): Uint8Array {
  const bytes = joinBytes([MAGIC, new Uint8Array(4)]);
  viewOf(bytes).setUint32(MAGIC.length, VERSION, true);
  return bytes;
}

/** `sum` lets the writer use a native CRC-32. */
export function encodeSection(tag: string, payload: Uint8Array, sum = crc32): Uint8Array {
  const bytes = new Uint8Array(SECTION_HEAD_SIZE + payload.length), view = viewOf(bytes);
  bytes.set(new TextEncoder().encode(tag));
  view.setBigUint64(4, BigInt(payload.length), true);
  view.setUint32(12, sum(payload), true);
  view.setUint32(16, crc32(bytes.subarray(0, 16)), true);
  bytes.set(payload, SECTION_HEAD_SIZE);
  return bytes;
}

export function encodeTail(indexOffset: number): Uint8Array {
  const payload = new Uint8Array(8);
  viewOf(payload).setBigUint64(0, BigInt(indexOffset), true);
  return encodeSection(Tag.tail, payload);
}

/** The offset of the index, from the file's last `TAIL_SIZE` bytes. */
export function decodeTail(bytes: Uint8Array): number {
  const payload = findPayload(bytes, Tag.tail);
  ensure(payload.length === 8, "the tail has the wrong size");
  return Number(viewOf(payload).getBigUint64(0, true));
}

/** The tag and the whole length of the section that `bytes` start with. Its payload need not be there. */
export function decodeSectionHead(bytes: Uint8Array): { tag: string; length: number } {
  ensure(bytes.length >= SECTION_HEAD_SIZE, "a section is missing");
  const view = viewOf(bytes);
  ensure(view.getUint32(16, true) === crc32(bytes.subarray(0, 16)), "a checksum does not match");
  const tag = String.fromCharCode(...bytes.subarray(0, 4));
  return { tag, length: SECTION_HEAD_SIZE + Number(view.getBigUint64(4, true)) };
}

/** The checked payload of the first section with this tag, in a run of sections. */
export function findPayload(bytes: Uint8Array, tag: string): Uint8Array {
  for (let rest = bytes;;) {
    const head = decodeSectionHead(rest);
    ensure(head.length <= rest.length, "a section ends early");
    if (head.tag === tag) {
      const payload = rest.subarray(SECTION_HEAD_SIZE, head.length);
      ensure(viewOf(rest).getUint32(12, true) === crc32(payload), "a checksum does not match");
      return payload;
    }
    rest = rest.subarray(head.length);
  }
}
