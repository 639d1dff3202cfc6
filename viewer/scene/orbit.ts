import { type PerspectiveCamera, type Ray, Raycaster, Vector2, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Ground } from "./ground.ts";

/** The ray from the camera through the pointer. */
export function rayAt(camera: PerspectiveCamera, canvas: HTMLElement, { clientX, clientY }: MouseEvent): Ray {
  const { left, top, width, height } = canvas.getBoundingClientRect(), caster = new Raycaster();
  camera.updateMatrixWorld();
  caster.setFromCamera(new Vector2(2 * (clientX - left) / width - 1, 1 - 2 * (clientY - top) / height), camera);
  return caster.ray;
}

/** Lets the pointer orbit, pan and zoom until `signal` aborts. */
export function createOrbit(camera: PerspectiveCamera, canvas: HTMLElement, ground: Ground, signal: AbortSignal) {
  const size = ground.bounds.getSize(new Vector3()).length() + ground.headroom;
  // Depth is logarithmic, so one range serves from an agent's feet to the whole of a terrain.
  camera.near = Math.min(0.02, size / 100);
  camera.far = 100 * size;
  camera.up.copy(ground.up);
  camera.updateProjectionMatrix();

  const orbit = new OrbitControls(camera, canvas);
  orbit.zoomToCursor = true;
  orbit.zoomSpeed = 2;
  orbit.minDistance = 20 * camera.near;
  orbit.maxDistance = 30 * size;

  // Zooming closes in on the depth of the target. Unless that is near the surface's, it stalls or goes through.
  function anchor(event: MouseEvent): void {
    if (!orbit.zoomToCursor) return;
    const hit = ground.firstHit(rayAt(camera, canvas, event));
    if (!hit) return;
    const forward = camera.getWorldDirection(new Vector3()), depth = hit.point.sub(camera.position).dot(forward);
    const ratio = depth / orbit.getDistance();
    if (depth > orbit.minDistance && (ratio < 0.5 || ratio > 1.5)) {
      orbit.target.copy(camera.position).addScaledVector(forward, depth);
    }
  }
  const options = { signal, capture: true, passive: true };
  canvas.addEventListener("wheel", (event) => event.deltaY < 0 && anchor(event), options);
  canvas.addEventListener("pointerdown", (event) => !event.isPrimary && anchor(event), options);
  signal.addEventListener("abort", () => orbit.dispose());
  return orbit;
}
