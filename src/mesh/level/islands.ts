// Sets apart the islands of floor that are of no use: those that nobody fits on, and those inside tall props.
import { bucketBy } from "../../math/arrays.ts";
import { pierce } from "../../math/polygons.ts";
import { distance, dot, mix, type Vec3 } from "../../math/vector.ts";
import { componentsOf, connect } from "../connect.ts";
import { areaNormal, faceArea, type Mesh, someFaces } from "../mesh.ts";
import { BORDER, cornersOf, edgeSegment, type Surface } from "../surface.ts";
import { clearanceAt } from "../walls.ts";
import { LEAST_STEP } from "./plan.ts";
import type { Level } from "./shadows.ts";

/** Up and to four sides, and askew so that they miss edges. None goes down, since props often have no bottom. */
const RAYS: Vec3[] = [
  [1.1e-4, 2.3e-4, 1],
  [1, 1.7e-4, 1.3e-4],
  [-1, 1.9e-4, 1.1e-4],
  [2.9e-4, 1, 1.2e-4],
  [3.1e-4, -1, 1.4e-4],
];
/** Metres. No prop is larger. */
const RAY_LENGTH = 1000;

/**
 * Of the radius: an island stays if it has room for a disc of the first size, and goes if it has none for the second.
 */
const FITS = 0.9, TOO_SMALL = 0.7;

/** The largest part always stays: a floor in a building whose walls face outwards is not buried. */
export function sortIslands(floors: Mesh, level: Level): Record<"useful" | "small", Mesh> {
  const surface = connect(floors),
    { count, ofFace } = componentsOf(surface),
    { starts, items } = bucketBy(ofFace, count);
  const areas = Float64Array.from(ofFace, (_, face) => faceArea(floors, face));
  const islands = Array.from({ length: count }, (_, i) => {
    const faces = [...items.subarray(starts[i], starts[i + 1])].sort((a, b) => areas[b] - areas[a]);
    return { faces, area: faces.reduce((sum, face) => sum + areas[face], 0) };
  });
  const largest = islands.reduce((best, island) => island.area > best.area ? island : best, islands[0]);
  const { radius } = level.rules,
    kinds = islands.map((island) => {
      if (island === largest) return "useful";
      if (island.area < Math.PI * (FITS * radius) ** 2 || !hasRoom(surface, island.faces, radius)) return "small";
      const [a, b, c] = cornersOf(floors, island.faces[0]), [x, y, z] = mix(mix(a, b, 0.47), c, 0.31);
      return RAYS.every((ray) => leavesSolid(level, [x, y, z + LEAST_STEP], ray)) ? "buried" : "useful";
    });
  const [useful, small] = ["useful", "small"].map((kind) => someFaces(floors, (face) => kinds[ofFace[face]] === kind));
  return { useful, small };
}

/** By branch and bound: no point of a triangle has more room than its middle has, plus the way there. */
function hasRoom(surface: Surface, faces: number[], radius: number): boolean {
  const walls = faces.flatMap((face) => [3 * face, 3 * face + 1, 3 * face + 2])
    .filter((edge) => surface.twins[edge] === BORDER).map((edge) => edgeSegment(surface, edge));
  const pending = faces.toReversed().map((face) => cornersOf(surface, face));
  while (pending.length > 0) {
    const corners = pending.pop()!, middle = mix(mix(corners[0], corners[1], 0.5), corners[2], 1 / 3);
    const room = clearanceAt(walls, middle);
    if (room >= TOO_SMALL * radius) return true;
    if (room + Math.max(...corners.map((corner) => distance(corner, middle))) < FITS * radius) continue;
    const sides = corners.map((corner, k) => distance(corner, corners[(k + 1) % 3])),
      first = sides.indexOf(Math.max(...sides));
    const [a, b, c] = [0, 1, 2].map((k) => corners[(first + k) % 3]);
    pending.push([a, mix(a, b, 0.5), c], [mix(a, b, 0.5), b, c]);
  }
  return false;
}

/** Whether the ray, at some point, has come out of more solids than it went into. */
function leavesSolid({ mesh, tree }: Level, from: Vec3, ray: Vec3): boolean {
  const to = from.map((part, axis) => part + RAY_LENGTH * ray[axis]) as Vec3, hits: { at: number; way: number }[] = [];
  for (const face of tree.around([from, to], 0)) {
    const at = pierce(from, to, cornersOf(mesh, face));
    if (at) hits.push({ at, way: Math.sign(dot(ray, areaNormal(mesh, face))) });
  }
  let depth = 0;
  return hits.sort((p, q) => p.at - q.at).some(({ way }) => (depth += way) > 0);
}
