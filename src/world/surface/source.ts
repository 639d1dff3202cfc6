// From the `mesh` key to triangles: read, generated or made from an image, and scaled.
import { InputError } from "../../errors.ts";
import type { Vec3 } from "../../math/vector.ts";
import { readMesh } from "../../mesh/formats/read.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { generateShape } from "../../mesh/shapes/generate.ts";
import type { Refuse } from "../../scenario/finding.ts";
import { scenarioFile } from "../../scenario/named-files.ts";
import type { Scenario } from "../../scenario/types.ts";
import type { Displacement, Terrain } from "../../terrain/types.ts";

/** A mesh, and the factors by which its x, y and z were scaled. */
export interface ScaledSource {
  mesh: Mesh;
  factors: Vec3;
  /** What the mesh was made from, if that was an image. */
  relief?: { terrain?: Terrain; displacement?: Displacement };
}

export const isFloorPlan = ({ mesh }: Scenario): boolean =>
  "shape" in mesh
    ? mesh.shape === "floor"
    : "file" in mesh && /\.wkt$/i.test(mesh.file) && mesh.up === "y" && !mesh.displace;

/** A scenario's mesh as read or generated, scaled about its origin. Nothing is re-centred, swapped or repaired. */
export async function sourceMesh(scenario: Scenario): Promise<Mesh> {
  return (await scaledSource(scenario)).mesh;
}

export async function scaledSource(scenario: Scenario): Promise<ScaledSource> {
  const { mesh: settings, source } = scenario;
  const refuse: Refuse = (path, message, hint) => {
    throw new InputError({ message, place: source.placeOf(["mesh", ...path]), hint });
  };
  if ("heightmap" in settings) {
    const { heightmapSource } = await import("../../terrain/heightmap.ts");
    const { terrain, ...scaled } = await heightmapSource(settings, (name) => scenarioFile(scenario, name), refuse);
    return { ...scaled, relief: { terrain } };
  }

  let mesh: Mesh;
  if ("file" in settings) {
    const read = (name: string) => scenarioFile(scenario, name);
    mesh = await readMesh(read(settings.file), settings.file, read, { uvs: settings.displace !== undefined });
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
  if (!("file" in settings) || !settings.displace) return { mesh, factors };

  const { decodeImage } = await import("../../terrain/image.ts");
  const { displace } = await import("../../terrain/displace.ts");
  const { mendedWithUvs } = await import("../../terrain/displace-mend.ts");
  mesh = mendedWithUvs(mesh, Math.max(...factors));
  const { map } = settings.displace, { positions, triangles, uvs } = mesh;
  const displaced = displace(mesh, decodeImage(scenarioFile(scenario, map), map), settings.displace, refuse);
  return {
    mesh: displaced,
    factors,
    relief: { displacement: { base: { positions, triangles, uvs }, ...settings.displace } },
  };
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
