// What a moving surface costs: 100,000 agents on a sphere of 81,920 triangles.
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
  const runs = {
    still: await runCrowdfold({ scenario: still }),
    "a bump on 5%": await runCrowdfold({ scenario: { ...still, deform: [bump] } }),
    "a wave on all": await runCrowdfold({ scenario: { ...still, deform: [wave] } }),
  };
  compare("100,000 agents on a surface that deforms", runs);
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
