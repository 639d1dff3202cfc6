// The course of a camera that follows a path from above and behind. Everything is blurred along the way, so that
// neither a crease of the surface nor a corner of the path jolts it.
import { Vector3 } from "three";

export interface Shot {
  eye: Vector3;
  target: Vector3;
  up: Vector3;
}

export interface CourseSurface {
  /** The side of the surface that one stands on, near a point. */
  normalAt(point: Vector3): Vector3;
  /** How far a ray goes before it meets the surface. */
  roomAlong(from: Vector3, direction: Vector3): number;
}

const SHOTS = 240;
/** In shots: the deviation of the blur. */
const BLUR = 9;
/** In heights: how far the camera is behind the point that it looks at. */
const BEHIND = 1.3;

function evenlySpaced(line: Vector3[]): Vector3[] {
  const along = [0];
  for (let k = 1; k < line.length; k++) along.push(along[k - 1] + line[k].distanceTo(line[k - 1]));
  let k = 1;
  return Array.from({ length: SHOTS }, (_, shot) => {
    const wanted = along.at(-1)! * shot / (SHOTS - 1);
    while (k < line.length - 1 && along[k] < wanted) k++;
    return line[k - 1].clone().lerp(line[k], (wanted - along[k - 1]) / (along[k] - along[k - 1]) || 0);
  });
}

function blurred(list: Vector3[]): Vector3[] {
  return list.map((_, middle) => {
    const sum = new Vector3();
    let total = 0;
    for (let offset = -3 * BLUR; offset <= 3 * BLUR; offset++) {
      const weight = Math.exp(-((offset / BLUR) ** 2) / 2);
      sum.addScaledVector(list[Math.max(0, Math.min(list.length - 1, middle + offset))], weight);
      total += weight;
    }
    return sum.divideScalar(total);
  });
}

/** `line` has two points or more. The result takes the share of the way that has been flown. */
export function planCourse(line: Vector3[], height: number, terrain: CourseSurface): (share: number) => Shot {
  const points = evenlySpaced(line), normals = points.map(terrain.normalAt);
  // On a one-sided surface, the side that one stands on changes at a seam.
  normals.forEach((normal, k) => k > 0 && normal.dot(normals[k - 1]) < -0.7 && normal.negate());
  const steps = points.map((_, k) => points[Math.min(k + 1, SHOTS - 1)].clone().sub(points[Math.max(k - 1, 0)]));
  const targets = blurred(points), ups = blurred(normals).map((up) => up.normalize());
  const arms = blurred(steps).map((step, k) => {
    const arm = step.projectOnPlane(ups[k]).setLength(-BEHIND).add(ups[k]).multiplyScalar(height);
    // Nearer where another part of the surface would come between.
    const room = terrain.roomAlong(points[k].clone().addScaledVector(normals[k], height / 20), arm.clone().normalize());
    return arm.clampLength(0, Math.max(0.7 * room, height / 5));
  });
  const eyes = blurred(arms).map((arm, k) => arm.add(targets[k]));
  return (share) => {
    const place = share * (SHOTS - 1), k = Math.min(Math.floor(place), SHOTS - 2);
    const [eye, target, up] = [eyes, targets, ups].map((list) => list[k].clone().lerp(list[k + 1], place - k));
    return { eye, target, up: up.normalize() };
  };
}
