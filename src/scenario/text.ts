// Text from files that any editor or exporter may have written.

/**
 * The text in `bytes`, without its byte order mark. UTF-8 unless a mark or the first characters say UTF-16.
 * Bytes that make no character become U+FFFD, since they are mostly comments in an old code page.
 */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Every format that we read starts in ASCII, where UTF-16 makes each other byte zero.
  const [first, second, third, fourth] = bytes.subarray(0, 4);
  if (first > 0 && second === 0 && third > 0 && fourth === 0) return "utf-16le";
  if (first === 0 && second > 0 && third === 0 && fourth > 0) return "utf-16be";
  return "utf-8";
}
