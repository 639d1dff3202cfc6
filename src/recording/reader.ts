// Opens a recording and reads any part of it. The viewer runs this in a browser, so it uses no Deno or Node API.
import { InputError } from "../errors.ts";
import type { ByteSource } from "../host/types.ts";
import { applyHistory } from "./events.ts";
import { viewOf } from "./format/bytes.ts";
import { checkFiles, checkHeader, checkStats, checkTimes } from "./format/contents.ts";
import { Damage, ensure, unlessDamaged } from "./format/damage.ts";
import { decodeDocument } from "./format/document.ts";
import { decodeLanes } from "./format/lane-decoder.ts";
import { unpackLooks } from "./format/looks.ts";
import { findPayload, MAGIC, SIGNATURE_SIZE, Tag, VERSION } from "./format/sections.ts";
import { type FileLayout, findLayout } from "./layout.ts";
import type { Looks } from "./looks.ts";
import { previewOf } from "./preview.ts";
import { readSection, readSectionHead, readSpan } from "./source.ts";
import type { Summary } from "./summary.ts";
import type { Frame, FrameStats, RecordingHeader, StopReason } from "./types.ts";

export { bytesSource } from "./source.ts";

export interface Recording {
  /** Of the file format. */
  version: number;
  /** With the events of all frames applied, so the frames that are read carry none. */
  header: RecordingHeader;
  /** Undefined if the run did not finish. */
  summary: Summary | undefined;
  /** Why the run ended early, if it did and could still say so. A run that was killed could not. */
  stopped: StopReason | undefined;
  frameCount: number;
  chunks: { firstFrame: number; frameCount: number }[];
  /** Opening does not read the frames, so damage within them adds a warning only once it is met. */
  warnings: string[];
  /** Throws an InputError if the chunk is damaged. */
  readChunk(chunk: number): Promise<Frame[]>;
  /** Every frame in order. Ends with a warning at the first chunk that is damaged. */
  frames(): AsyncIterable<Frame>;
  /** Of all frames, without decoding their lanes. */
  readStats(): Promise<FrameStats[]>;
  /** The files that the scenario needs, by the names that it uses for them. */
  readFiles(): Promise<Map<string, Uint8Array>>;
  /** The model's materials and the groups' characters. If they are damaged there are none, with a warning. */
  readLooks(): Promise<Looks>;
}

