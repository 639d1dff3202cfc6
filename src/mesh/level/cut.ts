// Takes from a facet what lies under a wall, a prop, a low ceiling or another floor, and triangulates the rest.
import { area, Clipper, Clipper64, ClipType, FillRule, type Path64, type PolyPath64, PolyTree64 } from "clipper2-ts";
import { boundsOf, type Vec3 } from "../../math/vector.ts";
import { triangulateRings } from "../formats/triangulate.ts";
import { cornersOf } from "../surface.ts";
import { type Facet, heightAt } from "./facets.ts";
import { isHidden } from "./hidden.ts";
import { mergeShadows } from "./merge.ts";
import { SEAM, TOUCH } from "./plan.ts";
import { inPlan, UNITS, wholeUnits } from "./polygons.ts";
import { type Level, shadowsOn } from "./shadows.ts";

/** The corners of triangles, three by three. */
export interface CutFacet {
  open: Vec3[];
  /** What obstacles stand or hang over. It can still be seen, between the legs of a table. */
  covered: Vec3[];
}

export function cutFacet(level: Level, facet: Facet, number: number): CutFacet {
  const shadows = isHidden(level, facet) ? undefined : shadowsOn(level, facet, facet.rings.flat(), number);
  if (!shadows || shadows.isHidden) return { open: [], covered: [] };
  if (shadows.obstacles.length + shadows.steps.length === 0 && facet.faces.length <= 2) {
    return { open: facet.faces.flatMap((face) => cornersOf(level.mesh, face)), covered: [] };
  }
  const outline = facet.rings.map((ring) => wholeUnits(ring.map((point) => inPlan(point, facet.origin))));
  const { obstacles, all } = mergeShadows(shadows, outline, level.rules);
  return {
    open: clipped(facet, outline, ClipType.Difference, all),
    covered: obstacles ? clipped(facet, outline, ClipType.Intersection, obstacles) : [],
  };
}

function clipped(facet: Facet, outline: Path64[], operation: ClipType, shadows: Path64[]): Vec3[] {
  const clipper = new Clipper64(), result = new PolyTree64(), corners: Vec3[] = [], { origin } = facet;
  clipper.preserveCollinear = false;
  clipper.addSubject(outline);
  clipper.addClip(shadows);
  clipper.execute(operation, FillRule.NonZero, result);

  const [[, , low], [, , high]] = boundsOf(facet.rings.flat(2));
  for (const polygon of polygonsOf(result)) {
    const rings = Clipper.simplifyPaths(polygon, TOUCH / 10 * UNITS), points = rings.flat();
    let start = 0;
    const holeStarts = rings.map((ring) => start += ring.length).slice(0, -1);
    const triangles = triangulateRings(points.flatMap(({ x, y }) => [x, y]), holeStarts);
    for (let first = 0; first < triangles.length; first += 3) {
      const piece = triangles.slice(first, first + 3).map((index) => points[index]);
      for (const point of isShaving(piece) ? [] : piece) {
        const x = origin[0] + point.x / UNITS, y = origin[1] + point.y / UNITS;
        // The plane of a sliver is mostly rounding, and a point just beside it could land anywhere.
        corners.push([x, y, Math.min(high, Math.max(low, heightAt(facet, x, y)))]);
      }
    }
  }
  return corners;
}

/** A triangle that is thinner than a seam would be stitched onto itself, and leave a slit. */
function isShaving(piece: Path64): boolean {
  const longest = Math.max(...piece.map(({ x, y }, k) => Math.hypot(x - piece.at(k - 1)!.x, y - piece.at(k - 1)!.y)));
  return 2 * Math.abs(area(piece)) < SEAM * UNITS * longest;
}

/** Each outline, followed by its holes. */
function polygonsOf(parent: PolyPath64): Path64[][] {
  const childrenOf = (node: PolyPath64): PolyPath64[] => Array.from({ length: node.count }, (_, i) => node.child(i));
  return childrenOf(parent).flatMap((outline) => {
    const holes = childrenOf(outline);
    return [[outline, ...holes].map(({ poly }) => poly!), ...holes.flatMap(polygonsOf)];
  });
}
