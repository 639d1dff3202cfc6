// Runs a scenario and keeps what each agent did, without keeping the frames.
import { positionsOf, simulate } from "../../mod.ts";
import { AgentState } from "../../src/recording/types.ts";
import { scenarioOf } from "../support/run.ts";

/** For each agent: its `start`, `end`, `goal`, the `length` walked and its `fate`. `visit` sees each of its places. */
export async function walk(settings, files = {}, visit = undefined) {
  const walks = [], fates = Object.keys(AgentState);
  const summary = await simulate(await scenarioOf(settings, files), {
    onFrame(frame, header) {
      const positions = positionsOf(frame, header), { goals, goalPoints, agents } = header;
      frame.state.forEach((state, id) => {
        if (!state) return void (walks[id] && (walks[id].fate = "arrived"));
        const at = [positions[3 * id], positions[3 * id + 1], positions[3 * id + 2]];
        const own = 3 * (frame.goal[id] - goals.length);
        const one = walks[id] ??= {
          id,
          start: at,
          end: at,
          length: 0,
          radius: agents.radius[id],
          goal: goals[frame.goal[id]] ?? { region: { at: [...goalPoints.subarray(own, own + 3)], radius: 1 } },
        };
        one.length += Math.hypot(at[0] - one.end[0], at[1] - one.end[1], at[2] - one.end[2]);
        one.end = at;
        one.face = frame.face[id];
        one.fate = fates[state];
        visit?.(one);
      });
    },
  });
  if (summary.arrivedShare === 1) walks.forEach((one) => one.fate = "arrived");
  return { summary, walks };
}
