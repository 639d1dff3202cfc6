// The benchmarks of speed and size. Each compares runs that it makes one after the other.
import { join } from "node:path";
import { byteSize, figure } from "../../src/cli/print.ts";
import { dot, length, type Vec3 } from "../../src/math/vector.ts";
import { runCrowdfold } from "./crowdfold.ts";
import { runDetour } from "./detour.ts";
import { compare, round } from "./report.ts";
import { prepareRvo2 } from "./rvo2.ts";
import { curvedScenario, FLAT, flatScenario, SPHERE, type Trip } from "./workloads.ts";

const ours = (scenario: unknown, output?: string) => () => runCrowdfold({ scenario, output });

async function tripsOf(count: number): Promise<Trip[]> {
  const scenario = { ...flatScenario(count), duration: FLAT.step };
  const { journeys, summary } = await runCrowdfold({ scenario, wantsJourneys: true });
  console.log(`Adapter: ${summary.adapter}, with ${navigator.hardwareConcurrency} cores`);
  return journeys.map(([x, , z, goalX, , goalZ]) => [x, z, goalX, goalZ]);
}

export async function peers(): Promise<void> {
  const folder = await Deno.makeTempDir(), recorded = { ...flatScenario(), record: { every: 0.1 } };
  await compare("The flat workload, 140,000 agents", {
    Crowdfold: ours(flatScenario()),
    "recorded at 10 frames a second": ours(recorded, join(folder, "flat.crowd")),
    RVO2: await prepareRvo2(await tripsOf(FLAT.agents)),
    "on a curved surface": ours(curvedScenario()),
  });
  await Deno.remove(folder, { recursive: true });
}

export async function detour(): Promise<void> {
  const trips = await tripsOf(FLAT.agents / 10);
  await compare("The flat workload, 14,000 agents", {
    Crowdfold: ours(flatScenario(trips.length)),
    DetourCrowd: () => runDetour(trips),
  });
}

export async function variants(): Promise<void> {
  const few = flatScenario(FLAT.agents / 10) as { agents: object[] }, [crowd] = few.agents;
  const middle = FLAT.side / 2 / Math.sqrt(10), goal = { at: [middle, 0, middle], radius: 1 };
  const long = { ...few, duration: 40, record: { every: 40 } }, roaming = { ...crowd, onArrival: "repeat" };
  const stream = { rate: 10, spawn: { at: [middle - 10, 0, middle], radius: 3 }, goal: "desk" };
  await compare("14,000 agents for 40 s, none leaving", {
    scattered: ours({ ...long, agents: [roaming] }),
    "packing round one goal": ours({ ...long, agents: [{ ...crowd, goal, onArrival: "stay" }] }),
    "with a stream and a capacity": ours({
      ...long,
      goals: { desk: { ...goal, capacity: 10 } },
      agents: [roaming, stream],
    }),
  });
}

export async function scale(): Promise<void> {
  const rows: Record<string, unknown> = {};
  for (const count of [FLAT.agents / 10, FLAT.agents, FLAT.agents * 10]) {
    const { stepMs, setupMs, peakBytes } = await runCrowdfold({ scenario: { ...flatScenario(count), duration: 2 } });
    rows[figure(count)] = {
      "µs an agent and step": round(1000 * stepMs / count),
      "set-up, s": round(setupMs! / 1000),
      "peak memory": byteSize(peakBytes),
    };
  }
  console.log("\nThe first 2 s of the flat workload at other sizes");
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
