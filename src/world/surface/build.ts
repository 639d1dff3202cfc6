// The stages from a scenario's mesh to its ground, in order, for a run or without one.
import { extname } from "node:path";
import type { Bodies } from "../../crowd/settings.ts";
import { largest } from "../../math/arrays.ts";
import { MOST_MESH_BYTES } from "../../mesh/formats/limits.ts";
import { readMesh } from "../../mesh/formats/read.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import type { Repairs } from "../../mesh/repair/repair.ts";
import { joinSurfaces, type Surface } from "../../mesh/surface.ts";
import { readFileIn } from "../../scenario/files.ts";
import { type LoadOptions, loadScenario } from "../../scenario/load.ts";
import type { Scenario } from "../../scenario/types.ts";
import { cohortsOf, drawBodies, withExtremes } from "../agents/groups.ts";
import { rounded } from "../agents/room.ts";
import type { Findings } from "../regions.ts";
import { type Base, baseOf, repaired } from "./base.ts";
import { coarsen } from "./coarsen.ts";
import { type NavMesh, prepareGround } from "./navmesh.ts";
import { loadProps } from "./objects.ts";
import { withoutFixedObstacles } from "./obstacles.ts";
import { type ScaledSource, scaledSource } from "./source.ts";

export const isScenarioName = (path: string): boolean => /^(\.ya?ml|\.json|\.zip|)$/i.test(extname(path));

/** `onBase` sees the surface before the slow work on it, and may refuse it. */
export async function layGround(
  scenario: Scenario,
  bodies: Bodies,
  findings: Findings,
  onBase?: (surface: Surface) => Promise<void>,
): Promise<Omit<Base, "surface"> & { scaled: ScaledSource; ground: NavMesh }> {
  const scaled = await scaledSource(scenario);
  findings.warnings.push(...scaled.mesh.warnings ?? []);
  const { surface: fine, ...base } = await baseOf(scenario, scaled, largest(bodies.radius), findings);
  const props = await loadProps(scenario, scaled.mesh, bodies.radius.reduce((a, b) => Math.min(a, b)));
  await onBase?.(joinSurfaces([fine, ...props.map(({ deck }) => deck)]));
  const { surface, excess } = await coarsen(scenario, fine, bodies);
  if (excess) {
    findings.warnings.push({
      message: `the mesh is too fine and rough for its charts, so it was simplified by up to ${rounded(excess)} m`,
      place: scenario.source.placeOf(["mesh"]),
      hint: "A shorter `view` lets more of its detail stay.",
    });
  }
  const open = withoutFixedObstacles(scenario, surface, largest(bodies.radius));
  return { ...base, scaled, ground: prepareGround(scenario, scaled.mesh, open, bodies, props) };
}

/** `source` is the mesh as it was read or generated, and scaled. `surface` is what agents walk on. */
export async function loadSurface(
  path: string,
  options?: LoadOptions,
): Promise<{ source: Mesh; surface: Surface; repairs?: Repairs }> {
  // Any other ending is taken for a mesh's, so that a format that we do not read is refused as such.
  if (!isScenarioName(path)) {
    const source = await readMesh(await readFileIn(".", path, MOST_MESH_BYTES), path, (name) => readFileIn(".", name));
    return { source, ...repaired(source, { file: path }) };
  }
  const scenario = await loadScenario(path, options), cohorts = cohortsOf(scenario);
  const bodies = withExtremes(drawBodies(cohorts), cohorts);
  const { ground, repairs } = await layGround(scenario, bodies, { errors: [], warnings: [] });
  const { positions, triangles, twins } = ground.graph;
  return { source: ground.source, surface: { positions, triangles, twins }, repairs };
}
