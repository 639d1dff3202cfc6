// Merges the shadows on a floor into outlines with no more detail than an agent can walk into.
import { Clipper, EndType, FillRule, inflatePaths, JoinType, type Path64, union } from "clipper2-ts";
import { type Bounds, thinOut } from "./cells.ts";
import { gapWidth, HALF_WALL, type LevelRules } from "./plan.ts";
import { splitPolygon, turn, UNITS, wholeUnits } from "./polygons.ts";
import type { Shadows } from "./shadows.ts";

/**
 * Of the radius: the side of a cell whose shadows count as their hull. A body dips 4% of its radius into such a cell.
 */
const CELL = 0.4;
/** Of an agent's width: narrower gaps between obstacles are filled. */
const NARROW = 0.9;
/** Of the radius: a body dips 5% of its radius into a notch of this width. */
const NOTCH = 0.62;
/** Metres by which an outline may move when it is simplified. Both sides of a wall together cannot take it away. */
const TOLERANCE = HALF_WALL / 2;
/** Square radii. On a smaller floor, filling gaps takes longer than the faces that it saves. */
const SMALL_FLOOR = 8;
/** Corners are kept sharp down to an angle of about 2 / this, in radians. */
const MITRE = 8;

/** To be filled by the non-zero rule. */
export interface MergedShadows {
  all: Path64[];
  /** Those of obstacles alone, on a floor that is large enough to merge them on. */
  obstacles?: Path64[];
}

/** `outline` has the rings of the floor. */
export function mergeShadows({ obstacles, steps }: Shadows, outline: Path64[], rules: LevelRules): MergedShadows {
  const radius = Math.ceil(rules.radius * UNITS), { left, top, right, bottom } = Clipper.getBoundsPaths(outline);
  const box: Bounds = [left - radius, top - radius, right + radius, bottom + radius];
  let merged = thinOut(within(obstacles, box), box, Math.ceil(CELL * radius)).map(wholeUnits);
  const isLarge = Clipper.areaPaths(outline) > SMALL_FLOOR * radius * radius;
  if (isLarge && merged.length > 0) {
    const rough = Clipper.simplifyPaths(union(merged, FillRule.NonZero), 2);
    const filled = closed(rough, NARROW * radius, JoinType.Square).map((ring) => withoutNotches(ring, NOTCH * radius));
    merged = Clipper.simplifyPaths(filled, TOLERANCE * UNITS);
  }
  const all = [...merged, ...steps.map(wholeUnits)];
  if (!isLarge || steps.length === 0) return { all, obstacles: isLarge ? merged : undefined };
  // A strip of floor that shows through a crack in a higher one would take the place of the bridge over that crack.
  return { all: closed(union(all, FillRule.NonZero), gapWidth(rules) * UNITS / 2, JoinType.Miter), obstacles: merged };
}

/** Fills each notch in a shadow's ring whose mouth is no wider than `width`. */
function withoutNotches(ring: Path64, width: number): Path64 {
  const kept: Path64 = [];
  for (const point of ring) {
    while (kept.length >= 2) {
      const before = kept[kept.length - 2];
      if (turn(before, kept.at(-1)!, point) > 0 || Math.hypot(point.x - before.x, point.y - before.y) > width) break;
      kept.pop();
    }
    kept.push(point);
  }
  return kept;
}

/** The morphological closing: it fills what is narrower than twice `reach`. */
function closed(paths: Path64[], reach: number, join: JoinType): Path64[] {
  const grown = inflatePaths(paths, reach, join, EndType.Polygon, MITRE);
  return inflatePaths(grown, -reach, JoinType.Miter, EndType.Polygon, MITRE);
}

function within(polygons: Path64[], box: Bounds): Path64[] {
  return box.reduce((rest, at, side) => {
    const halves: [Path64[], Path64[]] = [[], []];
    for (const polygon of rest) splitPolygon(polygon, side % 2 ? "y" : "x", at, ...halves);
    return halves[side < 2 ? 1 : 0];
  }, polygons);
}
