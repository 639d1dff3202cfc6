// The CRC-32 of zip and PNG. Browsers have none built in, and fflate keeps its own private.

const POLYNOMIAL = 0xedb88320;

/** Entry `256 * n + byte` is the remainder of that byte followed by `n` zero bytes, so four bytes go at once. */
const REMAINDERS = new Int32Array(4 * 256).map((_, entry) => {
  let remainder = entry & 255;
  for (let bit = 0; bit < 8 * (1 + (entry >> 8)); bit++) remainder = (remainder >>> 1) ^ (remainder & 1) * POLYNOMIAL;
  return remainder;
});

export function crc32(bytes: Uint8Array): number {
  let sum = -1, at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    sum ^= bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16 | bytes[at + 3] << 24;
    sum = REMAINDERS[768 + (sum & 255)] ^ REMAINDERS[512 + (sum >>> 8 & 255)] ^
      REMAINDERS[256 + (sum >>> 16 & 255)] ^ REMAINDERS[sum >>> 24];
  }
  for (; at < bytes.length; at++) sum = REMAINDERS[(sum ^ bytes[at]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
