import { AgentState, type Frame } from "../../src/recording/types.ts";

/** The slot that holds the agent `id`, if it is in the frame. */
export function slotOf(frame: Frame, id: number): number | undefined {
  for (let slot = frame.id.indexOf(id); slot >= 0; slot = frame.id.indexOf(id, slot + 1)) {
    if (frame.state[slot] !== AgentState.absent) return slot;
  }
}
