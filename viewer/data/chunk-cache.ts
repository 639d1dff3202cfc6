import type { HeadedFrame } from "./headings.ts";

export interface ChunkCache {
  /** A chunk's frames, or why it cannot be read, or nothing if it is not decoded. */
  get(index: number): HeadedFrame[] | Error | undefined;
  /** Replaces the list of chunks to decode and keep, the most urgent first. */
  want(indices: number[]): void;
}

function bytesOf(frames: HeadedFrame[]): number {
  const arrays = frames.flatMap((frame) => Object.values(frame)).filter(ArrayBuffer.isView);
  return arrays.reduce((sum, array) => sum + array.byteLength, 0);
}

/**
 * Keeps the wanted chunks, and as many of those wanted most lately as fit in `mostBytes`. It decodes one at a
 * time, so a drag along the timeline leaves no queue of chunks that nobody wants any more.
 */
export function createChunkCache(
  read: (index: number) => Promise<HeadedFrame[]>,
  mostBytes: number,
  onChange: () => void,
): ChunkCache {
  // In order of last use.
  const entries = new Map<number, { content: HeadedFrame[] | Error; bytes: number }>();
  let wanted: number[] = [], isReading = false, heldBytes = 0;

  async function readNext(): Promise<void> {
    const index = wanted.find((index) => !entries.has(index));
    if (isReading || index === undefined) return;
    isReading = true;
    const content = await read(index).catch((error: Error) => error);
    isReading = false;
    const bytes = content instanceof Error ? 0 : bytesOf(content);
    entries.set(index, { content, bytes });
    heldBytes += bytes;
    evict();
    onChange();
    readNext();
  }

  function evict(): void {
    for (const [index, { content, bytes }] of entries) {
      // A failure is forgotten once it is out of sight, so that coming back to it tries again.
      if (wanted.includes(index) || (heldBytes <= mostBytes && !(content instanceof Error))) continue;
      entries.delete(index);
      heldBytes -= bytes;
    }
  }

  return {
    get: (index) => entries.get(index)?.content,
    want(indices) {
      if (String(indices) === String(wanted)) return;
      wanted = indices;
      for (const index of indices) {
        const entry = entries.get(index);
        if (entry && entries.delete(index)) entries.set(index, entry);
      }
      evict();
      readNext();
    },
  };
}
