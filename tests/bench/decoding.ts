// Decoding and seeking in a recording, beside inflating the same compressed streams and doing nothing with them.
import { constants, deflateRawSync, inflateRawSync } from "node:zlib";
import { inflateSync } from "fflate";
import { decodeDocument, encodeDocument } from "../../src/recording/format/document.ts";
import { decodeSectionHead, findPayload, SIGNATURE_SIZE, Tag } from "../../src/recording/format/sections.ts";
import { bytesSource, openRecording } from "../../src/recording/reader.ts";
import { addHeadings } from "../../viewer/data/headings.ts";
import { syntheticRecording } from "./synthetic-recording.ts";

const AGENTS = 140_000, FRAMES = 48, ROUNDS = 3;

function* lanesIn(bytes: Uint8Array): Generator<Uint8Array> {
  for (let rest = bytes.subarray(SIGNATURE_SIZE); rest.length > 0;) {
    const { tag, length } = decodeSectionHead(rest);
    if (tag === Tag.lanes) yield findPayload(rest, tag);
    rest = rest.subarray(length);
  }
}

/** The deflate streams of each chunk's lanes, with the writer's own settings. */
function packedStreams(bytes: Uint8Array): Uint8Array[][] {
  return [...lanesIn(bytes)].map((payload) => {
    const streams: Uint8Array[] = [];
    const keep = (options: object) => (plain: Uint8Array) => streams[streams.push(deflateRawSync(plain, options)) - 1];
    const lanes = decodeDocument(payload);
    encodeDocument(lanes, keep({ level: 4 }), keep({ strategy: constants.Z_RLE, memLevel: 9 }));
    return streams;
  });
}

/** The least milliseconds that each job takes. They take turns, so that a busy moment falls on all alike. */
async function race(jobs: (() => unknown)[]): Promise<number[]> {
  const least = jobs.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      least[at] = Math.min(least[at], performance.now() - start);
    }
  }
  return least;
}

export async function benchDecoding(): Promise<void> {
  const bytes = await syntheticRecording(AGENTS, FRAMES), streams = packedStreams(bytes);
  const recording = await openRecording(bytesSource(bytes, "bench.crowd"));
  const last = streams.length - 1;

  async function decodeAll(): Promise<void> {
    for (const chunk of recording.chunks.keys()) await recording.readChunk(chunk);
  }
  // All that the viewer's worker does before it can show a time that is not in its cache.
  const seek = async () => addHeadings(await recording.readChunk(last));
  const row = async (ours: () => unknown, packed: Uint8Array[]) => {
    const [ms, fflate, zlib] = await race([
      ours,
      () => packed.forEach((stream) => inflateSync(stream)),
      () => packed.forEach((stream) => inflateRawSync(stream)),
    ]);
    return {
      ms: Math.round(ms),
      "× the time of fflate's inflate": Number((ms / fflate).toFixed(2)),
      "× the time of native zlib's": Number((ms / zlib).toFixed(2)),
    };
  };
  console.log(`A recording of ${AGENTS.toLocaleString("en")} agents: ${FRAMES} frames in ${streams.length} chunks`);
  console.table({
    "Decode every frame": await row(decodeAll, streams.flat()),
    "Seek to the last chunk": await row(seek, streams[last]),
  });
}

if (import.meta.main) await benchDecoding();
