import { MathUtils, type PerspectiveCamera, Vector3 } from "three";
import type { Ground } from "./ground.ts";

/** The share of the picture's width and height that the model may fill, which leaves room for the controls. */
const FILL = { width: 0.9, height: 0.8 };

/** The way from the model to the camera: from the front right, and from higher up the flatter the model is. */
function viewpoint({ bounds, up }: Ground): Vector3 {
  const size = bounds.getSize(new Vector3()), front = new Vector3(1, 0, 0).cross(up);
  const flatness = 1 - Math.min(size.dot(up) / size.length() / 0.5, 1);
  const isEdgeOn = size.x < 0.2 * Math.abs(size.dot(front)) && size.x < 0.2 * size.dot(up);
  const elevation = MathUtils.degToRad(22 + 23 * flatness), azimuth = MathUtils.degToRad(isEdgeOn ? 70 : 20);
  return front.applyAxisAngle(up, azimuth).multiplyScalar(Math.cos(elevation)).addScaledVector(up, Math.sin(elevation));
}

/** Places the camera as near to `target` as shows every vertex. */
export function frameModel(camera: PerspectiveCamera, ground: Ground, target: Vector3): void {
  const back = viewpoint(ground), right = ground.up.clone().cross(back).normalize(), above = back.clone().cross(right);
  const slope = Math.tan(MathUtils.degToRad(camera.fov / 2));
  const corners = ground.geometry.getAttribute("position"), point = new Vector3();
  let distance = 0;
  for (let corner = 0; corner < corners.count; corner++) {
    point.fromBufferAttribute(corners, corner).sub(target);
    const toFitWidth = Math.abs(point.dot(right)) / (slope * camera.aspect * FILL.width);
    const toFitHeight = Math.abs(point.dot(above)) / (slope * FILL.height);
    distance = Math.max(distance, point.dot(back) + Math.max(toFitWidth, toFitHeight));
  }
  camera.position.copy(target).addScaledVector(back, distance);
}
