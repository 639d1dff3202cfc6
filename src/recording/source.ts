// Reads the sections of a recording from wherever its bytes are.
import type { ByteSource } from "../host/types.ts";
import { ensure } from "./format/damage.ts";
import { decodeDocument } from "./format/document.ts";
import { decodeSectionHead, findPayload, SECTION_HEAD_SIZE, type Span } from "./format/sections.ts";

export function bytesSource(bytes: Uint8Array, name: string): ByteSource {
  return {
    name,
    size: bytes.length,
    read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)),
  };
}

export async function readSpan(source: ByteSource, { offset, length }: Span): Promise<Uint8Array> {
  ensure(offset >= 0 && length > 0 && offset + length <= source.size, "the file ends too soon");
  return await source.read(offset, length);
}

/** The tag and the extent of the section that starts at `offset`. */
export async function readSectionHead(source: ByteSource, offset: number): Promise<Span & { tag: string }> {
  return { offset, ...decodeSectionHead(await readSpan(source, { offset, length: SECTION_HEAD_SIZE })) };
}

/** The content of the section with this tag in `span`. */
export async function readSection(source: ByteSource, span: Span | undefined, tag: string): Promise<unknown> {
  ensure(span, "a section is missing");
  return decodeDocument(findPayload(await readSpan(source, span), tag));
}
