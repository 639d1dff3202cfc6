// World → a crowd on the GPU, ready for its first step.
import manifest from "../../package.json" with { type: "json" };
import { buildCharts, type ChartStats } from "../charts/build.ts";
import { planCharts } from "../charts/plan.ts";
import { Crowd } from "../crowd/crowd.ts";
import { OnArrival } from "../crowd/layouts.ts";
import { RouteQueue } from "../crowd/routes/queue.ts";
import { RouteShelf } from "../crowd/routes/shelf.ts";
import type { RouteWorkers } from "../crowd/routes/workers.ts";
import { crowdSettings } from "../crowd/settings.ts";
import type { Gpu } from "../gpu/device.ts";
import { uploadSurface } from "../gpu/surface.ts";
import { boundsOf, mix, type Vec3 } from "../math/vector.ts";
import { QUANTUM, type RecordingHeader } from "../recording/types.ts";
import type { Scenario } from "../scenario/types.ts";
import { packPools, planItinerary } from "./itinerary.ts";
import type { World } from "./world.ts";

export interface Launch {
  crowd: Crowd;
  queue: RouteQueue;
  header: RecordingHeader;
  goalOfRoute: Int32Array;
  charts: ChartStats;
  cappedCharts: number;
}

/** The budget of the queue. A small field takes as long as the steps of 200 agents, so this adds a tenth at most. */
const ROUTES_PER_AGENT_STEP = 1 / 2000, FEWEST_ROUTES_PER_STEP = 2;

export const stepsIn = ({ duration, step }: Scenario): number => Math.max(1, Math.round(duration / step));

const ON_ARRIVAL = { leave: OnArrival.LEAVE, stay: OnArrival.STAY, repeat: OnArrival.REPEAT };

export async function launch(gpu: Gpu, world: World, workers: RouteWorkers): Promise<Launch> {
  const { scenario, ground: { graph }, cohorts, bodies, places, pause } = world, { device } = gpu;
  // Whole metres, so that round coordinates are whole quanta.
  const origin = mix(...boundsOf(graph.positions), 0.5).map(Math.round) as Vec3;
  const itinerary = planItinerary(world),
    routes = new RouteShelf(device, itinerary.parents, packPools(world, itinerary, origin));
  const orders = itinerary.orders.filter(({ due }) => due < stepsIn(scenario));
  const queue = new RouteQueue(
    orders,
    Math.max(FEWEST_ROUTES_PER_STEP, ROUTES_PER_AGENT_STEP * places.face.length),
    workers,
    routes,
  );
  await queue.deliver(0, 0, (share) => pause({ stage: "routes", share }));

  const surface = uploadSurface(device, graph, origin, QUANTUM, world.ground.clearance),
    settings = crowdSettings(scenario, bodies);
  const plan = await planCharts(graph, settings.range, (share) => pause({ stage: "charts", share }));
  const charts = await buildCharts(
    gpu,
    surface,
    plan,
    scenario.charts.method,
    (share) => pause({ stage: "unfolding", share }),
  );

  const group = new Uint32Array(places.face.length), onArrival = new Uint8Array(group.length);
  cohorts.forEach(({ first, end, ...cohort }, index) => {
    group.fill(index, first, end);
    onArrival.fill(ON_ARRIVAL[cohort.onArrival], first, end);
  });
  const crowd = new Crowd(device, { surface, charts, routes }, {
    ...bodies,
    ...places,
    route: itinerary.route,
    onArrival,
  }, settings);
  await device.queue.onSubmittedWorkDone();
  await gpu.check();

  const { name, seed, step, record, source: { fileName, text } } = scenario;
  const header: RecordingHeader = {
    ...{ name, writtenBy: manifest.version, seed, step, up: "y", origin },
    stepsPerFrame: Math.max(1, Math.round(record.every / step)),
    scenario: { fileName, text },
    surface: { positions: graph.positions, triangles: graph.triangles },
    groups: cohorts.map(({ name, color }) => ({ name, color })),
    goals: scenario.goals.map(({ name, region }) => ({ name, region })),
    goalPoints: Float64Array.from(itinerary.goalPoints),
    methods: {
      routing: cohorts.map(({ routing }) => routing.method),
      passageRadii: world.ground.passages.map(({ radius }) => radius),
      charts: scenario.charts.method,
      chartRange: settings.range.view,
      neighbours: scenario.avoidance.neighbours,
    },
    agents: { group, ...bodies },
  };
  return {
    crowd,
    queue,
    header,
    goalOfRoute: Int32Array.from(itinerary.goalOfRoute),
    charts: charts.stats,
    cappedCharts: plan.capped,
  };
}
