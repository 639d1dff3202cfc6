import { InputError } from "../errors.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Scenario } from "../scenario/types.ts";
import { readMesh } from "./formats/read.ts";
import type { Mesh } from "./mesh.ts";
import { generateShape } from "./shapes/generate.ts";
import type { Refuse } from "./shapes/refuse.ts";

/** A scenario's mesh as read or generated, scaled about its origin. Nothing is re-centred, swapped or repaired. */
export async function sourceMesh({ mesh: settings, source }: Scenario): Promise<Mesh> {
  const refuse: Refuse = (path, message, hint) => {
    throw new InputError({ message, place: source.placeOf(["mesh", ...path]), hint });
  };
  let mesh: Mesh;
  if ("file" in settings) {
    const bytes = source.files.get(settings.file) ?? refuse(["file"], `the file "${settings.file}" is missing`);
    mesh = await readMesh(bytes, settings.file);
  } else mesh = generateShape(settings, refuse);

  if (settings.size !== undefined) {
    const side = longestSide(mesh), factor = settings.size / side;
    if (side === 0) refuse(["size"], "the mesh cannot be given a size, because all its faces lie in one point");
    scaleInPlace(mesh, [factor, factor, factor]);
  } else if (settings.scale) scaleInPlace(mesh, settings.scale);
  if (!mesh.positions.every(Number.isFinite)) {
    refuse([settings.scale ? "scale" : "size"], "the mesh's coordinates are too large to compute with");
  }
  return mesh;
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
