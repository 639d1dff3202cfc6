// The surface within a distance of a point, measured along it.
import { mayComeWithin, squaredGap } from "../math/segments.ts";
import { faceCount, faceOf, frameCorners, framePosition, type SurfacePoint } from "../mesh/surface.ts";
import { Field, type Seed } from "../routing/field.ts";
import { fromPolar, type Graph, toPolar, wrap } from "../routing/graph.ts";
import { pointWalkability } from "../routing/layer.ts";
import { marching } from "../routing/marching.ts";
import type { DiscPiece, Patch } from "./patch.ts";

/** Of the radius: how much nearer than it truly is a piece may put a corner. */
const TOLERANCE = 0.005;
/** Radians. A heading this near to a side runs along it. */
const ALONG_SIDE = 0.01;

export type DiscMaker = (centre: SurfacePoint, radius: number) => Patch;

/** The corners of the face that holds a point, as the seeds of a field whose distances are from `radius` around it. */
export function pointSeeds(graph: Graph, point: SurfacePoint, radius = 0): Seed[] {
  const [x, y] = framePosition(graph.shapes, point), frame = frameCorners(graph.shapes, point.face, scratch);
  return [0, 1, 2].map((k) => {
    const corner = 3 * point.face + k, dx = x - frame[2 * k], dy = y - frame[2 * k + 1];
    const heading = toPolar(graph, corner, Math.atan2(dy, dx));
    return {
      vertex: graph.triangles[corner],
      distance: Math.sqrt(dx * dx + dy * dy) - radius,
      origin: -radius,
      heading,
    };
  });
}

const scratch = new Float64Array(6);

export function createDiscMaker(graph: Graph): DiscMaker {
  const field = new Field(graph), walkability = pointWalkability(graph), { firstCorner, corners, triangles } = graph;
  const marks = new Uint32Array(faceCount(graph));
  let serial = 0;
  return (centre, radius) => {
    marks[centre.face] = ++serial;
    marching(field.start(walkability, pointSeeds(graph, centre, radius)), { limit: 0 });
    const patch: Patch = { faces: new Map(), corners: new Map(), source: { point: centre, radius } };
    const [x, y] = framePosition(graph.shapes, centre);
    const add = (face: number, piece: DiscPiece | undefined): void => {
      let inside = 0;
      for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
        const vertex = triangles[corner], distance = field.distance[vertex];
        patch.corners.set(vertex, { vertex, distance, origin: field.origin[vertex], heading: field.heading[vertex] });
        inside += +(distance <= 0);
      }
      patch.faces.set(face, inside === 3 ? undefined : piece);
    };
    add(centre.face, { x, y, radius });
    for (let i = 0; i < field.reachedCount; i++) {
      const vertex = field.reached[i];
      if (!field.settled[vertex]) continue;
      for (let j = firstCorner[vertex]; j < firstCorner[vertex + 1]; j++) {
        const face = faceOf(corners[j]);
        if (marks[face] === serial) continue;
        marks[face] = serial;
        const piece = pieceOf(field, face, radius);
        if (piece) add(face, piece);
      }
    }
    return patch;
  };
}

/**
 * The disc within a face, if it gets there. Its centre, unfolded, is where the distances at the ends of one side put
 * it, or else the way leads through a corner. Of these six we take the one that best fits all three corners without
 * making any nearer than it is, so where the surface is too curved for one centre the piece errs on the small side.
 */
function pieceOf({ graph, distance, origin, heading }: Field, face: number, discRadius: number): DiscPiece | undefined {
  const { triangles, shapes } = graph, first = 3 * face;
  const depths = [distance[triangles[first]], distance[triangles[first + 1]], distance[triangles[first + 2]]];
  const longest = Math.max(shapes[3 * first], shapes[3 * first + 3], shapes[3 * first + 6]);
  if (!mayComeWithin(Math.min(depths[0], depths[1], depths[2]) + discRadius, longest, discRadius)) return;

  const frame = frameCorners(shapes, face, scratch);
  let best: DiscPiece | undefined, leastExcess = Infinity;
  const consider = (x: number, y: number, radius: number): void => {
    let excess = 0;
    for (let k = 0; k < 3; k++) {
      const error = Math.sqrt((frame[2 * k] - x) ** 2 + (frame[2 * k + 1] - y) ** 2) - radius - depths[k];
      if (!(error >= -TOLERANCE * discRadius)) return;
      excess += Math.abs(error);
    }
    if (excess < leastExcess) [best, leastExcess] = [{ x, y, radius }, excess];
  };
  const leaves = (corner: number, side: number): boolean => {
    const angle = wrap(fromPolar(graph, corner, heading[triangles[corner]]) - graph.edgeAngle[side]);
    return angle < ALONG_SIDE || angle > Math.PI - ALONG_SIDE;
  };
  for (let k = 0; k < 3; k++) {
    const end = (k + 1) % 3, base = shapes[3 * (first + k)], x = frame[2 * k], y = frame[2 * k + 1];
    const radius = -Math.min(origin[triangles[first + k]], origin[triangles[first + end]]);
    const near = (depths[k] + radius) / base, far = (depths[end] + radius) / base;
    const along = (1 + near * near - far * far) / 2, out = Math.sqrt(Math.max(0, near * near - along * along));
    const dx = frame[2 * end] - x, dy = frame[2 * end + 1] - y;
    // The distances at a sliver's corners fit the centre's mirror image as well, so the headings have to agree.
    if (leaves(first + k, first + k) || leaves(first + end, first + k)) {
      consider(x + along * dx + out * dy, y + along * dy - out * dx, radius);
    }
    consider(x, y, -depths[k]);
  }
  if (!best) return depths.every((depth) => depth <= 0) ? { x: 0, y: 0, radius: longest } : undefined;
  const { x, y, radius } = best;
  for (let k = 0; k < 6 && radius >= 0; k += 2) {
    const gap = squaredGap(frame[k] - x, frame[k + 1] - y, frame[(k + 2) % 6] - x, frame[(k + 3) % 6] - y);
    if (gap <= radius * radius) return best;
  }
}
