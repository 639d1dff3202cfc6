// A path over the surface, from points in space.
import { distance, mix, type Vec3 } from "../math/vector.ts";
import type { SurfaceEditor } from "../mesh/editor.ts";
import { createLocator, type Locator } from "../mesh/locate.ts";
import { cornersOf, type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import type { Box } from "./box.ts";
import { refineWhere } from "./footprints.ts";

/** The most faces that are added for one stretch of a path, or for one disc. */
const REFINING_BUDGET = 20_000;

/** The points of the surface that are nearest to a straight stretch, at most `spacing` apart. Its end is left out. */
export function layStretch(locate: Locator, from: Vec3, to: Vec3, spacing: number): SurfacePoint[] {
  const count = Math.max(1, Math.ceil(distance(from, to) / spacing));
  return Array.from({ length: count }, (_, i) => locate(mix(from, to, i / count)));
}

/** Splits edges down to `longest` within `reach` of the points of the surface that are nearest to a path. */
export function refineAlong(editor: SurfaceEditor, path: Vec3[], reach: number, longest: number): void {
  const before = editor.finish(), locate = createLocator(before);
  path.forEach((from, i) => {
    const points = layStretch(locate, from, path[i + 1] ?? from, reach).map((point) => worldPosition(before, point));
    const box = [Math.min, Math.max].map((pick, side) =>
      [0, 1, 2].map((axis) =>
        points.reduce((most, point) => pick(most, point[axis]), points[0][axis]) + (side ? reach : -reach)
      )
    ) as Box;
    const matters = (face: number): boolean => {
      const [a, b, c] = cornersOf(editor, face), size = Math.max(distance(a, b), distance(a, c));
      return points.some((point) => distance(point, a) <= reach + size);
    };
    refineWhere(editor, box, longest, { matters, budget: REFINING_BUDGET, flips: true });
  });
}
