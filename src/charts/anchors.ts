// Lets small faces share a chart. The face in the middle of such a chart is their *anchor*.
//
// Agents on faces with one anchor are treated as if they stood on one large face, so those faces have to lie flat
// together. Berndt et al. give each face a chart of its own, which round furniture makes thousands of nearly equal
// ones.
import { bucketBy } from "../math/arrays.ts";
import { squaredGap } from "../math/segments.ts";
import { distanceBetween } from "../math/vector.ts";
import { BORDER, faceCount, faceOf, frameCorners, next, previous } from "../mesh/surface.ts";
import { forEachNeighbour, type Graph } from "../routing/graph.ts";

/** Each array is by face. */
export interface Anchors {
  anchor: Uint32Array;
  /** Where the face lies in its anchor's frame: x and y of its middle, and the cosine and sine of its turn. */
  pose: Float32Array;
  mirrored: Uint8Array;
  /** For an anchor: metres by which the faces that share its chart reach beyond it. */
  overhang: Float32Array;
  /** x, y, z of the middle, and the distance from there to the farthest corner. */
  balls: Float64Array;
}

/** In metres from the anchor's middle. */
export interface Sharing {
  /** How far the faces that share a chart may reach. */
  reach: number;
  /** Within this, curvature does not matter: it is finer than a body. */
  detail: number;
}

export const NO_SHARING: Sharing = { reach: 0, detail: 0 };

/**
 * Of `detail`: a bound on the missing angles times the reach. Distances between agents then err by a hundredth of it.
 */
const MISFIT = 0.4;

/** Of the faces. If fewer share, that saves less than the look-up of anchors costs in every sort. */
const FEWEST_SHARERS = 0.1;
/**
 * Radians that are missing or added at a vertex which is a corner, and in `detail`s, how far from it faces keep their
 * own charts. What lies behind a corner is laid out rightly only as seen from the anchor, and could block a way
 * elsewhere.
 */
const CORNER = 0.5, CORNER_REACH = 4;
const SIZE_CLASSES = 32;

export function chooseAnchors(graph: Graph, { reach, detail }: Sharing): Anchors {
  const count = faceCount(graph), { triangles, twins, shapes, fullTurn } = graph, balls = ballsOf(graph);
  const anchor = new Uint32Array(count).map((_, face) => face), pose = new Float32Array(4 * count);
  const mirrored = new Uint8Array(count), overhang = new Float32Array(count), isTaken = new Uint8Array(count);
  for (let face = 0; face < count; face++) pose[4 * face + 2] = 1;
  const anchors = { anchor, pose, mirrored, overhang, balls };
  if (reach === 0) return anchors;

  // By corner: where it lies in its anchor's frame. By vertex: the last anchor that counted its curvature.
  const xs = new Float32Array(3 * count),
    ys = new Float32Array(3 * count),
    countedBy = new Int32Array(fullTurn.length).fill(-1);
  const isNearCorner = nearCorners(graph, CORNER_REACH * detail);
  const frame = new Float64Array(6),
    bySize = bucketBy(sizeClasses(balls, reach), SIZE_CLASSES).items;
  for (const centre of bySize) {
    if (isTaken[centre]) continue;
    isTaken[centre] = 1;
    frameCorners(shapes, centre, frame);
    for (let k = 0; k < 3; k++) [xs[3 * centre + k], ys[3 * centre + k]] = [frame[2 * k], frame[2 * k + 1]];
    const faces = [centre], farthest = Math.max(reach, balls[4 * centre + 3]);
    const curvatureAt = (corner: number): number =>
      countedBy[triangles[corner]] === centre || fullTurn[triangles[corner]] === Infinity
        ? 0
        : Math.abs(2 * Math.PI - fullTurn[triangles[corner]]);
    let curvature = 0;
    for (const parent of faces) {
      for (let edge = 3 * parent; edge < 3 * parent + 3; edge++) {
        const twin = twins[edge], face = faceOf(twin);
        if (twin === BORDER || isTaken[face]) continue;
        const sameWay = triangles[edge] === triangles[twin], isMirrored = mirrored[parent] ^ +sameWay;
        const p = sameWay ? edge : next(edge), q = sameWay ? next(edge) : edge, dx = xs[q] - xs[p], dy = ys[q] - ys[p];
        const along = shapes[3 * twin + 1] / shapes[3 * twin],
          across = (isMirrored ? -1 : 1) * shapes[3 * twin + 2] / shapes[3 * twin];
        const x = xs[p] + along * dx - across * dy, y = ys[p] + along * dy + across * dx;
        const out = Math.sqrt(Math.max(x * x + y * y, xs[p] ** 2 + ys[p] ** 2, xs[q] ** 2 + ys[q] ** 2));
        const added = curvatureAt(p) + curvatureAt(q) + curvatureAt(previous(twin));
        const isCurved = (curvature + added) * out > MISFIT * detail || isNearCorner[triangles[edge]] ||
          isNearCorner[triangles[previous(twin)]];
        if (out > farthest || (out > detail && isCurved)) continue;

        curvature += added;
        for (let corner = 3 * face; corner < 3 * face + 3; corner++) countedBy[triangles[corner]] = centre;
        [xs[twin], ys[twin], xs[next(twin)], ys[next(twin)], xs[previous(twin)], ys[previous(twin)]] = [
          xs[p],
          ys[p],
          xs[q],
          ys[q],
          x,
          y,
        ];
        const a = 3 * face, turn = Math.atan2(ys[a + 1] - ys[a], xs[a + 1] - xs[a]);
        pose.set([(xs[p] + xs[q] + x) / 3, (ys[p] + ys[q] + y) / 3, Math.cos(turn), Math.sin(turn)], 4 * face);
        [anchor[face], mirrored[face], isTaken[face]] = [centre, isMirrored, 1];
        overhang[centre] = Math.max(overhang[centre], distanceToTriangle(frame, x, y));
        faces.push(face);
      }
    }
  }
  const sharers = anchor.reduce((sum, own, face) => sum + +(own !== face), 0);
  return sharers < FEWEST_SHARERS * count ? chooseAnchors(graph, NO_SHARING) : anchors;
}

