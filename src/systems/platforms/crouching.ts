// Tells who is crouching. The kernels only let such agents pass, and keep no posture.
import { lifted } from "../../math/vector.ts";
import { feetOf } from "../../recording/positions.ts";
import { AgentState, type Frame, type RecordingHeader } from "../../recording/types.ts";
import { roomBeside, roomFor } from "../../regions/solids.ts";
import { activeSolids } from "../../world/solids.ts";
import type { World } from "../../world/world.ts";

/** In radii: how far ahead of a low solid an agent ducks. */
const DUCKING = 1.8;
/** In radii: the room that ducking has to win, or the agent stays upright. */
const LEAST_GAIN = 0.1;

export function markCrouching(world: Pick<World, "scenario" | "navMesh">, header: RecordingHeader, frame: Frame): void {
  const { agents } = header, { objectOf, up } = world.navMesh.rigid;
  const solids = activeSolids(world, frame.time), normal = lifted([0, 0, 0], 1, up);
  frame.state.forEach((state, index) => {
    if (state !== AgentState.walking && state !== AgentState.waiting) return;
    const { abilities } = header.groups[agents.group[frame.id[index]]];
    const radius = agents.radius[frame.id[index]], feet = feetOf(frame, header, index);
    const ducks = abilities?.crouch && solids.some((solid) => {
      if (solid.object === objectOf[frame.face[index]]) return false;
      const standing = roomBeside(solid, feet, normal, radius, abilities.height);
      return standing < DUCKING * radius &&
        roomFor(abilities, solid, feet, normal, radius) > standing + LEAST_GAIN * radius;
    });
    if (ducks) frame.state[index] = AgentState.crouching;
  });
}
