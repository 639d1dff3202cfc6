// What an object does to those who stand on it.
import { pointAt, type Vec3 } from "../../../math/vector.ts";
import { type Carriers, NO_OBJECT } from "../../carriers.ts";
import { AgentState, QUANTUM } from "../../types.ts";
import type { ExportedSurface } from "../ground.ts";
import type { Stance } from "./moving.ts";
import { type AgentTrack, TrackPoint } from "./tracks.ts";

/** An agent is upright on an object and in the air. */
export function ridingOf({ count, points }: AgentTrack, ground: ExportedSurface, carriers: Carriers): Stance {
  const normals = new Float32Array(3 * count), walked = new Float32Array(3 * count), spins = new Float32Array(count);
  const read = (i: number, field: number): number => points[TrackPoint.stride * i + field];
  const feetOf = (i: number): Vec3 => [0, 1, 2].map((axis) => QUANTUM * read(i, TrackPoint.feet + axis)) as Vec3;
  const timeOf = (i: number): number => carriers.timeOf({ index: read(i, TrackPoint.frame) });
  for (let i = 0; i < count; i++) {
    const face = read(i, TrackPoint.face);
    if (carriers.ofFace[face] === NO_OBJECT && read(i, TrackPoint.state) !== AgentState.airborne) {
      normals.set(pointAt(ground.normals, face), 3 * i);
    } else normals[3 * i + carriers.up] = 1;
    if (i === 0) continue;
    const object = carriers.of(read(i - 1, TrackPoint.state), read(i - 1, TrackPoint.face));
    const carried = carriers.carry(feetOf(i - 1), object, timeOf(i - 1), timeOf(i));
    feetOf(i).forEach((part, axis) => walked[3 * i + axis] = walked[3 * i - 3 + axis] + part - carried[axis]);
    spins[i] = carriers.poseAt(object, timeOf(i)).turn - carriers.poseAt(object, timeOf(i - 1)).turn;
  }
  return { normals, walked, spins };
}
