import { InputError } from "../errors.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Scenario } from "../scenario/types.ts";
import { readMesh } from "./formats/read.ts";
import type { Mesh } from "./mesh.ts";
import { generateShape } from "./shapes/generate.ts";
import type { Refuse } from "./shapes/refuse.ts";

/** A mesh, and the factors by which its x, y and z were scaled. */
export interface ScaledSource {
  mesh: Mesh;
  factors: Vec3;
}

/** A scenario's mesh as read or generated, scaled about its origin. Nothing is re-centred, swapped or repaired. */
export async function sourceMesh(scenario: Scenario): Promise<Mesh> {
  return (await scaledSource(scenario)).mesh;
}

export async function scaledSource(scenario: Scenario): Promise<ScaledSource> {
  const { mesh: settings, source } = scenario;
  const refuse: Refuse = (path, message, hint) => {
    throw new InputError({ message, place: source.placeOf(["mesh", ...path]), hint });
  };
  let mesh: Mesh;
  if ("file" in settings) {
    mesh = await readMesh(scenarioFile(scenario, settings.file), settings.file, (name) => scenarioFile(scenario, name));
  } else mesh = generateShape(settings, refuse);

  let factors: Vec3 = settings.scale ?? [1, 1, 1];
  if (settings.size !== undefined) {
    const side = longestSide(mesh), factor = settings.size / side;
    if (side === 0) refuse(["size"], "the mesh cannot be given a size, because all its faces lie in one point");
    factors = [factor, factor, factor];
  }
  scaleInPlace(mesh, factors);
  if (!mesh.positions.every(Number.isFinite)) {
    refuse([settings.scale ? "scale" : "size"], "the mesh's coordinates are too large to compute with");
  }
  return { mesh, factors };
}

/** A file that was read with the scenario. */
export function scenarioFile({ source }: Scenario, name: string): Uint8Array {
  const bytes = source.files.get(name);
  if (!bytes) throw new InputError({ message: `the file "${name}" is missing`, place: source.placeOf(["mesh"]) });
  return bytes;
}

/** Of the box around the vertices that faces use: a stray point must not shrink the surface. */
function longestSide({ positions, triangles }: Mesh): number {
  let longest = 0;
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity, high = -Infinity;
    for (const vertex of triangles) {
      low = Math.min(low, positions[3 * vertex + axis]);
      high = Math.max(high, positions[3 * vertex + axis]);
    }
    longest = Math.max(longest, high - low);
  }
  return longest;
}

function scaleInPlace({ positions }: Mesh, factors: Vec3): void {
  for (let i = 0; i < positions.length; i++) positions[i] *= factors[i % 3];
}
