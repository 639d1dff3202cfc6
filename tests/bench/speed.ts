// The benchmarks of speed and size. Each compares runs that it makes one after the other.
import { join } from "node:path";
import { byteSize, figure } from "../../src/cli/print.ts";
import { dot, length, type Vec3 } from "../../src/math/vector.ts";
import { type Result, runCrowdfold } from "./crowdfold.ts";
import { runDetour } from "./detour.ts";
import { compare, round } from "./report.ts";
import { runRvo2 } from "./rvo2.ts";
import { curvedScenario, FLAT, flatScenario, SPHERE, type Trip } from "./workloads.ts";

const flatRuns = new Map<number, Promise<Result>>();

/** Several benchmarks compare with these, so each is run once. */
export function flat(count = FLAT.agents): Promise<Result> {
  if (!flatRuns.has(count)) {
    flatRuns.set(count, runCrowdfold({ scenario: flatScenario(count), wantsJourneys: count <= FLAT.agents }));
  }
  return flatRuns.get(count)!;
}

const tripsOf = ({ journeys }: Result): Trip[] => journeys.map(([x, , z, goalX, , goalZ]) => [x, z, goalX, goalZ]);

export async function peers(): Promise<void> {
  const large = await flat();
  console.log(`Adapter: ${large.summary.adapter}, with ${navigator.hardwareConcurrency} cores`);
  compare("The flat workload, 140,000 agents", { Crowdfold: large, RVO2: await runRvo2(tripsOf(large)) });
  const small = await flat(FLAT.agents / 10);
  compare("The flat workload, 14,000 agents", { Crowdfold: small, DetourCrowd: await runDetour(tripsOf(small)) });
}

export async function variants(): Promise<void> {
  const folder = await Deno.makeTempDir(), output = join(folder, "flat.crowd"), middle = FLAT.side / 2;
  const scattered = flatScenario() as { agents: object[] };
  compare("140,000 agents in other settings", {
    flat: await flat(),
    "on a sphere": await runCrowdfold({ scenario: curvedScenario() }),
    "recorded at 10 frames a second": await runCrowdfold({
      scenario: { ...scattered, record: { every: 0.1 } },
      output,
    }),
  });
  await Deno.remove(folder, { recursive: true });
  // After a minute the middle of this smaller crowd is packed solid.
  const few = flatScenario(FLAT.agents / 10) as { agents: object[] },
    long = { ...few, duration: 60, record: { every: 60 } };
  const goal = { at: [middle / Math.sqrt(10), 0, middle / Math.sqrt(10)], radius: 1 };
  compare("14,000 agents for a minute, none leaving", {
    scattered: await runCrowdfold({ scenario: { ...long, agents: [{ ...few.agents[0], onArrival: "repeat" }] } }),
    "to one goal": await runCrowdfold({
      scenario: { ...long, agents: [{ ...few.agents[0], goal, onArrival: "stay" }] },
    }),
  });
}

export async function scale(): Promise<void> {
  const rows: Record<string, unknown> = {};
  for (const count of [FLAT.agents / 10, FLAT.agents, FLAT.agents * 10]) {
    const few = { ...flatScenario(count), duration: 2 },
      { stepMs, setupMs, peakBytes } = await (count > FLAT.agents ? runCrowdfold({ scenario: few }) : flat(count));
    rows[figure(count)] = {
      "µs an agent and step": round(1000 * stepMs / count),
      "set-up, s": round(setupMs! / 1000),
      "peak memory": byteSize(peakBytes),
    };
  }
  console.log("\nThe flat workload at other sizes");
  console.table(rows);
}

export async function setup(): Promise<void> {
  // Lone, quick agents, so that what they walk is their route, and all of it is walked.
  const lone = { step: 0.1, duration: 90, record: { every: 90 }, avoidance: { method: "none", neighbours: 1 } };
  const routes = await runCrowdfold({
    scenario: { ...lone, mesh: SPHERE, agents: [{ count: FLAT.agents, speed: 5 }] },
    wantsJourneys: true,
  });
  const shortest = routes.journeys.reduce((sum, journey) => {
    const start = journey.slice(0, 3) as Vec3, goal = journey.slice(3) as Vec3;
    return sum +
      Math.max(0, SPHERE.radius * Math.acos(Math.min(1, dot(start, goal) / length(start) / length(goal))) - 1);
  }, 0) / FLAT.agents;
  const excess = round(100 * (routes.summary.travelDistance.mean / shortest - 1), 2);
  console.log(
    `\nOwn goals on the sphere: ${
      figure(routes.summary.arrived)
    } arrived, by routes ${excess}% longer than the great circles`,
  );

  const scan = { duration: 1, mesh: { shape: "meteorite", detail: 8, size: 25 }, agents: 500 };
  const runs = {
    "140,000 own goals, walked to the end": routes,
    "a scan of 1,310,720 triangles, 25 m wide": await runCrowdfold({ scenario: scan }),
  };
  console.table(
    Object.fromEntries(
      Object.entries(runs).map(([name, { setupMs, peakBytes, summary: { charts } }]) => [name, {
        "set-up, s": round(setupMs! / 1000),
        "peak memory": byteSize(peakBytes),
        charts: charts.count,
        "bytes a chart triangle": round(charts.bytes / charts.count / charts.meanTriangles),
      }]),
    ),
  );
}
