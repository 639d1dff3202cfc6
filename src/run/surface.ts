// The surface of a mesh file or of a scenario, without a run.
import { extname } from "node:path";
import { readMesh } from "../mesh/formats/read.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { sourceMesh } from "../mesh/source.ts";
import type { Surface } from "../mesh/surface.ts";
import { readFileIn } from "../scenario/files.ts";
import { loadScenario } from "../scenario/load.ts";
import { cohortsOf, drawBodies } from "./bodies.ts";
import { coarsen } from "./coarsen.ts";
import { baseSurface, prepareGround } from "./ground.ts";

const SCENARIO_ENDING = /^(\.ya?ml|\.json|)$/i;

/** `source` is the mesh as it was read or generated, and scaled. `surface` is what agents walk on. */
export async function loadSurface(path: string): Promise<{ source: Mesh; surface: Surface }> {
  // Any other ending is taken for a mesh's, so that a format that we do not read is refused as such.
  if (!SCENARIO_ENDING.test(extname(path))) {
    const source = await readMesh(await readFileIn(".", path), path, (name) => readFileIn(".", name));
    return { source, surface: baseSurface(source, { file: path }) };
  }
  const scenario = await loadScenario(path), source = await sourceMesh(scenario);
  const bodies = drawBodies(cohortsOf(scenario));
  const { surface: base } = await coarsen(scenario, baseSurface(source, scenario.source.placeOf(["mesh"])), bodies);
  const { positions, triangles, twins } = prepareGround(scenario, base, bodies).graph;
  return { source, surface: { positions, triangles, twins } };
}
