// The work that is done off the page's thread. A function added here can be called as `recording.ask(NAME, …)`.
import { openRecording, type Recording } from "../../src/recording/reader.ts";
import { QUANTUM } from "../../src/recording/types.ts";
import { shadeSurface } from "../geometry/shading.ts";
import { insightJobs } from "../insight/jobs.ts";
import { ensureDrawableFrame, ensureDrawableHeader } from "./drawable.ts";
import { addHeadings, type HeadedFrame } from "./headings.ts";
import { slotOf } from "./slots.ts";
import { type Location, sourceAt } from "./sources.ts";

let reader: Recording, fileName: string;

/** Of the last frame that was decoded, so that those who stand still keep their heading into the next chunk. */
let latest: Pick<HeadedFrame, "index" | "id" | "heading"> | undefined;

export const jobs = {
  ...insightJobs(() => reader),

  async open(location: Location) {
    reader = await openRecording(await sourceAt(location));
    fileName = location.name;
    const { header, summary, frameCount, chunks, warnings } = reader;
    ensureDrawableHeader(header, fileName);
    // A copy, because the buffers of an answer are moved to the page and the reader still needs its own.
    const facts = structuredClone({ header, summary, frameCount, chunks, warnings });
    return { ...facts, shading: shadeSurface(header.surface, header.up) };
  },

  /** Where one agent is in one chunk: x, y, z and the time, for each frame that holds it. */
  async readTrack(index: number, id: number): Promise<Float32Array> {
    const { step, stepsPerFrame } = reader.header;
    return Float32Array.from((await reader.readChunk(index)).flatMap((frame) => {
      const slot = slotOf(frame, id);
      if (slot === undefined) return [];
      return [...[frame.x, frame.y, frame.z].map((lane) => lane[slot] * QUANTUM), frame.index * step * stepsPerFrame];
    }));
  },

  async readChunk(index: number): Promise<HeadedFrame[]> {
    const decoded = await reader.readChunk(index);
    for (const frame of decoded) ensureDrawableFrame(frame, reader.header, fileName);
    const frames = addHeadings(decoded, latest?.index === decoded[0].index - 1 ? latest : undefined);
    const last = frames[frames.length - 1];
    latest = { index: last.index, id: last.id.slice(), heading: last.heading.slice() };
    return frames;
  },
};

export type Jobs = typeof jobs;
