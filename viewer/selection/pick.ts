// A click or a tap selects an agent.
import { Ray, Vector3 } from "three";
import { AgentState } from "../../src/recording/types.ts";
import type { Context } from "../context.ts";
import { HEAD } from "../layers/agent-shapes.ts";
import { rayAt } from "../scene/orbit.ts";
import { onClick, slackOf } from "./click.ts";
import { poseOf } from "./pose.ts";

/** The foremost agent in sight under the ray, or else the one that it misses least. */
function agentAlong(context: Context, ray: Ray, slack: number): number | undefined {
  const { store, stage, ground } = context, { span } = store.get();
  if (!span) return undefined;
  const candidates = [], pixelSize = stage.pixelSize();
  for (let agentIndex = 0; agentIndex < span.from.id.length; agentIndex++) {
    if (span.from.state[agentIndex] === AgentState.absent) continue;
    const { feet, above, size, height } = poseOf(context, span, agentIndex), point = new Vector3();
    if (feet.dot(ground.up) > ground.cut) continue;
    const head = feet.clone().addScaledVector(above, height - HEAD.radius * size),
      knees = feet.addScaledVector(above, size / 2);
    // For a ray right through the axis, rounding can make the square negative.
    const gap = Math.sqrt(Math.abs(ray.distanceSqToSegment(knees, head, undefined, point)));
    const depth = point.distanceTo(ray.origin);
    const miss = Math.max(gap - 0.85 * size, 0) / (pixelSize * depth);
    if (miss <= slack) candidates.push({ id: span.from.id[agentIndex], miss, depth, point });
  }
  return candidates.sort((one, other) => one.miss - other.miss || one.depth - other.depth).find(({ point, depth }) => {
    const hit = ground.firstHit(new Ray(ray.origin, point.sub(ray.origin).normalize()));
    return !hit || hit.distance >= depth;
  })?.id;
}

export function pickAgents(context: Context): void {
  const { store, stage: { canvas, camera } } = context;
  onClick(context, (event) => {
    if (!event.altKey) store.set({ selected: agentAlong(context, rayAt(camera, canvas, event), slackOf(event)) });
  });
}
