// The chart of one face, chosen and laid flat again by the engine's own code.
import { unfoldChart } from "../../../src/charts/plain.ts";
import { Selection } from "../../../src/charts/select.ts";
import { dot, length, mix, subtract, type Vec3 } from "../../../src/math/vector.ts";
import { cornersOf, worldPosition } from "../../../src/mesh/surface.ts";
import { type Methods, methodsOf } from "./methods.ts";
import type { RecordedSurface } from "./site.ts";

/** The arrays are by member, and member 0 is the central face. */
export interface FlatChart {
  faces: Uint32Array;
  /** x, y of each of its three corners, in the frame of the central face. */
  corners: Float64Array;
  /** A bit for each of its sides that is a wall. */
  walls: Uint8Array;
  method: Methods["charts"];
  isCapped: boolean;
  /** The most neighbours that an agent heeds. */
  mostHeeded: number;
}

function unit(vector: Vec3): Vec3 {
  return mix([0, 0, 0], vector, 1 / (length(vector) || 1));
}

/** Drops the members onto the plane of the central face, as kernels/project.wgsl does. */
function projectChart({ surface, face, count }: Selection): Float64Array {
  const [a, b, c] = cornersOf(surface, face[0]), centre = worldPosition(surface, { face: face[0], u: 1 / 3, v: 1 / 3 });
  const x = unit(subtract(b, a)), toC = subtract(c, a), y = unit(subtract(toC, mix([0, 0, 0], x, dot(toC, x))));
  const offsets = [...face.subarray(0, count)].flatMap((each) => cornersOf(surface, each))
    .map((corner) => subtract(corner, centre));
  return Float64Array.from(offsets.flatMap((offset) => [dot(offset, x), dot(offset, y)]));
}

export function createChartFinder(site: RecordedSurface): (face: number) => FlatChart {
  const { charts: method, chartRange, neighbours } = methodsOf(site.header);
  const selection = new Selection(site.graph(), { view: chartRange, walls: chartRange });
  return (centre) => {
    const { face, walls, count, isCapped } = selection.select(centre);
    const corners = method === "project" ? projectChart(selection) : unfoldChart(selection);
    const members = { faces: face.slice(0, count), corners, walls: walls.slice(0, count) };
    return { ...members, method, isCapped, mostHeeded: neighbours };
  };
}
