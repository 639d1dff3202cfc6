// Finds what stands or hangs over a piece of floor, as polygons in plan.
import { area, type Path64 } from "clipper2-ts";
import { clipPolygon } from "../../math/polygons.ts";
import { scramble } from "../../math/random.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { FaceTree } from "../face-tree.ts";
import { faceArea, type Mesh } from "../mesh.ts";
import { cornersOf } from "../surface.ts";
import { type Facet, heightAt, type Plane } from "./facets.ts";
import { footArea, HALF_WALL, type LevelRules, SEAM, stepHeight, TOUCH, upwardness } from "./plan.ts";
import { anticlockwise, convexHull, encloses, inPlan, reachesInto, stripRound, UNITS } from "./polygons.ts";

/** Metres. Of two floors that are this near in height, the later one gives way. */
const SAME_HEIGHT = TOUCH / 3;
/** A face that looks down this much cannot be stepped over, however low it hangs, unless it is smaller than a foot. */
const UNDERSIDE = -0.5;

/** In units: polygons that overlap by less only touch. */
const GRAZE = TOUCH / 10 * UNITS;

export interface Level {
  /** Its floors come first. */
  mesh: Mesh;
  tree: FaceTree;
  /** By face of a floor. */
  facetOf: Int32Array;
  facets: Facet[];
  rules: LevelRules;
}

/** Anticlockwise, and counted from the plane's origin. */
export interface Shadows {
  /** Of what is too high to step on and too low to walk under. */
  obstacles: Path64[];
  /** Of what is within a step. A riser may join it to the floor, so it has to be cut exactly. */
  steps: Path64[];
  isHidden: boolean;
}

/**
 * On the part of a plane within the hull of some of its points. `facet` is its number, if it is one. If one shadow
 * covers it all, the rest are not looked for.
 */
export function shadowsOn(level: Level, plane: Plane, points: Vec3[], facet = -1): Shadows {
  const { mesh, tree, facets, facetOf, rules } = level, { positions, triangles } = mesh, step = stepHeight(rules);
  const ceiling = Math.max(rules.headroom, step + TOUCH) - TOUCH / 2;
  const hull = convexHull(points.map((point) => inPlan(point, plane.origin))), seen = new Set<number>();
  const shadows: Shadows = { obstacles: [], steps: [], isHidden: false };
  const above = (at: number): number => positions[at + 2] - heightAt(plane, positions[at], positions[at + 1]);
  const overPlane = ([x, y, z]: Vec3): Vec3 => [x, y, z - heightAt(plane, x, y)];
  let lastFacet = -1;

  for (const face of tree.around([...points, ...points.map(([x, y, z]): Vec3 => [x, y, z + ceiling])], HALF_WALL)) {
    const other = face < facetOf.length ? facetOf[face] : -1, isFloor = other >= 0;
    const a = above(3 * triangles[3 * face]),
      b = above(3 * triangles[3 * face + 1]),
      c = above(3 * triangles[3 * face + 2]);
    const low = Math.min(a, b, c), high = Math.max(a, b, c);
    if (high < -SAME_HEIGHT || low > ceiling || (isFloor && (other === facet || other === lastFacet))) continue;
    const isLid = isFloor ||
      (low < step && upwardness(mesh, face) < UNDERSIDE && faceArea(mesh, face) > footArea(rules));
    const lowest = !isLid ? step : !isFloor ? HALF_WALL : other < facet ? -SAME_HEIGHT : SAME_HEIGHT;
    if (high <= lowest) continue;

    const isWhole = isFloor && facets[other].isConvex;
    if (isWhole) lastFacet = other;
    const corners = between((isWhole ? facets[other].rings[0] : cornersOf(mesh, face)).map(overPlane), lowest, ceiling);
    const polygon = corners.map((point) => inPlan(point, plane.origin));
    if (polygon.length < 2 || !reachesInto(hull, polygon, isLid ? GRAZE : -HALF_WALL * UNITS)) continue;
    const shadow = (isLid ? undefined : stripRound(polygon, HALF_WALL * UNITS)) ?? anticlockwise(polygon);
    if (!(area(shadow) > 0 && reachesInto(hull, shadow, GRAZE) && reachesInto(shadow, hull, GRAZE))) continue;
    const isStep = isLid && corners.some((point) => point[2] <= step), key = fingerprint(shadow) + +isStep;
    if (seen.has(key)) continue;
    seen.add(key);
    (isStep ? shadows.steps : shadows.obstacles).push(shadow);
    if (facet >= 0 && encloses(shadow, hull, SEAM * UNITS)) return { ...shadows, isHidden: true };
  }
  return shadows;
}

function between(polygon: Vec3[], low: number, high: number): Vec3[] {
  if (polygon.every((point) => point[2] >= low && point[2] <= high)) return polygon;
  return clipPolygon(clipPolygon(polygon, (point) => point[2] - low), (point) => high - point[2]);
}

/** The same for polygons with the same corners, in any order: the faces of a box, or of a stack, cast few shadows. */
function fingerprint(polygon: Path64): number {
  let sum = 0;
  for (const { x, y } of polygon) {
    const i = Math.round(x / GRAZE), j = Math.round(y / GRAZE);
    sum += scramble(i + scramble(j)) * 2 ** 16 + (scramble(j + scramble(i)) >>> 16);
  }
  return sum;
}
