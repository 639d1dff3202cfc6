// The two example scenes against table 1 of Lopez et al., and 500 agents over 50 moving platforms.
import { fileURLToPath } from "node:url";
import { loadScenario, simulate, type Summary } from "../../mod.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import type { Scenario } from "../../src/scenario/types.ts";
import { round } from "./report.ts";

/** The paper's milliseconds for its scenes of the same kind. */
const PAPER = { platforms: { trackMs: 1, planMs: 6 }, "living-room": { trackMs: 21, planMs: 94 } };
const LANES = 10, PLATFORMS_PER_LANE = 5, AGENTS = 500;
/** Metres: a platform's side, the distance between lanes, that between platforms in one, and how far each swings. */
const SIDE = 4, LANE = 7, PITCH = 5.5, SWING = 0.6;

/** Two quays, and lanes of platforms between them. Each swings along its lane and bobs, at a period of its own. */
export function platformField(): Promise<Scenario> {
  const width = LANES * LANE, far = PLATFORMS_PER_LANE * PITCH;
  const quays = [[-10, 0], [far, far + 10]].map(([west, east]) =>
    `v ${west} 0 0\nv ${west} 0 ${width}\nv ${east} 0 ${width}\nv ${east} 0 0\nf -4 -3 -2 -1\n`
  ).join("");
  const objects = Array.from({ length: LANES * PLATFORMS_PER_LANE }, (_, i) => {
    const x = (i % PLATFORMS_PER_LANE + 0.5) * PITCH, z = (Math.floor(i / PLATFORMS_PER_LANE) + 0.5) * LANE;
    const period = 6 + i * 7 % 11 / 2, side = i % 2 ? 1 : -1;
    const keyframes = [side, -side, side].map((end, k) => ({
      time: k * period / 2,
      at: [x + end * SWING, -0.2 + 0.1 * end, z],
    }));
    return { box: [SIDE, 0.4, SIDE], loop: true, ease: "smooth", keyframes };
  });
  const agents = [{
    count: AGENTS,
    spawn: { box: [[-10, -1, 0], [-1, 1, width]] },
    goal: { box: [[far + 4, -1, 0], [far + 10, 1, width]] },
    abilities: { height: 1.8, jump: { up: 3, forward: 3, landing: 6 } },
  }];
  const text = JSON.stringify({ seed: 1, duration: 150, mesh: "quays.obj", objects, agents });
  return parseScenario(text, "field.yaml", () => Promise.resolve(new TextEncoder().encode(quays)));
}

export async function platforms(): Promise<void> {
  const runs: Record<string, Summary> = {};
  for (const name of Object.keys(PAPER)) {
    const file = fileURLToPath(new URL(`../../scenarios/${name}.yaml`, import.meta.url));
    runs[name] = await simulate(await loadScenario(file));
  }
  console.log("\nTracking and planning, in ms, beside Lopez et al. on their own scenes and machine");
  console.table(Object.fromEntries(
    Object.entries(PAPER).map(([name, paper]) => {
      const { trackMs, planMs, steerMs } = runs[name].timing.platforms!;
      return [name, {
        "tracking a step": round(trackMs),
        "paper's tracking": paper.trackMs,
        "a plan": round(planMs),
        "paper's plan": paper.planMs,
        "steering a step": round(steerMs),
      }];
    }),
  ));
  runs[`${LANES * PLATFORMS_PER_LANE} platforms`] = await simulate(await platformField());
  console.log("\nWhole runs. The multiple of real time leaves out the set-up");
  console.table(Object.fromEntries(
    Object.entries(runs).map(([name, { agents, arrived, jumps, falls, lost, simulatedSeconds, timing }]) => [name, {
      agents,
      arrived,
      jumps,
      falls,
      lost,
      "simulated, s": round(simulatedSeconds),
      "times real time": round(1000 * simulatedSeconds / (timing.wallMs - timing.setupMs)),
    }]),
  ));
}
