import { MathUtils, type PerspectiveCamera, Vector3 } from "three";
import type { Ground } from "./ground.ts";

/** A part of the canvas, in CSS pixels. */
export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The share of the clear area's width and height that the model may fill. */
const FILL = 0.94;

/** What the controls leave of the canvas: above the bar, and beside the side card or, on a phone, below it. */
export function clearArea(root: HTMLElement, side: HTMLElement, bar: HTMLElement): Area {
  const card = side.getBoundingClientRect(), isAcross = card.width > 0.6 * root.clientWidth;
  const left = isAcross ? 0 : card.right, top = isAcross ? card.bottom : card.top;
  const width = root.clientWidth - left, height = bar.getBoundingClientRect().top - top;
  return { left, top, width: Math.max(width, 1), height: Math.max(height, 1) };
}

/** The way from the model to the camera: from the front right, and from higher up the flatter the model is. */
function viewpoint({ bounds, up }: Ground): Vector3 {
  const size = bounds.getSize(new Vector3()), front = new Vector3(1, 0, 0).cross(up);
  const flatness = 1 - Math.min(size.dot(up) / size.length() / 0.5, 1);
  const isEdgeOn = size.x < 0.2 * Math.abs(size.dot(front)) && size.x < 0.2 * size.dot(up);
  const elevation = MathUtils.degToRad(22 + 23 * flatness), azimuth = MathUtils.degToRad(isEdgeOn ? 70 : 20);
  return front.applyAxisAngle(up, azimuth).multiplyScalar(Math.cos(elevation)).addScaledVector(up, Math.sin(elevation));
}

/** It leans to the front by a hair, which settles the way that the plan is turned: x runs to the right. */
const overhead = ({ up }: Ground): Vector3 => new Vector3(1e-3, 0, 0).cross(up).add(up).normalize();

/**
 * Pushes two opposite sides of the view, each at `slope` from its axis, against the model and those who stand on it.
 * They meet at the camera: `across` along `side`, and `distance` along `back`.
 */
function wedge({ outline: corners, headroom }: Ground, back: Vector3, side: Vector3, slope: number) {
  const point = new Vector3();
  let high = -Infinity, low = -Infinity;
  for (let corner = 0; corner < corners.count; corner++) {
    const across = point.fromBufferAttribute(corners, corner).dot(side), widening = slope * point.dot(back);
    high = Math.max(high, widening + across);
    low = Math.max(low, widening - across);
  }
  return { across: (high - low) / 2, distance: ((high + low) / 2 + headroom * Math.hypot(1, slope)) / slope };
}

/** Places the camera as near as shows the whole model in `area`, and sets the point to orbit. */
export function frameModel(
  camera: PerspectiveCamera,
  ground: Ground,
  target: Vector3,
  area: Area,
  pixelSize: number,
  isFromAbove = false,
): void {
  const back = isFromAbove ? overhead(ground) : viewpoint(ground);
  const right = ground.up.clone().cross(back).normalize(), above = back.clone().cross(right);
  const width = wedge(ground, back, right, FILL * pixelSize * area.width / 2);
  const height = wedge(ground, back, above, FILL * pixelSize * area.height / 2);
  const axis = right.multiplyScalar(width.across).addScaledVector(above, height.across);
  target.copy(axis).addScaledVector(back, ground.bounds.getCenter(new Vector3()).dot(back));
  camera.position.copy(axis).addScaledVector(back, Math.max(width.distance, height.distance));
}
