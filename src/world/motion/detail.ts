// What deformers need of the surface that they move.
import { largest } from "../../math/arrays.ts";
import { boundsOf, subtract } from "../../math/vector.ts";
import { type Mesh, meshArea } from "../../mesh/mesh.ts";
import { partOf } from "../../regions/part.ts";
import type { Scenario } from "../../scenario/types.ts";

/** Edges for a wavelength and across a region; and degrees of a twist or bend for an edge. */
const EDGES_PER_WAVE = 10, EDGES_PER_REGION = 12, DEGREES_PER_EDGE = 5;

/** Whether the motion is given for the mesh's own vertices, which simplifying would lose. */
export const needsOwnVertices = ({ deform }: Scenario): boolean =>
  deform.some(({ type }) => type === "morph" || type === "animation");

/** The longest edge that still shows the form of every deformer. */
export function finestEdge({ deform }: Scenario, mesh: Mesh, source: Mesh): number {
  const [low, high] = boundsOf(mesh.positions);
  return deform.reduce((edge, settings) => {
    const { region } = settings;
    const size = !region
      ? largest(subtract(high, low))
      : "at" in region
      ? 2 * region.radius
      : "part" in region
      ? Math.sqrt(meshArea(partOf(source, region.part)))
      : subtract(region.box[1], region.box[0]).sort((a, b) => a - b)[1];
    if (region) edge = Math.min(edge, size / EDGES_PER_REGION);
    if (settings.type === "wave") return Math.min(edge, settings.wavelength / EDGES_PER_WAVE);
    if (settings.type !== "twist" && settings.type !== "bend") return edge;
    return Math.min(edge, size * DEGREES_PER_EDGE / largest(settings.keyframes.map(({ amount }) => Math.abs(amount))));
  }, Infinity);
}
