// Maps a buffer without Deno's nap.
//
// Deno's `mapAsync` waits for the device and maps the buffer within the call, and then sleeps 10 ms before it resolves.
// That is far longer than a step of a small crowd. So we ask for the range at once, and wait only if that is refused.

/** The releases on which this was tried. In them, asking too early is an error that can be caught. */
const IS_KNOWN_DENO = Deno.version.deno.startsWith("2.9.");
const READ = 1;

/** The first mapping of a buffer is always awaited. */
const mappedBefore = new WeakSet<GPUBuffer>();

export async function mapForReading(buffer: GPUBuffer): Promise<ArrayBuffer> {
  const mapping = buffer.mapAsync(READ);
  if (IS_KNOWN_DENO && mappedBefore.has(buffer)) {
    try {
      const range = buffer.getMappedRange();
      mapping.catch(() => {});
      return range;
    } catch {
      // It is not mapped yet, or the mapping failed, which the wait then reports.
    }
  }
  await mapping;
  mappedBefore.add(buffer);
  return buffer.getMappedRange();
}
