// The lines that trace an obstacle, and the room that obstacles and objects ask for in the first view.
import { Box3, BufferGeometry, EdgesGeometry, Vector3 } from "three";
import type { Vec3 } from "../../src/math/vector.ts";
import type { Carriers } from "../../src/recording/carriers.ts";
import { type Form, FORMS, ROUNDNESS } from "../../src/recording/solids.ts";
import type { RecordedObject } from "../../src/recording/types.ts";
import type { Obstacle } from "../../src/scenario/types.ts";

/** Of the surface's diagonal: how far beyond the surface the first view reaches for an obstacle. */
const REACH = 0.15;

/** On the unit circle round an axis, at `height` along it. */
function pointRound(axis: number, height: number, turns: number): Vector3 {
  return new Vector3().setComponent(axis, height)
    .setComponent((axis + 1) % 3, Math.cos(2 * Math.PI * turns))
    .setComponent((axis + 2) % 3, Math.sin(2 * Math.PI * turns));
}

function ring(axis: number, height: number): Vector3[] {
  return Array.from({ length: 2 * ROUNDNESS }, (_, end) => pointRound(axis, height, Math.ceil(end / 2) / ROUNDNESS));
}

/** Pairs of points. */
export function outlineOf(form: Form): BufferGeometry {
  if (form === "box") return new EdgesGeometry(FORMS.box());
  if (form === "sphere") return new BufferGeometry().setFromPoints([0, 1, 2].flatMap((axis) => ring(axis, 0)));
  const axis = "XYZ".indexOf(form.at(-1)!);
  const sides = [0, 0.25, 0.5, 0.75].flatMap((turns) => [pointRound(axis, -1, turns), pointRound(axis, 1, turns)]);
  return new BufferGeometry().setFromPoints([...ring(axis, -1), ...ring(axis, 1), ...sides]);
}

/**
 * x, y, z of the corners of the box that each sweeps, cut off near `bounds` so that a huge one does not dwarf the
 * crowd.
 */
export function cornersNear(obstacles: Obstacle[], bounds: Box3, toScene: (point: Vec3) => Vector3): number[] {
  const near = bounds.clone().expandByScalar(REACH * bounds.getSize(new Vector3()).length());
  return obstacles.flatMap(({ centre, halfSize, keyframes }) => {
    const centres = keyframes.length > 0 ? keyframes.map(({ at }) => at) : [centre];
    const box = new Box3().setFromPoints(centres.map(toScene)).expandByVector(new Vector3(...halfSize)).intersect(near);
    return cornersOf(box);
  });
}

function cornersOf(box: Box3): number[] {
  const { min, max } = box;
  if (box.isEmpty()) return [];
  return [min.x, max.x].flatMap((x) => [min.y, max.y].flatMap((y) => [x, y, min.z, x, y, max.z]));
}

/** The same for objects, whole, over a run of `duration` seconds. */
export function cornersSwept(objects: RecordedObject[], { poseAt, up }: Carriers, duration: number): number[] {
  return objects.flatMap(({ mesh, keyframes }, object) => {
    const own = new Box3().setFromArray(mesh.positions), swept = new Box3(), centre = new Vector3();
    if (own.isEmpty()) return [];
    if (keyframes.some(({ turn }) => turn !== 0)) {
      const reach = own.getSize(new Vector3()).setComponent(up, 0).length() / 2;
      own.min.copy(new Vector3().setScalar(-reach).setComponent(up, own.min.getComponent(up)));
      own.max.copy(new Vector3().setScalar(reach).setComponent(up, own.max.getComponent(up)));
    }
    for (const { time } of [{ time: duration }, ...keyframes]) {
      swept.union(own.clone().translate(centre.fromArray(poseAt(object, Math.min(time, duration)).centre)));
    }
    // At the end of a round a loop is already back at its start.
    const last = keyframes.at(-1)!.time;
    if (last <= duration) swept.union(own.translate(centre.fromArray(poseAt(object, 0.999 * last).centre)));
    return cornersOf(swept);
  });
}
