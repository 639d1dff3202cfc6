// Tells quickly that a small floor lies wholly under others, as the planks in a stack do.
import type { Point64 } from "clipper2-ts";
import type { Vec3 } from "../../math/vector.ts";
import { type Facet, heightAt } from "./facets.ts";
import { gapWidth, SEAM, stepHeight } from "./plan.ts";
import { encloses, inPlan, UNITS } from "./polygons.ts";
import type { Level } from "./shadows.ts";

const MOST_SAMPLES = 800;

/** By samples that are nearer together than a crack is wide, so that what shows between them is bridged. */
export function isHidden({ tree, facets, facetOf, rules }: Level, facet: Facet): boolean {
  const [ring] = facet.rings, gap = gapWidth(rules), step = stepHeight(rules), { origin } = facet;
  if (ring.length > MOST_SAMPLES) return false;
  const above = ([x, y, z]: Vec3): number => z - heightAt(facet, x, y), lids = new Set<Facet>();
  for (const face of tree.around(ring.flatMap(([x, y, z]): Vec3[] => [[x, y, z + SEAM], [x, y, z + step]]), 0)) {
    const other = facets[facetOf[face]];
    if (face < facetOf.length && other.isConvex && other.rings[0].every((point) => above(point) > SEAM)) {
      lids.add(other);
    }
  }
  if (lids.size === 0 || facet.rings.length > 1) return false;

  const outline = ring.map((point) => inPlan(point, origin)), samples = [...outline], spacing = 0.7 * gap * UNITS;
  const [xs, ys] = [outline.map(({ x }) => x), outline.map(({ y }) => y)];
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  if (outline.length + (right - left) * (top - bottom) / spacing ** 2 > MOST_SAMPLES) return false;
  for (let x = left + spacing / 2; x < right; x += spacing) {
    for (let y = bottom + spacing / 2; y < top; y += spacing) {
      if (!facet.isConvex || encloses(outline, [{ x, y }], spacing / 2)) samples.push({ x, y });
    }
  }
  const covers = [...lids].map(({ rings }) => rings[0].map((point) => inPlan(point, origin)));
  let last = covers[0];
  const isCovered = (sample: Point64): boolean => {
    const holds = (cover: Point64[]): boolean => encloses(cover, [sample], gap * UNITS / 2);
    return holds(last) || covers.some((cover) => holds(last = cover));
  };
  return samples.every(isCovered);
}
