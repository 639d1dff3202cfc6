// The stages from a scenario's mesh to its navmesh, in order, for a run or without one.
import { extname } from "pathe";
import type { Findings } from "../../errors.ts";
import { largest } from "../../math/arrays.ts";
import { MOST_MESH_BYTES } from "../../mesh/formats/limits.ts";
import { readMesh } from "../../mesh/formats/read.ts";
import { joinMeshes, type Mesh } from "../../mesh/mesh.ts";
import type { Repairs } from "../../mesh/repair/repair.ts";
import { joinSurfaces, type Surface } from "../../mesh/surface.ts";
import { type LoadOptions, loadScenario, readFileIn } from "../../scenario/load.ts";
import type { ReadFile } from "../../scenario/read-file.ts";
import type { Scenario } from "../../scenario/types.ts";
import { rounded } from "../../wording.ts";
import { type AgentParams, drawParams, groupsOf, withExtremes } from "../agents/groups.ts";
import { type Base, baseOf, repaired } from "./base.ts";
import { coarsen } from "./coarsen.ts";
import { cutNavMesh, type NavMesh } from "./navmesh.ts";
import { loadObjects } from "./objects.ts";
import { withoutFixedObstacles } from "./obstacles.ts";
import { type ScaledSource, scaledSource } from "./source.ts";

export const isScenarioName = (path: string): boolean => /^(\.ya?ml|\.json|\.zip|)$/i.test(extname(path));

/** The scenario's mesh as it was given, and what was mended in it or set aside. */
export type Model = ScaledSource & Omit<Base, "surface">;

/** All of the model that is drawn but not walked on. */
export const sceneryOf = ({ scenery, unused, covered }: Model): Mesh | undefined =>
  scenery && joinMeshes([scenery, unused, covered].filter((part) => !!part));

/** `onBase` sees the surface before the slow work on it, and may refuse it. */
export async function buildNavMesh(
  scenario: Scenario,
  params: AgentParams,
  findings: Findings,
  onBase?: (surface: Surface) => Promise<void>,
): Promise<{ model: Model; navMesh: NavMesh }> {
  const scaled = await scaledSource(scenario);
  findings.warnings.push(...scaled.mesh.warnings ?? []);
  const { surface: fine, ...base } = await baseOf(scenario, scaled, params.radius, findings);
  const objects = await loadObjects(scenario, scaled.mesh, params.radius.reduce((a, b) => Math.min(a, b)));
  await onBase?.(joinSurfaces([fine, ...objects.map(({ deck }) => deck)]));
  const { surface, excess } = await coarsen(scenario, fine, params);
  if (excess) {
    findings.warnings.push({
      message: `the mesh is too fine and rough for its charts, so it was simplified by up to ${rounded(excess)} m`,
      place: scenario.source.placeOf(["mesh"]),
      hint: "A shorter `view` lets more of its detail stay.",
    });
  }
  const open = withoutFixedObstacles(scenario, surface, largest(params.radius));
  return { model: { ...scaled, ...base }, navMesh: cutNavMesh(scenario, scaled.mesh, open, params, objects) };
}

/** A mesh file as it was read, and as it is once repaired. Without `read`, the files are the host's. */
export async function loadMeshSurface(path: string, read?: ReadFile) {
  const bytes = await (read ? read(path) : readFileIn(".", path, MOST_MESH_BYTES));
  const source = await readMesh(bytes, path, async (name) => await (read ? read(name) : readFileIn(".", name)));
  return { source, ...repaired(source, { file: path }) };
}

/** `source` is the mesh as it was read or generated, and scaled. `surface` is what agents walk on. */
export async function loadSurface(
  path: string,
  options?: LoadOptions,
): Promise<{ source: Mesh; surface: Surface; repairs?: Repairs }> {
  // Any other ending is taken for a mesh's, so that a format that we do not read is refused as such.
  if (!isScenarioName(path)) return await loadMeshSurface(path);
  const scenario = await loadScenario(path, options), groups = groupsOf(scenario);
  const params = withExtremes(drawParams(groups), groups);
  const { navMesh, model: { repairs } } = await buildNavMesh(scenario, params, { errors: [], warnings: [] });
  const { positions, triangles, twins } = navMesh.graph;
  return { source: navMesh.source, surface: { positions, triangles, twins }, repairs };
}
