// Refuses a crowd that cannot fit on its mesh, and says what would.
import { InputError, type Problem } from "../../errors.ts";
import { largest } from "../../math/arrays.ts";
import { subtract } from "../../math/vector.ts";
import { describeSurface } from "../../mesh/describe.ts";
import { meshArea } from "../../mesh/mesh.ts";
import type { Surface } from "../../mesh/surface.ts";
import type { Scenario } from "../../scenario/types.ts";
import { formatNumber, rounded } from "../../wording.ts";
import type { AgentGroup } from "./groups.ts";
import { DENSEST } from "./packing.ts";

/** A crowd that covers this share of its ground walks freely. */
const COMFORTABLE = 0.08;
/** In radii: the mean width that a narrow surface needs, as agents start clear of its borders. */
const COMFORTABLE_WIDTH = 6;

export const footprint = (radii: Float32Array): number =>
  radii.reduce((sum, radius) => sum + Math.PI * radius * radius, 0);

/** A sentence that names the `size` at which the mesh has room for agents of these radii. */
export function sizeHint(mesh: Surface, radii: Float32Array): string {
  const { area, borderLength, bounds: [low, high] } = describeSurface(mesh), side = largest(subtract(high, low));
  const forArea = Math.sqrt(Math.max(footprint(radii) / COMFORTABLE, 400 * largest(radii) ** 2) / area);
  const forWidth = COMFORTABLE_WIDTH * largest(radii) * borderLength / (2 * area);
  const wanted = side * Math.max(2, forArea, forWidth);
  const unit = 10 ** Math.floor(Math.log10(wanted) - 1);
  const size = Number((Math.ceil(wanted / unit) * unit).toPrecision(2));
  return `Its longest side is ${rounded(side)} m. With \`size: ${size}\` in \`mesh\` they would fit.`;
}

/** A quick test, before the work of preparing the surface. Agents with `positions` are taken as given. */
export function checkRoom({ source }: Scenario, mesh: Surface, groups: AgentGroup[], radii: Float32Array): void {
  const scattered = groups.filter(({ spawn, stream }) => !stream && (spawn === "anywhere" || !("positions" in spawn)));
  const needed = scattered.reduce((sum, { first, end }) => sum + footprint(radii.subarray(first, end)), 0);
  const area = meshArea(mesh);
  if (needed <= DENSEST * area && footprint(Float32Array.of(largest(radii))) <= area) return;
  const agents = radii.length === 1 ? "1 agent" : `${formatNumber(radii.length)} agents`;
  const problem: Problem = {
    message: `the mesh is too small for ${agents}: its area is ${rounded(area)} m²`,
    place: source.placeOf(["mesh"]),
    hint: sizeHint(mesh, radii),
  };
  throw new InputError(problem);
}
