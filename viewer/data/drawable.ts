// What drawing relies on, beyond what the reader checks. Another program may have written the recording.
import { InputError } from "../../src/errors.ts";
import { faceCount, next } from "../../src/mesh/surface.ts";
import { previewOf, type RouteMap } from "../../src/recording/preview.ts";
import { AgentState, type Frame, type RecordingHeader } from "../../src/recording/types.ts";
import { sweepOf } from "../geometry/sweep.ts";
import { motionFault } from "./motion-faults.ts";
import { createPoses, type Poses } from "./poses.ts";

const isPoint = (value: unknown): boolean => Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);

function isGoal({ name, region }: RecordingHeader["goals"][number]): boolean {
  if (typeof name !== "string") return false;
  if ("box" in region) return Array.isArray(region.box) && region.box.length === 2 && region.box.every(isPoint);
  // A form of region that came after this viewer is no fault. It is only not drawn.
  return !("at" in region) || (isPoint(region.at) && region.radius >= 0);
}

function headerFault({ surface: { positions, triangles }, scenery, goals }: RecordingHeader): string | undefined {
  if (triangles.length === 0) return "its surface has no faces";
  if (!positions.every(Number.isFinite)) return "a vertex of its surface has no place";
  if (triangles.some((vertex, corner) => vertex === triangles[next(corner)])) return "a face uses one vertex twice";
  if (!goals.every(isGoal)) return "a goal has no name or no place";
  const isIndex = (list: unknown, end: number): boolean => list instanceof Uint32Array && list.every((i) => i < end);
  if (goals.some(({ faces }) => faces && !isIndex(faces, triangles.length / 3))) return "a goal is off its surface";
  if (
    scenery && !(scenery.positions instanceof Float64Array && isIndex(scenery.triangles, scenery.positions.length / 3))
  ) {
    return "its scenery is broken";
  }
}

function routesFault(header: RecordingHeader): string | undefined {
  const routes = previewOf(header)?.routes;
  if (!routes) return;
  const { method, field, paths } = routes;
  const isPath = (path: RouteMap["paths"][number]): boolean =>
    path?.points instanceof Float64Array && path.points.length > 0 && path.points.length % 3 === 0 &&
    path.points.every(Number.isFinite) && (path.distance === null || Number.isFinite(path.distance));
  const isField = field instanceof Float32Array && 3 * field.length === header.surface.positions.length;
  if (!(typeof method === "string" && isField && Array.isArray(paths) && paths.every(isPath))) {
    return "its routes are broken";
  }
}

const damaged = (fault: string, file: string): InputError =>
  new InputError({ message: `the recording's header is damaged: ${fault}`, place: { file } });

export function ensureDrawableHeader(header: RecordingHeader, file: string): void {
  const fault = headerFault(header) ?? routesFault(header);
  if (fault) throw damaged(fault, file);
}

/** Checks the motion, and tries it out over the run. A still surface gives neither part. */
export function tryMotion(
  header: RecordingHeader,
  frameCount: number,
  file: string,
): { poses?: Poses; sweep?: Float32Array } {
  let fault: string | undefined;
  try {
    fault = motionFault(header);
    const poses = fault ? undefined : createPoses(header), sweep = poses && sweepOf(poses, frameCount);
    if (sweep && !sweep.every(Number.isFinite)) fault = "its motion leaves a vertex with no place";
    if (!fault) return { poses, sweep };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    fault = "a part of its motion is missing";
  }
  throw damaged(fault, file);
}

export function ensureDrawableFrame({ index, state, id, face }: Frame, header: RecordingHeader, file: string): void {
  const agents = header.agents.group.length, faces = faceCount(header.surface);
  for (let agentIndex = 0; agentIndex < state.length; agentIndex++) {
    if (state[agentIndex] === AgentState.absent) continue;
    if (id[agentIndex] >= 0 && id[agentIndex] < agents && face[agentIndex] >= 0 && face[agentIndex] < faces) continue;
    const message = `the recording is damaged at frame ${index}: it names an agent or a face that is not in its header`;
    throw new InputError({ message, place: { file } });
  }
}
