// Joins still WebP images into one that plays in a loop. See the WebP Container Specification.

const bytesOf = (value: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => value >> 8 * i & 255);

function chunk(tag: string, payload: ArrayLike<number>): number[] {
  return [
    ...new TextEncoder().encode(tag),
    ...bytesOf(payload.length, 4),
    ...Array.from(payload),
    ...payload.length % 2 ? [0] : [],
  ];
}

/** The chunk that holds a still's pixels, without any colour profile. */
function pixelsOf(image: Uint8Array): Uint8Array {
  const view = new DataView(image.buffer, image.byteOffset);
  for (let at = 12;;) {
    const size = view.getUint32(at + 4, true), end = at + 8 + size + size % 2;
    if (/^VP8[ L]$/.test(new TextDecoder().decode(image.subarray(at, at + 4)))) return image.subarray(at, end);
    at = end;
  }
}

export function animatedWebp(images: Uint8Array[], width: number, height: number, frameMs: number): Uint8Array {
  const size = [...bytesOf(width - 1, 3), ...bytesOf(height - 1, 3)], isAnimated = 2, overwrites = 2;
  return Uint8Array.from(chunk("RIFF", [
    ...new TextEncoder().encode("WEBP"),
    ...chunk("VP8X", [...bytesOf(isAnimated, 4), ...size]),
    ...chunk("ANIM", new Uint8Array(6)),
    ...images.flatMap((image) =>
      chunk("ANMF", [...new Uint8Array(6), ...size, ...bytesOf(frameMs, 3), overwrites, ...pixelsOf(image)])
    ),
  ]));
}
