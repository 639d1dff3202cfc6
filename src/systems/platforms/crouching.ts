// Tells who is crouching. The kernels only let such agents pass, and keep no posture.
import { lifted } from "../../math/vector.ts";
import { solidsOf } from "../../navigation/dynamic-obstacles.ts";
import { feetOf } from "../../recording/positions.ts";
import { AgentState, type Frame } from "../../recording/types.ts";
import { roomBeside, roomFor } from "../../regions/solids.ts";
import type { Director } from "../system.ts";

/** In radii: how far ahead of a low solid an agent ducks. */
const DUCKING = 1.8;
/** In radii: the room that ducking has to win, or the agent stays upright. */
const LEAST_GAIN = 0.1;

export function markCrouching(director: Director, frame: Frame): void {
  const { world, header: { agents } } = director, { objectOf, up } = world.ground.rigging;
  const solids = solidsOf(world, frame.time).filter(({ isOn }) => isOn), normal = lifted([0, 0, 0], 1, up);
  frame.state.forEach((state, seat) => {
    if (state !== AgentState.walking && state !== AgentState.waiting) return;
    const { abilities } = director.cohortOf(frame.id[seat]);
    const radius = agents.radius[frame.id[seat]], feet = feetOf(frame, director.header, seat);
    const ducks = abilities?.crouch && solids.some((solid) => {
      if (solid.object === objectOf[frame.face[seat]]) return false;
      const standing = roomBeside(solid, feet, normal, radius, abilities.height);
      return standing < DUCKING * radius &&
        roomFor(abilities, solid, feet, normal, radius) > standing + LEAST_GAIN * radius;
    });
    if (ducks) frame.state[seat] = AgentState.crouching;
  });
}
