import { MathUtils, type PerspectiveCamera, Vector3 } from "three";
import type { Ground } from "./ground.ts";

/** The share of the picture's width and height that the model may fill, which leaves room for the controls. */
const FILL = { wide: 0.8, narrow: 0.94, height: 0.78 };

/** The way from the model to the camera: from the front right, and from higher up the flatter the model is. */
function viewpoint({ bounds, up }: Ground): Vector3 {
  const size = bounds.getSize(new Vector3()), front = new Vector3(1, 0, 0).cross(up);
  const flatness = 1 - Math.min(size.dot(up) / size.length() / 0.5, 1);
  const isEdgeOn = size.x < 0.2 * Math.abs(size.dot(front)) && size.x < 0.2 * size.dot(up);
  const elevation = MathUtils.degToRad(22 + 23 * flatness), azimuth = MathUtils.degToRad(isEdgeOn ? 70 : 20);
  return front.applyAxisAngle(up, azimuth).multiplyScalar(Math.cos(elevation)).addScaledVector(up, Math.sin(elevation));
}

/**
 * Pushes two opposite sides of the view, each at `slope` from its axis, against the model and those who stand on it.
 * They meet at the camera: `across` along `side`, and `distance` along `back`.
 */
function wedge({ geometry, headroom }: Ground, back: Vector3, side: Vector3, slope: number) {
  const corners = geometry.getAttribute("position"), point = new Vector3();
  let high = -Infinity, low = -Infinity;
  for (let corner = 0; corner < corners.count; corner++) {
    const across = point.fromBufferAttribute(corners, corner).dot(side), widening = slope * point.dot(back);
    high = Math.max(high, widening + across);
    low = Math.max(low, widening - across);
  }
  return { across: (high - low) / 2, distance: ((high + low) / 2 + headroom * Math.hypot(1, slope)) / slope };
}

/** Places the camera as near as shows the whole model in the middle of the picture, and sets the point to orbit. */
export function frameModel(camera: PerspectiveCamera, ground: Ground, target: Vector3): void {
  const back = viewpoint(ground), right = ground.up.clone().cross(back).normalize(), above = back.clone().cross(right);
  const slope = Math.tan(MathUtils.degToRad(camera.fov / 2));
  const width = wedge(ground, back, right, slope * camera.aspect * (camera.aspect > 1 ? FILL.wide : FILL.narrow));
  const height = wedge(ground, back, above, slope * FILL.height);
  const axis = right.multiplyScalar(width.across).addScaledVector(above, height.across);
  target.copy(axis).addScaledVector(back, ground.bounds.getCenter(new Vector3()).dot(back));
  camera.position.copy(axis).addScaledVector(back, Math.max(width.distance, height.distance));
}
