// A surface in motion: the shapes that become its morph targets, and what it does to those who stand on it.
import { Triangle, Vector3 } from "three";
import { QUANTUM, type RecordingHeader } from "../../types.ts";
import type { ExportedSurface } from "../ground.ts";
import { openMotion } from "../header.ts";
import { type AgentTrack, TrackPoint } from "./tracks.ts";

/** WebGL 2 promises textures of 256 layers, and three keeps a morph target in each. */
export const MOST_TARGETS = 250;
const MOST_TARGET_BYTES = 100_000_000;

export interface Morphing {
  /** x, y, z by vertex at time 0, in metres from the header's origin. */
  start: Float32Array<ArrayBuffer>;
  /** The way from there to each later shape. */
  targets: Float32Array<ArrayBuffer>[];
  /** The frames that have keys, and for each the weight of every target. */
  frames: number[];
  weights: Float32Array<ArrayBuffer>;
  /** By track. */
  stances: Stance[];
  /** In metres: the farthest that the blend of the targets is from the surface, over all vertices and frames. */
  gap: number;
}

/** x, y, z for each point of a track. */
export interface Stance {
  normals: Float32Array;
  /** The sum of the agent's own steps, without the way that the surface has carried it. */
  walked: Float32Array;
  /** One number each: the radians by which an object has turned it since the point before. */
  spins?: Float32Array;
}

/** `vertexCount` counts those in the file, where a seam of a texture has its vertices twice. */
export function morphingOf(
  header: RecordingHeader,
  ground: ExportedSurface,
  { tracks, frameCount }: { tracks: AgentTrack[]; frameCount: number },
  vertexCount: number,
  file: string,
): Morphing {
  const { shapeAt, hasMoved } = openMotion(header, file), start = shapeAt(0);
  // Time in which nothing moves needs no targets, so they are spread over the frames that bring a change.
  const changes = Array.from({ length: frameCount }, (_, frame) => frame).filter((at) => at === 0 || hasMoved(at));
  const room = Math.max(1, Math.floor(MOST_TARGET_BYTES / (12 * vertexCount)));
  const count = Math.max(0, Math.min(changes.length - 1, MOST_TARGETS, room));
  const marks = Array.from({ length: count + 1 }, (_, k) => Math.round(k * (changes.length - 1) / (count || 1)));
  const targets = marks.slice(1).map((mark) => Float32Array.from(shapeAt(changes[mark]).map((at, i) => at - start[i])));

  const followers = tracks.map((track) => follower(track, ground)), frames: number[] = [], blends: number[] = [];
  let shape = start, change = 0, span = 0, gap = 0;
  for (let frame = 0; frame < frameCount; frame++) {
    const before = shape, isChange = changes[change + 1] === frame;
    if (isChange) [change, shape] = [change + 1, shapeAt(frame)];
    if (change > marks[span + 1]) span++;
    const share = count > 0 ? (change - marks[span]) / (marks[span + 1] - marks[span]) : 0;
    if (isChange && share < 1) gap = Math.max(gap, widestGap(shape, start, targets[span - 1], targets[span], share));
    const startsOrStops = isChange !== (changes[change + 1] === frame + 1);
    if (frame === 0 || startsOrStops || (isChange && share === 1)) {
      frames.push(frame);
      blends.push(span + share);
    }
    for (const { follow } of followers) follow(frame, before, shape);
  }
  const weights = new Float32Array(count * frames.length)
    .map((_, i) => Math.max(0, 1 - Math.abs(blends[Math.floor(i / count)] - i % count - 1)));
  return { start: Float32Array.from(start), targets, frames, weights, stances: followers, gap };
}

/** Without `from`, the blend sets out from `start` itself. */
function widestGap(
  shape: Float64Array,
  start: Float64Array,
  from: Float32Array | undefined,
  to: Float32Array,
  share: number,
): number {
  const miss = (i: number): number => start[i] + (from ? (1 - share) * from[i] : 0) + share * to[i] - shape[i];
  let widest = 0;
  for (let i = 0; i < shape.length; i += 3) {
    widest = Math.max(widest, miss(i) ** 2 + miss(i + 1) ** 2 + miss(i + 2) ** 2);
  }
  return Math.sqrt(widest);
}

/** `follow` fills in the stance. It takes every frame in order, with the surface a frame before and now. */
function follower({ count, points }: AgentTrack, { triangles }: ExportedSurface) {
  const normals = new Float32Array(3 * count), walked = new Float32Array(3 * count);
  const face = new Triangle(), [feet, last, shares, way, spare] = Array.from({ length: 5 }, () => new Vector3());
  const read = (i: number, field: number): number => points[TrackPoint.stride * i + field];
  function faceUnder(i: number, shape: Float64Array): Triangle {
    const first = 3 * read(i, TrackPoint.face);
    return face.set(
      face.a.fromArray(shape, 3 * triangles[first]),
      face.b.fromArray(shape, 3 * triangles[first + 1]),
      face.c.fromArray(shape, 3 * triangles[first + 2]),
    );
  }
  const pointOn = ({ a, b, c }: Triangle): Vector3 =>
    spare.copy(a).multiplyScalar(shares.x).addScaledVector(b, shares.y).addScaledVector(c, shares.z);
  let next = 0;
  function follow(frame: number, before: Float64Array, now: Float64Array): void {
    if (next === count || read(next, TrackPoint.frame) !== frame) return;
    last.copy(feet);
    feet.fromArray(points, TrackPoint.stride * next + TrackPoint.feet).multiplyScalar(QUANTUM);
    if (next > 0 && read(next - 1, TrackPoint.frame) === frame - 1) {
      if (!faceUnder(next - 1, before).getBarycoord(last, shares)) shares.setScalar(1 / 3);
      way.add(feet).sub(last).add(pointOn(face)).sub(pointOn(faceUnder(next - 1, now)));
    }
    way.toArray(walked, 3 * next);
    faceUnder(next, now).getNormal(spare).toArray(normals, 3 * next++);
  }
  return { normals, walked, follow };
}
