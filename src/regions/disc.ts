// The surface within a distance of a point, measured along it.
import { squaredGap } from "../math/segments.ts";
import { faceOf, frameCorners, framePosition, type SurfacePoint } from "../mesh/surface.ts";
import { Field, type Seed } from "../routing/field.ts";
import { fromPolar, type Graph, toPolar } from "../routing/graph.ts";
import { marching } from "../routing/marching.ts";
import { pointFooting } from "../routing/passage.ts";
import type { Patch, Piece } from "./patch.ts";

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
  const field = new Field(graph), footing = pointFooting(graph), { firstCorner, corners, triangles } = graph;
  return (centre, radius) => {
    marching(field.start(footing, pointSeeds(graph, centre, radius)), { limit: 0 });
    const patch: Patch = { faces: new Map(), corners: new Map() }, [x, y] = framePosition(graph.shapes, centre);
    const add = (face: number, piece: Piece | undefined): void => {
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
        if (face === centre.face || corners[j] !== farthestCorner(field, face)) continue;
        const piece = pieceSeenFrom(field, corners[j]);
        if (piece) add(face, piece);
      }
    }
    return patch;
  };
}

function farthestCorner({ graph: { triangles }, distance }: Field, face: number): number {
  let farthest = 3 * face;
  for (let corner = farthest + 1; corner < 3 * face + 3; corner++) {
    if (distance[triangles[corner]] > distance[triangles[farthest]]) farthest = corner;
  }
  return farthest;
}

/** The disc in a face, if it gets there. The route from the farthest corner is the one that runs across the face. */
function pieceSeenFrom({ graph, distance, origin, heading }: Field, corner: number): Piece | undefined {
  const face = faceOf(corner), vertex = graph.triangles[corner], frame = frameCorners(graph.shapes, face, scratch);
  const angle = fromPolar(graph, corner, heading[vertex]), reach = distance[vertex] - origin[vertex];
  const x = frame[corner % 3 * 2] + reach * Math.cos(angle), y = frame[corner % 3 * 2 + 1] + reach * Math.sin(angle);
  const radius = -origin[vertex];
  for (let k = 0; k < 3; k++) {
    const to = (2 * k + 2) % 6;
    const gap = squaredGap(frame[2 * k] - x, frame[2 * k + 1] - y, frame[to] - x, frame[to + 1] - y);
    if (radius > 0 && gap <= radius * radius) return { x, y, radius };
  }
  // The farthest corner lies behind the corner of a wall that is itself outside the disc, but another is inside.
  for (let other = 3 * face; other < 3 * face + 3; other++) {
    const depth = -distance[graph.triangles[other]];
    if (depth >= 0) return { x: frame[other % 3 * 2], y: frame[other % 3 * 2 + 1], radius: depth };
  }
}
