// What a moving surface costs, for a large crowd and a small one.
import { runCrowdfold } from "./crowdfold.ts";
import { compare, round } from "./report.ts";
import { flatScenario, SPHERE } from "./workloads.ts";

/** A cap that reaches this angle from its middle has 5% of a sphere. */
const CAP_ANGLE = Math.acos(0.9);

export async function deform(): Promise<void> {
  const still = { ...flatScenario(100_000), mesh: SPHERE },
    region = { at: [0, SPHERE.radius, 0], radius: CAP_ANGLE * SPHERE.radius };
  const bump = { type: "bump", region, keyframes: [{ time: 0, amount: 0 }, { time: 10, amount: 20 }] };
  const wave = { type: "wave", wavelength: 40, speed: 4, keyframes: [{ time: 0, amount: 0 }, { time: 2, amount: 2 }] };
  const runs = await compare("100,000 agents on a sphere that deforms", {
    still: () => runCrowdfold({ scenario: still }),
    "a bump on 5%": () => runCrowdfold({ scenario: { ...still, deform: [bump] } }),
    "a wave on all": () => runCrowdfold({ scenario: { ...still, deform: [wave] } }),
  });
  console.table(
    Object.fromEntries(
      Object.entries(runs).slice(1).map(([name, { summary: { refreshed, steps } }]) => [name, {
        "charts a step": round(refreshed!.charts / steps),
        "mean age in use, s": round(refreshed!.chartAge.mean),
        "oldest in use, s": round(refreshed!.chartAge.max),
        "charts chosen again": refreshed!.chartsRechosen,
        "routes found again": refreshed!.routes,
      }]),
    ),
  );
}

/** On the glTF that CROWDFOLD_BENCH_CREATURE names, 60 m long and playing its clip `Walk`, or else on a pulsing ball. */
export async function creature(): Promise<void> {
  const file = Deno.env.get("CROWDFOLD_BENCH_CREATURE");
  const still = {
    duration: 10,
    mesh: file ? { file, size: 60 } : { shape: "sphere", radius: 13, detail: 3 },
    agents: 400,
  };
  const keyframes = [{ time: 0, amount: 0 }, { time: 0.35, amount: -0.3 }, { time: 0.7, amount: 0 }];
  const motion = file ? { type: "animation", clip: "Walk" } : { type: "stretch", axis: "x", keyframes };
  await compare("400 agents on a creature", {
    still: () => runCrowdfold({ scenario: still }),
    moving: () => runCrowdfold({ scenario: { ...still, deform: [{ ...motion, loop: true }] } }),
  });
}
