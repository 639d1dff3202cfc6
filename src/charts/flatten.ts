// Lays the faces of one chart flat. kernels/charts/ does the same for the charts of a surface that deforms.
//
// Berndt et al. start from a projection and iterate LSCM. We hinge each face flat across the edge by which it is
// reached, and stop there: that keeps the distances from the centre better, as `deno task bench charts` shows.
import { dot, mix, subtract, unit } from "../math/vector.ts";
import { centroidOf, cornersOf } from "../mesh/surface.ts";
import type { Scenario } from "../scenario/types.ts";
import { MOST_FACES, type Selection } from "./select.ts";

export type ChartMethod = Scenario["charts"]["method"];

/** x, y of the three corners of each member. */
export interface FlatFaces {
  /** Each face by itself, which is where its agents are put. */
  apart: Float64Array;
  /** With neighbours joined at their corners. Walls are taken from these, so that they have no gaps. */
  joined: Float64Array;
}

export const roomForFaces = (): FlatFaces => ({
  apart: new Float64Array(6 * MOST_FACES),
  joined: new Float64Array(6 * MOST_FACES),
});

export function flatten(chart: Selection, method: ChartMethod, flat = roomForFaces()): FlatFaces {
  if (method === "project") project(chart, flat);
  else unfold(chart, flat);
  return flat;
}

function unfold(
  { surface: { positions, triangles }, count, face, hinged, layout, corners, isFlat, surface }: Selection,
  { apart, joined }: FlatFaces,
): void {
  const [centreX, centreY, centreZ] = centroidOf(surface, face[0]);
  for (let member = 0; member < count; member++) {
    const first = 6 * member;
    let shiftX = 0, shiftY = 0;
    // Round a saddle there is more surface than fits in a plane, and a far face can land on a near one. No face is
    // nearer along the surface than it is in space, so one that lands nearer than that is moved out.
    if (member > 0 && !isFlat) {
      const a = 3 * triangles[3 * face[member]],
        b = 3 * triangles[3 * face[member] + 1],
        c = 3 * triangles[3 * face[member] + 2];
      const inSpace = ((positions[a] + positions[b] + positions[c]) / 3 - centreX) ** 2 +
        ((positions[a + 1] + positions[b + 1] + positions[c + 1]) / 3 - centreY) ** 2 +
        ((positions[a + 2] + positions[b + 2] + positions[c + 2]) / 3 - centreZ) ** 2;
      const x = (hinged[first] + hinged[first + 2] + hinged[first + 4]) / 3;
      const y = (hinged[first + 1] + hinged[first + 3] + hinged[first + 5]) / 3, inChart = x * x + y * y;
      if (inSpace > inChart && inChart > 0) {
        const shortfall = Math.sqrt(inSpace / inChart) - 1;
        shiftX = shortfall * x;
        shiftY = shortfall * y;
      }
    }
    for (let k = 0; k < 3; k++) {
      const at = first + 2 * k, vertex = 2 * corners[3 * member + k];
      apart[at] = hinged[at] + shiftX;
      apart[at + 1] = hinged[at + 1] + shiftY;
      joined[at] = layout[vertex] + shiftX;
      joined[at + 1] = layout[vertex + 1] + shiftY;
    }
  }
}

/** The baseline of Berndt et al.: drops the faces straight onto the plane of the central one. */
function project({ surface, face, count }: Selection, { apart, joined }: FlatFaces): void {
  const { positions, triangles } = surface,
    [a, b, c] = cornersOf(surface, face[0]),
    centre = centroidOf(surface, face[0]);
  const x = unit(subtract(b, a)), toC = subtract(c, a), y = unit(subtract(toC, mix([0, 0, 0], x, dot(toC, x))));
  for (let corner = 0; corner < 3 * count; corner++) {
    const at = 3 * triangles[3 * face[(corner / 3) | 0] + corner % 3];
    const dx = positions[at] - centre[0], dy = positions[at + 1] - centre[1], dz = positions[at + 2] - centre[2];
    apart[2 * corner] = joined[2 * corner] = dx * x[0] + dy * x[1] + dz * x[2];
    apart[2 * corner + 1] = joined[2 * corner + 1] = dx * y[0] + dy * y[1] + dz * y[2];
  }
}
