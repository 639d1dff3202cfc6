// The kernels have only the agents who are on the surface. The host fills the others into each frame.
import type { Vec3 } from "../../math/vector.ts";
import { AgentState, QUANTUM } from "../../recording/types.ts";
import type { Capture, Halt } from "../system.ts";

/** What an agent was when it left the surface. */
export interface Lifted {
  face: number;
  goal: number;
  route: number;
  hasArrived: boolean;
}

export function lift(halt: Halt, index: number): Lifted {
  const { face, goal } = halt.frame, route = halt.journeyOf(index).route || halt.routeOf(index);
  halt.order(index, { isLifted: 1, isAtLink: 0 });
  return { face: face[index], goal: goal[index], route, hasArrived: halt.hasArrived(index) };
}

/** `origin` is the recording's. */
export function showAirborne(
  capture: Capture,
  index: number,
  { face, goal, hasArrived }: Lifted,
  feet: Vec3,
  origin: Vec3,
): void {
  const { frame } = capture, { stats, state } = frame;
  // In the frame in which it is lifted, the kernels still have it.
  if (state[index] === AgentState.absent) stats.arrived -= +!hasArrived;
  stats.walking += +(state[index] !== AgentState.walking);
  capture.unreachable -= +(state[index] === AgentState.unreachable);
  capture.waiting -= +(state[index] === AgentState.waiting);
  [frame.x[index], frame.y[index], frame.z[index]] = feet.map((at, axis) => Math.round((at - origin[axis]) / QUANTUM));
  [state[index], frame.face[index], frame.goal[index]] = [AgentState.airborne, face, goal];
}
