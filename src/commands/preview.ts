// What the viewer shows of a scenario that has not run, or of a bare mesh. It takes no GPU.
import { basename } from "pathe";
import manifest from "../../package.json" with { type: "json" };
import { crowdSettings } from "../crowd/settings.ts";
import { describeProblem, InputError } from "../errors.ts";
import { boundsOf, mix, type Vec3 } from "../math/vector.ts";
import { isMeshFile } from "../mesh/formats/read.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { worldPosition } from "../mesh/surface.ts";
import { planRoutes } from "../navigation/plan.ts";
import { findUnreachable } from "../navigation/reach.ts";
import { createPause } from "../progress.ts";
import type { Looks } from "../recording/looks.ts";
import type { PreviewHeader } from "../recording/preview.ts";
import { AgentState, type Frame, QUANTUM, type RecordingHeader } from "../recording/types.ts";
import { createRecordingWriter } from "../recording/writer.ts";
import { loadScenario, readFileIn } from "../scenario/load.ts";
import type { Scenario } from "../scenario/types.ts";
import { describeRun } from "../simulation/header.ts";
import { type PreparedWorld, prepareWorld } from "../simulation/prepare.ts";
import { looksOf, modelOf, readShown } from "../world/looks/looks.ts";
import { repaired } from "../world/surface/base.ts";
import { loadSurface } from "../world/surface/build.ts";
import { isFloorPlan, sourceMesh } from "../world/surface/source.ts";
import { guessFitOf } from "./init/fit.ts";

interface Scene {
  header: PreviewHeader;
  frame: Frame;
  looks?: Looks;
}

/** The preview as a recording's bytes. Throws an InputError only if there is no surface to show. */
export async function createPreview(
  path: string,
  signal?: AbortSignal,
  overrides?: string[],
): Promise<{ bytes: Blob; problems: string[] }> {
  const { header, frame, looks } = isMeshFile(path)
    ? await meshScene(path)
    : await scenarioScene(path, signal, overrides);
  return { bytes: await previewBytes(header, frame, looks), problems: header.preview.problems };
}

export async function previewBytes(header: PreviewHeader, frame = firstFrame(0), looks?: Looks): Promise<Blob> {
  const pieces: Uint8Array[] = [], sink = { write: (bytes: Uint8Array) => Promise.resolve(void pieces.push(bytes)) };
  const writer = await createRecordingWriter(sink, header, new Map(), looks);
  await writer.addFrame(frame);
  await writer.flush();
  return new Blob(pieces as BlobPart[]);
}

async function meshScene(path: string): Promise<Scene> {
  const { surface } = await loadSurface(path),
    header = bareHeader(basename(path), surface, guessFitOf(path, surface).up);
  const mesh = await readShown(path, (name) => readFileIn(".", name), []);
  const looks = { characters: [], ...mesh && { model: modelOf(mesh) } };
  return { header: { ...header, preview: { of: "mesh", problems: [] } }, frame: firstFrame(0), looks };
}

async function scenarioScene(path: string, signal?: AbortSignal, overrides?: string[]): Promise<Scene> {
  const scenario = await loadScenario(path, { overrides });
  try {
    const world = await prepareWorld(scenario, createPause(signal)), looks = await looksOf(world, world.characters);
    return { ...crowdScene(world), looks };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return await emptyScene(scenario, error.problems.map(describeProblem));
  }
}

function crowdScene(world: PreparedWorld): Scene {
  const { scenario, navMesh: { graph }, population: { starts, groups, extremes }, findings } = world,
    plan = planRoutes(world);
  const origin = centreOf(graph), frame = firstFrame(starts.face.length);
  starts.face.forEach((face, id) => {
    const feet = worldPosition(graph, { face, u: starts.u[id], v: starts.v[id] });
    [frame.x[id], frame.y[id], frame.z[id]] = feet.map((part, axis) => Math.round((part - origin[axis]) / QUANTUM));
    frame.face[id] = face;
    frame.goal[id] = plan.goalOfRoute[plan.route[id]] ?? -1;
  });
  for (const { stream, first, end } of groups) if (stream) frame.state.fill(AgentState.absent, first, end);
  frame.stats.walking = frame.state.filter(Boolean).length;
  const header = describeRun(world, plan, origin, crowdSettings(scenario, extremes, world.zones));
  const problems = [...findings.warnings, ...findUnreachable(world)].map(describeProblem);
  return { header: { ...header, preview: { of: "scenario", problems } }, frame };
}

/** The surface and the goals of a scenario that cannot run yet. */
async function emptyScene(scenario: Scenario, problems: string[]): Promise<Scene> {
  const { name, mesh, goals, source: { fileName, text, overrides, placeOf } } = scenario;
  const header: PreviewHeader = {
    ...bareHeader(name, repaired(await sourceMesh(scenario), placeOf(["mesh"])).surface, mesh.up),
    ...isFloorPlan(scenario) && { isFloorPlan: true },
    scenario: { fileName, text, overrides },
    goals: goals.map(({ name, region }) => ({ name, region })),
    preview: { of: "scenario", problems },
  };
  return { header, frame: firstFrame(0) };
}

const centreOf = ({ positions }: Mesh): Vec3 => mix(...boundsOf(positions), 0.5);

export function bareHeader(name: string, surface: Mesh, up: "y" | "z"): RecordingHeader {
  const [radius, speed, view] = Array.from({ length: 3 }, () => new Float32Array());
  return {
    name,
    writtenBy: manifest.version,
    seed: 0,
    step: 1,
    stepsPerFrame: 1,
    up,
    origin: centreOf(surface),
    scenario: { fileName: "", text: "" },
    surface: { positions: surface.positions, triangles: surface.triangles },
    groups: [],
    goals: [],
    goalPoints: new Float64Array(),
    agents: { group: new Uint32Array(), radius, speed, view },
  };
}

function firstFrame(count: number): Frame {
  const [state, id, x, y, z, face, goal] = Array.from({ length: 7 }, () => new Int32Array(count));
  state.fill(AgentState.walking);
  id.forEach((_, agentIndex) => id[agentIndex] = agentIndex);
  const stats = { walking: count, arrived: 0, meanSpeed: 0, meanNeighbours: 0 };
  return { index: 0, time: 0, state, id, x, y, z, face, goal, stats };
}
