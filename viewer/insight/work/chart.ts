// The chart of one face, chosen and laid flat again by the engine's own code.
import { flatten } from "../../../src/charts/flatten.ts";
import { Selection } from "../../../src/charts/select.ts";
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

export function createChartFinder(site: RecordedSurface): (face: number) => FlatChart {
  const { charts: method, chartRange, neighbours } = methodsOf(site.header);
  const selection = new Selection(site.graph(), { view: chartRange, walls: chartRange });
  return (centre) => {
    const { face, walls, count, isCapped } = selection.select(centre);
    const corners = flatten(selection, method).joined.slice(0, 6 * count);
    const members = { faces: face.slice(0, count), corners, walls: walls.slice(0, count) };
    return { ...members, method, isCapped, mostHeeded: neighbours };
  };
}
