// World → a crowd on the GPU, ready for its first step.
import manifest from "../../package.json" with { type: "json" };
import type { ChartStats } from "../charts/build.ts";
import { Crowd } from "../crowd/crowd.ts";
import { OnArrival } from "../crowd/layouts.ts";
import type { RouteQueue } from "../crowd/routes/queue.ts";
import type { RouteWorkers } from "../crowd/routes/workers.ts";
import { crowdSettings } from "../crowd/settings.ts";
import type { Gpu } from "../gpu/device.ts";
import type { RecordingHeader } from "../recording/types.ts";
import type { Deformation } from "./deformation.ts";
import { setStage } from "./stage.ts";
import type { World } from "./world.ts";

export interface Launch {
  crowd: Crowd;
  queue: RouteQueue;
  deformation?: Deformation;
  header: RecordingHeader;
  goalOfRoute: Int32Array;
  charts: ChartStats;
  cappedCharts: number;
}

const ON_ARRIVAL = { leave: OnArrival.LEAVE, stay: OnArrival.STAY, repeat: OnArrival.REPEAT };

export async function launch(gpu: Gpu, world: World, workers: RouteWorkers): Promise<Launch> {
  const { scenario, ground: { graph }, cohorts, bodies, places } = world, settings = crowdSettings(scenario, bodies);
  const stage = await setStage(gpu, world, settings, workers), { origin, itinerary, queue, cappedCharts } = stage;

  const group = new Uint32Array(places.face.length), onArrival = new Uint8Array(group.length);
  cohorts.forEach(({ first, end, ...cohort }, index) => {
    group.fill(index, first, end);
    onArrival.fill(ON_ARRIVAL[cohort.onArrival], first, end);
  });
  const crowd = new Crowd(gpu.device, stage, { ...bodies, ...places, route: itinerary.route, onArrival }, settings);
  const deformation = stage.setInMotion?.(crowd.state.bins);
  await gpu.device.queue.onSubmittedWorkDone();
  await gpu.check();

  const { name, seed, step, record, source: { fileName, text } } = scenario;
  const header: RecordingHeader = {
    ...{ name, writtenBy: manifest.version, seed, step, up: scenario.mesh.up, origin },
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
    ...stage.chartMovers && { motion: { ...world.motion!, chartMovers: stage.chartMovers } },
    agents: { group, ...bodies },
  };
  const goalOfRoute = Int32Array.from(itinerary.goalOfRoute);
  return { crowd, queue, deformation, header, goalOfRoute, charts: stage.charts.stats, cappedCharts };
}