/** By vertex: 1 if a corner is about `metres` away or less. */
function nearCorners(graph: Graph, metres: number): Uint8Array {
  const isNear = Uint8Array.from(graph.fullTurn, (turn) => +(turn < Infinity && Math.abs(turn - 2 * Math.PI) > CORNER));
  const pending = [...isNear.keys()].filter((vertex) => isNear[vertex]).map((corner) => [corner, corner]);
  for (const [vertex, corner] of pending) {
    forEachNeighbour(graph, vertex, (other) => {
      if (isNear[other] || distanceBetween(graph.positions, corner, other) > metres) return;
      isNear[other] = 1;
      pending.push([other, corner]);
    });
  }
  return isNear;
}

/** By face: 0 for the largest, which choose first. */
function sizeClasses(balls: Float64Array, reach: number): Uint8Array {
  const classes = new Uint8Array(balls.length / 4);
  for (let face = 0; face < classes.length; face++) {
    classes[face] = Math.max(
      0,
      Math.min(SIZE_CLASSES - 1, SIZE_CLASSES / 2 - 2 * Math.log2(balls[4 * face + 3] / reach)),
    );
  }
  return classes;
}

function distanceToTriangle(corners: Float64Array, x: number, y: number): number {
  let least = Infinity;
  for (let k = 0; k < 6; k += 2) {
    least = Math.min(
      least,
      squaredGap(corners[k] - x, corners[k + 1] - y, corners[(k + 2) % 6] - x, corners[(k + 3) % 6] - y),
    );
  }
  return Math.sqrt(least);
}

function ballsOf({ positions, triangles }: Graph): Float64Array {
  const balls = new Float64Array(4 * triangles.length / 3);
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      balls[4 * faceOf(corner) + axis] += positions[3 * triangles[corner] + axis] / 3;
    }
  }
  for (let corner = 0; corner < triangles.length; corner++) {
    const ball = 4 * faceOf(corner), at = 3 * triangles[corner];
    const squared = (positions[at] - balls[ball]) ** 2 + (positions[at + 1] - balls[ball + 1]) ** 2 +
      (positions[at + 2] - balls[ball + 2]) ** 2;
    balls[ball + 3] = Math.max(balls[ball + 3], Math.sqrt(squared));
  }
  return balls;
}