export async function openRecording(source: ByteSource): Promise<Recording> {
  const version = await readVersion(source);
  const { header, end } = await refuseDamage(source, "the recording's header is cut short or damaged", async () => {
    const section = await readSectionHead(source, SIGNATURE_SIZE);
    return {
      header: checkHeader(await readSection(source, section, Tag.header)),
      end: SIGNATURE_SIZE + section.length,
    };
  });
  const layout = await findLayout(source, header, end);
  for (const history of layout.histories.splice(0)) applyHistory(header, history);
  let frameCount = 0;
  const chunks = layout.chunks.map((chunk) => {
    frameCount += chunk.frameCount;
    return { firstFrame: frameCount - chunk.frameCount, frameCount: chunk.frameCount };
  });

  const warnings: string[] = [];
  const warnOfEnd = (cause: string, wholeFrames: number): void => {
    const kept = wholeFrames === 0 ? "no frame can be read" : `it is read up to frame ${wholeFrames - 1}`;
    const warning = `${source.name}: the recording is ${cause}; ${kept}`;
    if (!warnings.includes(warning)) warnings.push(warning);
  };
  // A preview ends with its one frame.
  if (!layout.whole && !(previewOf(header) && frameCount === 1)) warnOfEnd("cut short or damaged", frameCount);
  if (layout.stopped) {
    const cause = layout.stopped === "interrupted" ? "was interrupted" : "failed";
    warnings.push(`${source.name}: the run ${cause} after frame ${Math.max(frameCount - 1, 0)}, so it has no summary`);
  }

  /** Reads the chunks in order, up to the first that is damaged. */
  async function* readEach<Item>(read: (chunk: number) => Promise<Item[]>): AsyncGenerator<Item> {
    for (let chunk = 0; chunk < chunks.length; chunk++) {
      const items = await unlessDamaged(() => read(chunk));
      if (!items) return warnOfEnd("damaged", chunks[chunk].firstFrame);
      yield* items;
    }
  }
  const decode = (chunk: number): Promise<Frame[]> =>
    decodeChunk(source, layout.chunks[chunk], chunks[chunk].firstFrame);
  const readTagged = (tag: string): Promise<unknown> =>
    readSection(source, layout.sections.find((section) => section.tag === tag), tag);

  return {
    version,
    header,
    summary: layout.summary,
    stopped: layout.stopped,
    frameCount,
    chunks,
    warnings,
    async readChunk(chunk) {
      if (!chunks[chunk]) throw new RangeError(`There is no chunk ${chunk}: the recording has ${chunks.length}`);
      const problem = `the recording is damaged at frame ${chunks[chunk].firstFrame}`;
      return await refuseDamage(source, problem, () => decode(chunk));
    },
    frames: () => readEach(decode),
    async readStats() {
      const stats = layout.stats ??
        await unlessDamaged(async () => checkStats(await readTagged(Tag.stats), frameCount));
      // Each chunk has its own copy, which only takes more reads.
      return stats ?? await Array.fromAsync(readEach(async (chunk) => {
        const times = checkTimes(await readSection(source, layout.chunks[chunk], Tag.times));
        return times.map(({ stats }) => stats);
      }));
    },
    readFiles: () =>
      refuseDamage(source, "the scenario's files in the recording are cut short or damaged", async () => {
        return checkFiles(await readTagged(Tag.files));
      }),
    async readLooks() {
      if (!layout.sections.some(({ tag }) => tag === Tag.looks)) return { characters: [] };
      const readFiles = async () => checkFiles(await readTagged(Tag.files));
      const looks = await unlessDamaged(async () => unpackLooks(await readTagged(Tag.looks), header, readFiles));
      if (!looks) warnings.push(`${source.name}: the materials and characters are damaged, so they are left out`);
      return looks ?? { characters: [] };
    },
  };
}

async function readVersion(source: ByteSource): Promise<number> {
  const place = { file: source.name };
  if (source.size === 0) throw new InputError({ message: "not a Crowdfold recording: the file is empty", place });
  const bytes = await source.read(0, Math.min(source.size, SIGNATURE_SIZE));
  if (bytes.subarray(0, MAGIC.length).some((byte, at) => byte !== MAGIC[at])) {
    const hint = "A recording is the .crowd file that `sim` writes.";
    throw new InputError({ message: "not a Crowdfold recording", place, hint });
  }
  const version = bytes.length < SIGNATURE_SIZE ? 0 : viewOf(bytes).getUint32(MAGIC.length, true);
  if (version === 0) throw new InputError({ message: "the recording's header is cut short or damaged", place });
  if (version > VERSION) {
    const message = `the recording has format version ${version}, and this Crowdfold reads up to version ${VERSION}`;
    throw new InputError({ message, place, hint: "Open it with a newer Crowdfold." });
  }
  return version;
}

async function decodeChunk(
  source: ByteSource,
  chunk: FileLayout["chunks"][number],
  firstFrame: number,
): Promise<Frame[]> {
  const bytes = await readSpan(source, chunk);
  const times = checkTimes(decodeDocument(findPayload(bytes, Tag.times)));
  ensure(times.length === chunk.frameCount, "a chunk does not match the index");
  return decodeLanes(decodeDocument(findPayload(bytes, Tag.lanes)), times.length)
    .map((lanes, at) => ({ ...times[at], index: firstFrame + at, ...lanes }));
}

async function refuseDamage<T>(source: ByteSource, problem: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    throw new InputError({ message: `${problem}: ${error.message}`, place: { file: source.name } });
  }
}
