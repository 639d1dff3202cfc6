// Chooses the agents to export, and gathers each one's way out of the frames.
import { InputError } from "../../../errors.ts";
import { withRoom } from "../../../math/arrays.ts";
import { faceCount } from "../../../mesh/surface.ts";
import type { Recording } from "../../reader.ts";
import { AgentState } from "../../types.ts";

/** Each agent is an object with ten animation curves in the program that opens the file. */
export const MOST_AGENTS = 5_000;
/** Agents times the frames that they are in. A pose takes 28 bytes, and the file is put together in memory. */
export const MOST_POSES = 10_000_000;

/** The numbers of a point: the frame, x, y, z of the feet in quanta, the face, and the state. */
export const TrackPoint = { frame: 0, feet: 1, face: 4, state: 5, stride: 6 } as const;

export interface AgentTrack {
  id: number;
  count: number;
  /** In order of time. There may be room for more than `count`. */
  points: Int32Array;
}

export interface TrackSelection {
  /** What messages call the recording. */
  file: string;
  /** How many agents to take. By default, all. */
  sample?: number;
}

const inWords = (count: number): string => count.toLocaleString("en-US");

/** Evenly spaced ids in each group, so that every group keeps its share. */
function sampleAgents(groupOf: Uint32Array, count: number): Uint32Array {
  const byGroup = groupOf.map((_, id) => id).sort((a, b) => groupOf[a] - groupOf[b] || a - b);
  return Uint32Array.from({ length: count }, (_, i) => byGroup[Math.floor((i + 0.5) * byGroup.length / count)]).sort();
}

/** How many agents fit if each is in every frame. */
const surelyFitting = (frameCount: number): number => Math.min(MOST_AGENTS, Math.floor(MOST_POSES / frameCount));

/** A run only adds indices, so its last frame has the most. A stream has far fewer of them than agents. */
async function agentIndicesAtEnd(recording: Recording): Promise<number> {
  const frames = await recording.readChunk(recording.chunks.length - 1).catch((error) => {
    if (error instanceof InputError) return [];
    throw error;
  });
  return frames.at(-1)?.state.length ?? Infinity;
}

async function chooseAgents(recording: Recording, { file, sample = Infinity }: TrackSelection): Promise<Uint32Array> {
  const { header, frameCount } = recording, count = Math.min(sample, header.agents.group.length);
  let most = surelyFitting(frameCount);
  if (count > most && most < MOST_AGENTS && await agentIndicesAtEnd(recording) <= most) most = MOST_AGENTS;
  if (count > most) throw tooMany(count, most, frameCount, file);
  return sampleAgents(header.agents.group, count);
}

function tooMany(count: number, most: number, frameCount: number, file: string): InputError {
  const reason = most < MOST_AGENTS ? ` over ${inWords(frameCount)} frames` : "";
  return new InputError({
    message: `a .glb file takes at most ${inWords(most)} agents${reason}, not ${inWords(count)}`,
    place: { file },
    hint: most > 0 ? `Export some of them with --sample ${most}, or a smaller number.` : "Record fewer frames.",
  });
}

/** Agents who never appear are left out. `frameCount` counts the frames that could be read. */
export async function gatherTracks(
  recording: Recording,
  selection: TrackSelection,
): Promise<{ tracks: AgentTrack[]; frameCount: number }> {
  const faces = faceCount(recording.header.surface), tracks = new Map<number, AgentTrack>();
  for (const id of await chooseAgents(recording, selection)) {
    tracks.set(id, { id, count: 0, points: new Int32Array(0) });
  }
  let frameCount = 0, poses = 0;
  for await (const { index, state, id, x, y, z, face } of recording.frames()) {
    for (let agentIndex = 0; agentIndex < state.length; agentIndex++) {
      const track = state[agentIndex] !== AgentState.absent && tracks.get(id[agentIndex]);
      if (!track) continue;
      const at = TrackPoint.stride * track.count++, isTwice = track.points[at - TrackPoint.stride] === index;
      if (isTwice || face[agentIndex] < 0 || face[agentIndex] >= faces) {
        const fault = isTwice ? "is there twice" : "stands on a face that is not in the header";
        const message = `the recording is damaged at frame ${index}: agent ${track.id} ${fault}`;
        throw new InputError({ message, place: { file: selection.file } });
      }
      if (++poses > MOST_POSES) {
        throw tooMany(tracks.size, surelyFitting(recording.frameCount), recording.frameCount, selection.file);
      }
      track.points = withRoom(track.points, at + TrackPoint.stride);
      track.points.set(
        [index, x[agentIndex], y[agentIndex], z[agentIndex], face[agentIndex], state[agentIndex]],
        at,
      );
    }
    frameCount++;
  }
  return { tracks: [...tracks.values()].filter(({ count }) => count > 0), frameCount };
}
