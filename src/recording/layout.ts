// Finds the sections of a recording: through the index at its end, or by walking it when there is none.
import type { ByteSource } from "../host/types.ts";
import { checkIndex, checkStop, checkSummary, checkTimes } from "./format/contents.ts";
import { ensure, unlessDamaged } from "./format/damage.ts";
import { checkHistory, type History } from "./format/history.ts";
import { decodeTail, findPayload, type Index, Tag, TAIL_SIZE } from "./format/sections.ts";
import { readSection, readSectionHead, readSpan } from "./source.ts";
import type { Summary } from "./summary.ts";
import type { FrameStats, RecordingHeader, StopReason } from "./types.ts";

/** A run that ended in order has one or the other. */
interface Ending {
  summary?: Summary;
  stopped?: StopReason;
}

export interface FileLayout extends Index, Ending {
  /** Whether the index was there and sound. */
  whole: boolean;
  /** Those of every frame, if finding the chunks turned them up. */
  stats?: FrameStats[];
  /** The events of all of `chunks`, in order. */
  histories: History[];
}

/**
 * Enough for the small sections at the start of a chunk and the head of its lanes, so a walk takes one read a chunk.
 */
const READ_AHEAD = 8192;

/** `start` is where the header ends. */
export async function findLayout(source: ByteSource, header: RecordingHeader, start: number): Promise<FileLayout> {
  return await unlessDamaged(() => readIndex(source, header)) ??
    await walkSections(withReadAhead(source), header, start);
}

async function readIndex(source: ByteSource, header: RecordingHeader): Promise<FileLayout> {
  const end = source.size - TAIL_SIZE;
  const offset = decodeTail(await readSpan(source, { offset: end, length: TAIL_SIZE }));
  const { length } = await readSectionHead(source, offset);
  const index = checkIndex(await readSection(source, { offset, length }, Tag.index), offset);
  const histories = [];
  let readUpTo = 0;
  for (const section of index.sections.filter(({ tag }) => tag === Tag.history)) {
    ensure(section.offset >= readUpTo, "the index is out of order");
    readUpTo = section.offset + section.length;
    histories.push(checkHistory(await readSection(source, section, Tag.history), header));
  }
  return { ...index, histories, whole: true, ...await readEnding(source, index.sections) };
}

async function readEnding(source: ByteSource, sections: Index["sections"]): Promise<Ending> {
  const [stop, summary] = [Tag.stop, Tag.summary].map((wanted) => sections.find(({ tag }) => tag === wanted));
  return stop
    ? { stopped: checkStop(await readSection(source, stop, Tag.stop)) }
    : { summary: checkSummary(await readSection(source, summary, Tag.summary)) };
}

/** Hops from head to head without reading the lanes, so that even a huge recording opens soon. */
async function walkSections(source: ByteSource, header: RecordingHeader, start: number): Promise<FileLayout> {
  const chunks: Index["chunks"] = [], sections: Index["sections"] = [], stats: FrameStats[] = [];
  const byChunk: (History | undefined)[] = [];
  await unlessDamaged(async () => {
    let begun: { offset: number; stats: FrameStats[]; history?: History } | undefined;
    for (let offset = start; offset < source.size;) {
      const section = await readSectionHead(source, offset), end = offset + section.length;
      ensure(end <= source.size, "the file ends too soon");
      if (section.tag === Tag.times) {
        ensure(!begun, "a chunk has no lanes");
        begun = { offset, stats: checkTimes(await readSection(source, section, Tag.times)).map(({ stats }) => stats) };
      } else if (section.tag === Tag.events) {
        ensure(begun && !begun.history, "events belong to no chunk");
        begun.history = checkHistory(await readSection(source, section, Tag.events), header);
      } else if (section.tag === Tag.lanes) {
        ensure(begun, "a chunk has no times");
        chunks.push({ offset: begun.offset, length: end - begun.offset, frameCount: begun.stats.length });
        stats.push(...begun.stats);
        byChunk.push(begun.history);
        begun = undefined;
      } else if (!begun) sections.push(section);
      offset = end;
    }
  });
  // After a power cut a file can have its full length while its last blocks were never written.
  while (chunks.length > 0) {
    const last = chunks[chunks.length - 1];
    if (await unlessDamaged(async () => findPayload(await readSpan(source, last), Tag.lanes))) break;
    chunks.pop();
    stats.length -= last.frameCount;
  }
  const histories = byChunk.slice(0, chunks.length).filter((history) => history !== undefined);
  return {
    chunks,
    sections,
    stats,
    histories,
    whole: false,
    ...await unlessDamaged(() => readEnding(source, sections)),
  };
}

function withReadAhead(source: ByteSource): ByteSource {
  let start = 0, held: Uint8Array = new Uint8Array(0);
  return {
    name: source.name,
    size: source.size,
    async read(offset, length) {
      if (offset < start || offset + length > start + held.length) {
        held = await source.read(offset, Math.min(Math.max(length, READ_AHEAD), source.size - offset));
        start = offset;
      }
      return held.subarray(offset - start, offset - start + length);
    },
  };
}
