import { largest } from "../../src/math/arrays.ts";
import { roundScale } from "../colourings/scale.ts";
import type { Context } from "../context.ts";
import type { Painting } from "../insight/surface/paint.ts";
import { MOST_ISOLINES, NEAR_TO_FAR } from "../insight/surface/paintings.ts";
import { createLattice } from "../insight/work/lattice.ts";
import { routesOf, unitOf } from "./map.ts";

/** The field, on the faces that it covers. */
export function routePainting(context: Context): Required<Painting> {
  const { field } = routesOf(context)!, { triangles } = context.recording.header.surface, farthest = largest(field);
  const values = Float32Array.from(triangles, (vertex) => field[vertex]);
  for (let first = 0; first < values.length; first += 3) {
    if (Math.min(values[first + 1], values[first + 2]) < 0) values[first] = -1;
  }
  return {
    map: { ...createLattice(new Uint8Array(triangles.length / 3).fill(1)), values },
    interval: roundScale(farthest / MOST_ISOLINES, [1, 2, 5, 10]),
    scale: { caption: "Distance to the goal", stops: NEAR_TO_FAR, top: roundScale(farthest), unit: unitOf(context) },
  };
}
