// Merges the shadows on a floor into outlines with no more detail than an agent can walk into.
import { area, Clipper, EndType, FillRule, inflatePaths, JoinType, type Path64, union } from "clipper2-ts";
import { gapWidth, HALF_WALL, type LevelRules } from "./plan.ts";
import { convexHull, splitPolygon, UNITS, wholeUnits } from "./polygons.ts";
import type { Shadows } from "./shadows.ts";

/** Of the radius: the side of a cell whose shadows count as their hull. A body dips 4% of its radius into such a cell. */
const CELL = 0.4;
/** Shadows in a cell that are quicker to unite than to split again. */
const FEW_SHADOWS = 12;
/** Of an agent's width: narrower gaps between obstacles are filled. */
const NARROW = 0.9;
/** Metres by which an outline may move when it is simplified. Both sides of a wall together cannot take it away. */
const TOLERANCE = HALF_WALL / 2;
/** Square radii. On a smaller floor, filling gaps takes longer than the faces that it saves. */
const SMALL_FLOOR = 8;
/** Corners are kept sharp down to an angle of about 2 / this, in radians. */
const MITRE = 8;

type Box = [lowX: number, lowY: number, highX: number, highY: number];

/** `outline` has the rings of the floor. The result is to be filled by the non-zero rule. */
export function mergeShadows({ obstacles, steps }: Shadows, outline: Path64[], rules: LevelRules): Path64[] {
  const radius = rules.radius * UNITS, { left, top, right, bottom } = Clipper.getBoundsPaths(outline);
  const box: Box = [left - radius, top - radius, right + radius, bottom + radius];
  let merged = thinOut(within(obstacles, box), box, CELL * radius, []).map(wholeUnits);
  const isLarge = Clipper.areaPaths(outline) > SMALL_FLOOR * radius * radius;
  if (isLarge && merged.length > 0) {
    const rough = Clipper.simplifyPaths(union(merged, FillRule.NonZero), 2);
    merged = Clipper.simplifyPaths(closed(rough, NARROW * radius, JoinType.Square), TOLERANCE * UNITS);
  }
  if (steps.length === 0) return merged;
  // A strip of floor that shows through a crack in a higher one would take the place of the bridge over that crack.
  const lids = steps.map(wholeUnits);
  return [
    ...merged,
    ...isLarge ? closed(union(lids, FillRule.NonZero), gapWidth(rules) * UNITS / 2, JoinType.Miter) : lids,
  ];
}

/** The morphological closing: it fills what is narrower than twice `reach`. */
function closed(paths: Path64[], reach: number, join: JoinType): Path64[] {
  const grown = inflatePaths(paths, reach, join, EndType.Polygon, MITRE);
  return inflatePaths(grown, -reach, JoinType.Miter, EndType.Polygon, MITRE);
}

function within(polygons: Path64[], box: Box): Path64[] {
  return box.reduce((rest, at, side) => {
    const halves: [Path64[], Path64[]] = [[], []];
    for (const polygon of rest) splitPolygon(polygon, side % 2 ? "y" : "x", at, ...halves);
    return halves[side < 2 ? 1 : 0];
  }, polygons);
}

/** Halves the box until few polygons are left in it, or it is one cell. Adds polygons that cover the same to `result`. */
function thinOut(polygons: Path64[], box: Box, cell: number, result: Path64[]): Path64[] {
  const width = box[2] - box[0], depth = box[3] - box[1];
  const whole = polygons.length > FEW_SHADOWS && polygons.find((polygon) => area(polygon) > 0.9999 * width * depth);
  if (whole) result.push(whole);
  else if (polygons.length <= FEW_SHADOWS) result.push(...polygons);
  else if (Math.max(width, depth) <= cell) result.push(convexHull(polygons.flat()));
  else {
    const side = +(depth > width),
      at = Math.round((box[side] + box[side + 2]) / 2),
      halves: [Path64[], Path64[]] = [[], []];
    for (const polygon of polygons) splitPolygon(polygon, side ? "y" : "x", at, ...halves);
    thinOut(halves[0], box.with(side + 2, at) as Box, cell, result);
    thinOut(halves[1], box.with(side, at) as Box, cell, result);
  }
  return result;
}
