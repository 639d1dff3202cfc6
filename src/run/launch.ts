// World → a crowd on the GPU, ready for its first step.
import manifest from "../../package.json" with { type: "json" };
import { buildCharts, type ChartStats } from "../charts/build.ts";
import { planCharts } from "../charts/plan.ts";
import { Crowd } from "../crowd/crowd.ts";
import { OnArrival } from "../crowd/layouts.ts";
import { uploadRoutes } from "../crowd/routes/upload.ts";
import { crowdSettings } from "../crowd/settings.ts";
import type { Gpu } from "../gpu/device.ts";
import { uploadSurface } from "../gpu/surface.ts";
import { boundsOf, mix, type Vec3 } from "../math/vector.ts";
import { QUANTUM, type RecordingHeader } from "../recording/types.ts";
import { packPools, planItinerary } from "./itinerary.ts";
import type { World } from "./world.ts";

export interface Launch {
  crowd: Crowd;
  header: RecordingHeader;
  goalOfRoute: Int32Array;
  charts: ChartStats;
  cappedCharts: number;
}

const ON_ARRIVAL = { leave: OnArrival.LEAVE, stay: OnArrival.STAY, repeat: OnArrival.REPEAT };

export async function launch(gpu: Gpu, world: World): Promise<Launch> {
  const { scenario, ground: { graph }, cohorts, bodies, places, pause } = world, { device } = gpu;
  const itinerary = await planItinerary(world, cohorts, bodies.radius, places, world.goals);
  const routes = uploadRoutes(device, itinerary.pages, packPools(itinerary));

  // Whole metres, so that round coordinates are whole quanta.
  const origin = mix(...boundsOf(graph.positions), 0.5).map(Math.round) as Vec3;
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
    header,
    goalOfRoute: Int32Array.from(itinerary.goalOfRoute),
    charts: charts.stats,
    cappedCharts: plan.capped,
  };
}
