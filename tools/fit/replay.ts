// Replays many experiments in one run, on floors that lie side by side. That spares the set-up of a run for each.
import { AgentState, positionsOf } from "../../mod.ts";
import { generateShape } from "../../src/mesh/shapes/generate.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { simulateOn } from "../../src/simulation/simulate.ts";
import { createNavMeshCache } from "../../src/world/surface/cache.ts";
import { type Experiment, extend, placeAt, type Point, type Rectangle, type Track } from "./experiments.ts";

/** A floor, with the goals and the groups of a scenario on it. `at` gives a point of the floor in the whole scene. */
export interface Setup {
  outline: Point[];
  holes?: Point[][];
  populate(at: (x: number, z: number, y?: number) => number[], prefix: string): {
    goals: Record<string, unknown>;
    agents: unknown[];
  };
}

/** Metres from one floor to the next. */
const SPACING = 50;
/** Seconds. Somebody who is first seen later than this was not there at the start. */
const AT_ONCE = 0.2;

/** Each person becomes an agent who appears when and where they did, and heads for the goal nearest to their end. */
export function setupOf({ outline, goals, people, speed }: Experiment): Setup {
  const missBy = ([x0, z0, x1, z1]: Rectangle, [x, z]: Point) => Math.hypot((x0 + x1) / 2 - x, (z0 + z1) / 2 - z);
  const goalOf = (end: Point): string =>
    Object.keys(goals).reduce((best, name) => missBy(goals[name], end) < missBy(goals[best], end) ? name : best);
  return {
    outline,
    populate: (at, prefix) => ({
      goals: Object.fromEntries(
        Object.entries(goals).map((
          [name, [x0, z0, x1, z1]],
        ) => [prefix + name, { box: [at(x0, z0, -1), at(x1, z1, 1)] }]),
      ),
      agents: people.map((track) => ({
        preset: "pedestrian",
        speed,
        spawn: { positions: [at(track.x[0], track.z[0])] },
        goal: prefix + goalOf(placeAt(track, Infinity)),
        ...track.time[0] > AT_ONCE && { count: 1, rate: 1, start: track.time[0] },
      })),
    }),
  };
}

/** Gives a function from a seed to the tracks of the agents, by setup. */
export async function prepareReplay(setups: Setup[], duration: number): Promise<(seed: number) => Promise<Track[][]>> {
  const lines: string[] = [], goals = {}, agents: unknown[] = [];
  let vertices = 0;
  for (const [floor, { outline, holes = [], populate }] of setups.entries()) {
    const { positions, triangles } = generateShape({ shape: "floor", outline, holes }, (_, message) => {
      throw new Error(message);
    });
    for (let i = 0; i < positions.length; i += 3) {
      lines.push(`v ${positions[i] + SPACING * floor} 0 ${positions[i + 2]}`);
    }
    for (let i = 0; i < triangles.length; i += 3) {
      lines.push(`f ${triangles.slice(i, i + 3).map((vertex) => vertex + vertices + 1).join(" ")}`);
    }
    vertices += positions.length / 3;
    const own = populate((x, z, y = 0) => [x + SPACING * floor, y, z], `floor${floor}-`);
    Object.assign(goals, own.goals);
    agents.push(...own.agents);
  }
  const text = JSON.stringify({ duration, mesh: "floors.obj", goals, agents }), build = createNavMeshCache();
  const scenario = await parseScenario(text, "replay.json", () => new TextEncoder().encode(lines.join("\n")));

  return async (seed) => {
    const tracks = setups.map(() => new Map<number, Track>());
    await simulateOn(build, { ...scenario, seed }, {
      onFrame(frame, header) {
        const feet = positionsOf(frame, header);
        frame.id.forEach((id, index) => {
          if (frame.state[index] === AgentState.absent) return;
          const floor = Math.round(feet[3 * index] / SPACING), own = tracks[floor];
          if (!own.has(id)) own.set(id, { time: [], x: [], z: [] });
          extend(own.get(id)!, frame.time, feet[3 * index] - SPACING * floor, feet[3 * index + 2]);
        });
      },
    });
    return tracks.map((own) => [...own.values()].filter(({ time }) => time.length > 2));
  };
}
