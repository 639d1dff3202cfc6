// From where an agent was to how it stands. A recording holds no directions, so it faces the way that it goes.
import { Matrix4, Quaternion, Vector3 } from "three";
import { QUANTUM } from "../../types.ts";
import type { ExportedSurface } from "../ground.ts";
import { SHORTEST_HEADING_WAY } from "../movements.ts";
import type { Stance } from "./moving.ts";
import { type AgentTrack, TrackPoint } from "./tracks.ts";

/** For each point of a track. */
export interface TrackPoses {
  frames: number[];
  /** x, y, z in metres from the header's origin. */
  feet: Float32Array<ArrayBuffer>;
  /** x, y, z, w of the turn that takes y to the normal and z to the heading. */
  turns: Float32Array<ArrayBuffer>;
}

/** The heading is taken over this many frames before and after. */
const HEADING_REACH = 2;

const Y_AXIS = new Vector3(0, 1, 0), Z_AXIS = new Vector3(0, 0, 1);

/** `stance` is for a surface that moves. */
export function posesOf({ count, points }: AgentTrack, ground: ExportedSurface, stance?: Stance): TrackPoses {
  const read = (i: number, field: number): number => points[TrackPoint.stride * i + field];
  const frames = Array.from({ length: count }, (_, i) => read(i, TrackPoint.frame));
  const feet = new Float32Array(3 * count).map((_, at) => QUANTUM * read(Math.floor(at / 3), TrackPoint.feet + at % 3));
  const turns = new Float32Array(4 * count), turn = new Quaternion(), next = new Quaternion(), axes = new Matrix4();
  const [above, normal, ahead, left, mark] = Array.from({ length: 5 }, () => new Vector3());
  const way = stance?.walked ?? feet;
  let strideStart = 0;
  for (let i = 0; i < count; i++) {
    const face = read(i, TrackPoint.face);
    above.copy(Y_AXIS).applyQuaternion(turn);
    normal.fromArray(stance?.normals ?? ground.normals, 3 * (stance ? i : face));
    if (normal.lengthSq() === 0) normal.copy(above);
    if (ground.isOneSided[face] && normal.dot(above) < 0) normal.negate();

    // A slow agent's stride reaches back to where it last had a heading. The first reaches on until it has one.
    const strideTo = (end: number): number =>
      ahead.fromArray(way, 3 * end).sub(mark.fromArray(way, 3 * strideStart)).projectOnPlane(normal).length();
    let end = Math.min(i + HEADING_REACH, count - 1);
    while (i === 0 && end < count - 1 && strideTo(end) < SHORTEST_HEADING_WAY) end++;
    if (strideTo(end) >= SHORTEST_HEADING_WAY) strideStart = Math.max(0, i + 1 - HEADING_REACH);
    else {
      ahead.copy(Z_AXIS).applyQuaternion(turn).applyQuaternion(next.setFromUnitVectors(above, normal));
      if (stance?.spins) ahead.applyAxisAngle(normal, stance.spins[i]);
    }
    left.crossVectors(normal, ahead).normalize();
    next.setFromRotationMatrix(axes.makeBasis(left, normal, ahead.crossVectors(left, normal))).normalize();

    // Of the two quaternions for a turn, the nearer to the last: Blender blends their parts one by one.
    const sign = next.dot(turn) < 0 ? -1 : 1;
    turn.set(sign * next.x, sign * next.y, sign * next.z, sign * next.w).toArray(turns, 4 * i);
  }
  return { frames, feet, turns };
}

/** The frames at which an agent comes or goes, from frame 0 on, and whether it is then there. */
export function presenceOf(frames: number[], frameCount: number): { frame: number; isThere: boolean }[] {
  const changes = frames[0] > 0 ? [{ frame: 0, isThere: false }] : [];
  frames.forEach((frame, i) => {
    if (frames[i - 1] !== frame - 1) changes.push({ frame, isThere: true });
    if (frames[i + 1] !== frame + 1 && frame + 1 < frameCount) changes.push({ frame: frame + 1, isThere: false });
  });
  return changes;
}
