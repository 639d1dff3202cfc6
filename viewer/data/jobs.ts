// The work that is done off the page's thread. A function added here can be called as `recording.ask(NAME, …)`.
import { InputError } from "../../src/errors.ts";
import { type Carriers, createCarriers } from "../../src/recording/carriers.ts";
import { agentIndexOf } from "../../src/recording/positions.ts";
import { openRecording, type Recording } from "../../src/recording/reader.ts";
import { QUANTUM } from "../../src/recording/types.ts";
import { normalsOf, shadeSurface, standUpright } from "../geometry/shading.ts";
import { insightJobs } from "../insight/jobs.ts";
import { carryHeadings } from "./carried-headings.ts";
import { ensureDrawableFrame, ensureDrawableHeader, tryMotion } from "./drawable.ts";
import { addHeadings, type HeadedFrame } from "./headings.ts";
import type { Poses } from "./poses.ts";
import { bringToRest, turnHeadings } from "./riding.ts";
import { type RecordingLocation, sourceAt } from "./sources.ts";

let reader: Recording, fileName: string, poses: Poses | undefined, carriers: Carriers | undefined, stances: Int8Array;

/** Of the last frame that was decoded, so that those who stand still keep their heading into the next chunk. */
let latest: Pick<HeadedFrame, "index" | "id" | "heading"> | undefined;

/** Makes this the recording that the jobs read, and gives what the page needs to show it. */
export async function adoptRecording(recording: Recording, name: string) {
  [reader, fileName] = [recording, name];
  const { header, summary, frameCount, chunks, warnings } = reader;
  ensureDrawableHeader(header, fileName);
  const motion = tryMotion(header, frameCount, fileName);
  poses = motion.poses;
  carriers = createCarriers(header);
  const shading = shadeSurface(header.surface, header.up, !!header.scenery);
  for (const object of header.objects ?? []) standUpright(shading, header.up, object);
  stances = shading.stances.slice();
  const looks = await reader.readLooks();
  // A copy, because the buffers of an answer are moved to the page and the reader still needs its own.
  const facts = structuredClone({ header, summary, frameCount, chunks, warnings });
  return {
    ...facts,
    sweep: motion.sweep,
    shading,
    looks,
    modelNormals: looks.model?.mesh && normalsOf(looks.model.mesh),
  };
}

export const jobs = {
  ...insightJobs(() => reader),

  open: async (location: RecordingLocation) =>
    adoptRecording(await openRecording(await sourceAt(location)), location.name),

  /** One of the scenario's files, if the recording has it. */
  async readFile(name: string): Promise<Uint8Array | undefined> {
    return (await reader.readFiles()).get(name)?.slice();
  },

  async readImage(name: string): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = (await reader.readFiles()).get(name);
    if (!bytes) throw new InputError({ message: "it is not among the recording's files", place: { file: fileName } });
    return bytes.slice();
  },

  /** Where one agent is in one chunk: x, y, z, or a `Spot` if the surface deforms, and the time, for each frame. */
  async readTrack(index: number, id: number): Promise<Float32Array> {
    const { step, stepsPerFrame } = reader.header;
    return Float32Array.from((await reader.readChunk(index)).flatMap((frame) => {
      const agentIndex = agentIndexOf(frame, id);
      if (agentIndex === undefined) return [];
      const place = poses?.spotOf(frame, agentIndex) ??
        [frame.x, frame.y, frame.z].map((lane) => lane[agentIndex] * QUANTUM);
      return [...place, frame.index * step * stepsPerFrame];
    }));
  },

  async readChunk(index: number): Promise<HeadedFrame[]> {
    const decoded = await reader.readChunk(index);
    for (const frame of decoded) ensureDrawableFrame(frame, reader.header, fileName);
    const atRest = decoded.map((frame) => poses ? bringToRest(poses, frame) : frame);
    const before = latest?.index === decoded[0].index - 1 ? latest : undefined, { step, stepsPerFrame } = reader.header;
    const frames = addHeadings(atRest, before, { stances, frameSeconds: step * stepsPerFrame });
    if (carriers) carryHeadings(carriers, frames, before);
    const last = frames[frames.length - 1];
    latest = { index: last.index, id: last.id.slice(), heading: last.heading.slice() };
    const { triangles } = reader.header.surface;
    return frames.map((frame, i) => poses ? turnHeadings(poses, triangles, decoded[i], frame.heading) : frame);
  },
};

export type Jobs = typeof jobs;
