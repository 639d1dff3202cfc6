// Decides whether a mesh is too fine for its crowd, and simplifies it if so.
import { MAX_MEMBERS } from "../../charts/select.ts";
import { cached } from "../../host/cached.ts";
import { largest } from "../../math/arrays.ts";
import { faceArea } from "../../mesh/mesh.ts";
import { faceCount, type Surface } from "../../mesh/surface.ts";
import type { Scenario } from "../../scenario/types.ts";
import type { AgentParams } from "../agents/groups.ts";
import { needsOwnVertices } from "../motion/detail.ts";

/** Metres, and the share of the smallest radius, by which the surface may move. */
const TOLERANCE = 0.02, TOLERANCE_PER_RADIUS = 0.08;
/** Charts of up to this many faces on average are left as they are. */
const COMFORTABLE_CHART = 250;
/** Members of all charts together. More would take over a minute and 2 GB to set up. */
const MOST_MEMBERS = 8e7;

export interface Coarsened {
  surface: Surface;
  /** Metres, if the surface had to move farther than it may as a rule. */
  excess?: number;
}

export async function coarsen(scenario: Scenario, fine: Surface, { radius, view }: AgentParams): Promise<Coarsened> {
  const range = 1.2 * largest(view), smallest = radius.reduce((a, b) => Math.min(a, b));
  // A level's floors have been simplified already, with a care for their gaps that this step does not take.
  const isLevel = scenario.mesh.maxSlope !== undefined && !("heightmap" in scenario.mesh);
  if (
    needsOwnVertices(scenario) ||
    chartMembers(fine, range) <= (isLevel ? MOST_MEMBERS : COMFORTABLE_CHART * faceCount(fine))
  ) {
    return { surface: fine };
  }
  const { simplify } = await import("../../mesh/simplify.ts");
  const usual = Math.min(TOLERANCE, TOLERANCE_PER_RADIUS * smallest);
  for (let tolerance = usual;; tolerance *= 2) {
    const surface = cached("simplify", simplify)(fine, tolerance);
    if (chartMembers(surface, range) > MOST_MEMBERS && tolerance < range) continue;
    return { surface, excess: tolerance > usual ? tolerance : undefined };
  }
}

/** A guess at the members of all charts, from the sizes of faces that are numbered in a row and so mostly lie near. */
function chartMembers(surface: Surface, range: number): number {
  const faces = faceCount(surface), run = 16;
  let members = 0;
  for (let first = 0; first < faces; first += run) {
    const count = Math.min(run, faces - first);
    let area = 0;
    for (let face = first; face < first + count; face++) area += faceArea(surface, face);
    members += count * Math.min(faces, MAX_MEMBERS, Math.PI * range * range * count / area);
  }
  return members;
}
