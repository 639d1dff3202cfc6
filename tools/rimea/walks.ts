// Where and when each agent of a run was first and last seen.
import { AgentState, positionsOf } from "../../mod.ts";
import type { Run } from "./judge.ts";

interface Sighting {
  time: number;
  x: number;
  z: number;
}

export interface Walk {
  /** The index of its group. */
  group: number;
  first: Sighting;
  last: Sighting;
}

export async function walksIn(run: Run, name: string): Promise<Walk[]> {
  const walks = new Map<number, Walk>();
  await run(name, {}, (frame, header) => {
    const positions = positionsOf(frame, header);
    frame.id.forEach((id, i) => {
      if (frame.state[i] === AgentState.absent) return;
      const last = { time: frame.time, x: positions[3 * i], z: positions[3 * i + 2] };
      walks.set(id, { group: header.agents.group[id], first: walks.get(id)?.first ?? last, last });
    });
  });
  return [...walks.values()];
}
