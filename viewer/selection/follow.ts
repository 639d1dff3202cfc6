// Carries the camera with the selected agent. It turns with the surface, so the agent stays in sight all round a model.
import { Quaternion, type Vector3 } from "three";
import type { Context } from "../context.ts";
import { HEAD } from "../layers/agent-shapes.ts";
import { findSelected, poseOf } from "./pose.ts";

/** In the agent's radii: how near the camera comes when it starts to follow. */
const DISTANCE = 80;

/** In seconds of the recording. The camera's turn lags by about this, or it would jolt at each edge. */
const LAG_SECONDS = 0.8;

export function followSelected(context: Context): void {
  const { store, stage: { camera, orbit }, recording, signal } = context;
  if (!orbit) return;
  let last: { above: Vector3; time: number } | undefined;

  store.watch(["following", "selected", "span", "blend"], ({ following, selected, time }) => {
    if (following && selected === undefined) return store.set({ following: false });
    orbit.zoomToCursor = orbit.enablePan = !following;
    if (!following) last = undefined;
    const found = following && findSelected(context);
    if (!found) return;
    const { feet, above } = poseOf(context, found.span, found.agentIndex),
      radius = recording.header.agents.radius[selected!];
    // The camera is about to be there, and will see the finest ground.
    context.ground.settle?.(feet, feet);
    const offset = camera.position.clone().sub(orbit.target);
    if (last) {
      const share = 1 - Math.exp(-Math.abs(time - last.time) / LAG_SECONDS);
      const turn = new Quaternion().slerp(new Quaternion().setFromUnitVectors(last.above, above), share);
      offset.applyQuaternion(turn);
      last = { above: last.above.applyQuaternion(turn).normalize(), time };
    } else {
      // From the camera's own side, and high enough to see over the neighbours.
      const distance = Math.min(camera.position.distanceTo(feet), DISTANCE * radius);
      offset.projectOnPlane(above).normalize().add(above).setLength(distance);
      last = { above: above.clone(), time };
    }
    orbit.target.copy(feet).addScaledVector(last.above, HEAD.height * radius / 2);
    camera.position.copy(orbit.target).add(offset);
    orbit.update();
  }, signal);
}
