// Lays a scenario's obstacles on its surface. The fixed ones become holes. The others shape the routes while they
// stand.
import { InputError } from "../../errors.ts";
import { axisNumber, boundsOf } from "../../math/vector.ts";
import { SurfaceEditor } from "../../mesh/editor.ts";
import { invertedFaces } from "../../mesh/outside.ts";
import { faceCount, type Surface } from "../../mesh/surface.ts";
import { type Box, cutBox } from "../../regions/box.ts";
import { cutOutline, refineWhere, thickened, uprightOn, withoutFootprints } from "../../regions/footprints.ts";
import { boxAround, SOLE } from "../../regions/solids.ts";
import type { Obstacle, Scenario, Solid } from "../../scenario/types.ts";
import { headroomOf } from "./base.ts";

/** In radii: the longest edge where an obstacle may pass. And the most faces that are added for one. */
const SWEPT_EDGE = 4, SWEPT_BUDGET = 20_000;

export const dynamicObstacles = ({ obstacles }: Scenario): Obstacle[] => obstacles.filter(({ isFixed }) => !isFixed);

export const sidesOf = ({ mesh }: Scenario, surface: Surface): Uint8Array =>
  invertedFaces(surface, axisNumber(mesh.up));

/** `radius` is that of the widest agent. */
export function withoutFixedObstacles(scenario: Scenario, surface: Surface, radius: number): Surface {
  const solids = scenario.obstacles.filter(({ isFixed }) => isFixed).map(thickened);
  if (solids.length === 0) return surface;
  const editor = new SurfaceEditor(surface), inverted = sidesOf(scenario, surface);
  const upright = uprightOn(editor, (face) => inverted[editor.sources[face]]);
  const height = headroomOf(scenario, radius) * 0.99;
  for (const solid of solids) cutOutline(editor, solid, upright, height);
  const rest = withoutFootprints(editor, solids, upright, height);
  if (faceCount(rest) > 0) return rest;
  throw new InputError({
    message: "the obstacles cover the whole surface",
    place: scenario.source.placeOf(["obstacles"]),
  });
}

/** Gives routes the vertices that they need to go round the obstacles that can change, and round `fixed` objects. */
export function cutForSolids(scenario: Scenario, surface: Surface, radii: number[], fixed: Solid[]): Surface {
  if (dynamicObstacles(scenario).length + fixed.length === 0) return surface;
  let editor = new SurfaceEditor(surface);
  for (const obstacle of dynamicObstacles(scenario)) {
    const { keyframes } = obstacle, places = keyframes.length > 0 ? keyframes.map(({ at }) => at) : [obstacle.centre];
    if (keyframes.length === 0 && scenario.deform.length === 0) continue;
    const swept = boundsOf(places.flatMap((centre) => boxAround({ ...obstacle, centre }, 2 * radii[0]).flat()));
    refineWhere(editor, swept, SWEPT_EDGE * radii[0], { budget: SWEPT_BUDGET, flips: true });
  }
  for (const solid of fixed.filter(({ turn }) => turn)) {
    refineWhere(editor, boxAround(solid, 2 * radii[0]), 1.5 * radii[0], { budget: SWEPT_BUDGET, flips: true });
  }
  const refined = editor.finish(), inverted = sidesOf(scenario, refined);
  editor = new SurfaceEditor(refined);
  const upright = uprightOn(editor, (face) => inverted[editor.sources[face]]);
  for (const door of dynamicObstacles(scenario).filter(({ keyframes }) => keyframes.length === 0)) {
    for (const margin of [0, ...radii]) cutOutline(editor, door, upright, 2 * radii[0], margin);
  }
  const tallest = Math.max(2 * radii[0], ...scenario.groups.map(({ abilities }) => abilities?.height ?? 0));
  for (const solid of fixed.filter(({ turn }) => !turn)) {
    // It is in the way of the floors under it, up to the tallest agent. Only its sides need cuts.
    const [low, high] = boxAround(solid, 0), { axis } = solid, far = 1e9;
    for (const margin of [0, ...radii]) {
      const [from, to] = boxAround(solid, margin), top = (solid.isCeiling ? low : high)[axis] - 2 * SOLE;
      cutBox(
        editor,
        [from.with(axis, -far), to.with(axis, far)] as Box,
        [from.with(axis, low[axis] - tallest), to.with(axis, top)] as Box,
      );
    }
  }
  return editor.finish();
}
