// What the benchmark runs.

export const FLAT = {
  agents: 140_000,
  side: 404,
  steps: 300,
  step: 1 / 30,
  radius: 0.25,
  speed: 1.4,
  view: 2.5,
  neighbours: 10,
  horizon: 2,
};

/** Where an agent starts on the plane, and where its goal is. */
export type Trip = [x: number, y: number, goalX: number, goalY: number];

export interface Figures {
  stepMs: number;
  speedRatio: number;
  overlapShare: number;
  peakBytes: number;
  /** From the start of the process to its exit. */
  wholeMs?: number;
  setupMs?: number;
  hostMs?: number;
}

/** The flat workload, or its like for another number of agents at the same density. Only the ends are frames. */
export function flatScenario(count = FLAT.agents): Record<string, unknown> {
  const { steps, step, radius, speed, view, neighbours, horizon } = FLAT,
    side = FLAT.side * Math.sqrt(count / FLAT.agents);
  return {
    step,
    duration: steps * step,
    record: { every: steps * step },
    avoidance: { neighbours, horizon },
    mesh: { shape: "floor", outline: [[0, 0], [side, 0], [side, side], [0, side]] },
    agents: [{ count, goal: "random", radius, speed, view }],
  };
}

/** The flat workload on a sphere of 81,920 triangles with the same area. */
export const SPHERE = { shape: "sphere", detail: 6, radius: FLAT.side / Math.sqrt(4 * Math.PI) };

/** The flat workload on the mesh that CROWDFOLD_BENCH_CURVED names, 200 m long, or else on the sphere. */
export function curvedScenario(): Record<string, unknown> {
  const file = Deno.env.get("CROWDFOLD_BENCH_CURVED");
  return { ...flatScenario(), mesh: file ? { file, size: 200 } : SPHERE };
}
