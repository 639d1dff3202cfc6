// Makes a fine scan coarser, so that the cost of a run follows its crowd and not its tessellation.
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { boundsOf, distance, mix } from "../math/vector.ts";
import { arrange } from "./arrange.ts";
import { connect } from "./connect.ts";
import { createLocator } from "./locate.ts";
import { faceCount, type Surface, worldPosition } from "./surface.ts";
import { withoutUnusedVertices } from "./weld.ts";

await MeshoptSimplifier.ready;

/** meshoptimizer's error is a mean over planes, and the true one is up to six times as large. So we measure. */
const FIRST_TRY = 0.6, NEXT_TRY = 0.7, TRIES = 8;
/** Faces at which the distance is measured. A larger mesh is sampled evenly. */
const MOST_SAMPLES = 100_000;
/** Of the tolerance: room for the places between the samples. */
const SAFETY = 0.9;

/** A surface with fewer faces that stays within `tolerance` metres of this one; or this one, if none is found. */
export function simplify(surface: Surface, tolerance: number): Surface {
  // It takes an edge between faces that are wound differently for a border, and works in 32-bit floats.
  const { positions, triangles } = arrange(surface).surface, centre = mix(...boundsOf(positions), 0.5);
  const centred = new Float32Array(positions.length).map((_, i) => positions[i] - centre[i % 3]);
  for (let tries = 0; tries < TRIES; tries++) {
    const error = tolerance * FIRST_TRY * NEXT_TRY ** tries;
    const [kept] = MeshoptSimplifier.simplify(triangles, centred, 3, 0, error, ["ErrorAbsolute"]);
    if (kept.length === triangles.length) break;
    if (kept.length === 0) continue;
    const coarse = connect(withoutUnusedVertices({ positions, triangles: kept }));
    if (staysWithin(surface, coarse, SAFETY * tolerance)) return coarse;
  }
  return surface;
}

function staysWithin(fine: Surface, coarse: Surface, tolerance: number): boolean {
  const locate = createLocator(coarse), stride = Math.max(1, faceCount(fine) / MOST_SAMPLES);
  for (let i = 0; i * stride < faceCount(fine); i++) {
    const point = worldPosition(fine, { face: Math.floor(i * stride), u: +(i % 4 === 1), v: +(i % 4 === 2) });
    if (distance(point, worldPosition(coarse, locate(point))) > tolerance) return false;
  }
  return true;
}
