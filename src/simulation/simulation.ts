// World → a crowd on the GPU, ready for its first step.
import type { ChartStats } from "../charts/build.ts";
import { Crowd } from "../crowd/crowd.ts";
import { crowdSettings } from "../crowd/settings.ts";
import { Outcome } from "../crowd/statistics.ts";
import { checkCustom } from "../crowd/steering/custom/check.ts";
import type { Commands } from "../gpu/commands.ts";
import type { Gpu } from "../gpu/device.ts";
import { Errands } from "../navigation/assignment.ts";
import type { Doors } from "../navigation/dynamic-obstacles.ts";
import type { RouteQueue } from "../navigation/queue.ts";
import type { RouteWorkers } from "../navigation/workers.ts";
import type { RecordingHeader } from "../recording/types.ts";
import type { Program } from "../script/program.ts";
import type { Platforms } from "../systems/platforms/platforms.ts";
import { Streams } from "../systems/spawning.ts";
import { Director } from "../systems/system.ts";
import type { World } from "../world/world.ts";
import { boardAtStart } from "./agents.ts";
import type { Deformation } from "./deformation.ts";
import { describeRun } from "./header.ts";
import { MovingObjects } from "./moving-objects.ts";
import { Seats, seatsNeeded } from "./pool.ts";
import { setStage } from "./scene.ts";
import { assignDuties, needsOf } from "./systems.ts";

export interface Launch {
  crowd: Crowd;
  director: Director;
  /** If agents may join during the run. It is the last of the director's duties. */
  streams?: Streams;
  queue: RouteQueue;
  deformation?: Deformation;
  doors?: Doors;
  platforms?: Platforms;
  header: RecordingHeader;
  goalOfRoute: number[];
  charts: ChartStats;
  cappedCharts: number;
  /** Encodes one step, with what changes around it. It may submit the commands. */
  step(commands: Commands): Promise<void>;
}

export async function launch(gpu: Gpu, world: World, workers: RouteWorkers, program?: Program): Promise<Launch> {
  const { scenario } = world, settings = crowdSettings(scenario, world.sizes);
  if (scenario.avoidance.method === "custom") await checkCustom(gpu.device, scenario);
  const stage = await setStage(gpu, world, settings, workers);
  const { origin, itinerary, queue, cappedCharts, doors, refresher } = stage;
  const header: RecordingHeader = {
    ...describeRun(world, itinerary, origin, settings),
    ...stage.chartMovers && { motion: { ...world.motion!, chartMovers: stage.chartMovers } },
  };

  const needs = needsOf(world, stage);
  const errands = new Errands(world, itinerary), seats = new Seats(seatsNeeded(world), new Outcome());
  const legs = Object.values(needs).includes(true) ? errands.legs : undefined;
  const crowd = new Crowd(gpu.device, stage, seats.count, settings, legs);
  const deformation = stage.setInMotion?.(crowd.state.bins);
  const carriers = scenario.objects.some(({ canMove }) => canMove)
    ? new MovingObjects(world.ground, stage.surface, origin)
    : undefined;
  const positions = (deformation ?? carriers)?.positions;
  const director = new Director(world, header, crowd, seats, errands);
  const { streams, platforms } = await assignDuties(director, needs, { refresher, doors, positions, program });
  boardAtStart(director);
  await gpu.device.queue.onSubmittedWorkDone();
  await gpu.check();

  return {
    crowd,
    director,
    streams,
    queue,
    deformation,
    doors,
    platforms,
    header,
    charts: stage.charts.stats,
    cappedCharts,
    goalOfRoute: itinerary.goalOfRoute,
    async step(commands) {
      if (doors) await doors.follow(commands, crowd, refresher!, positions);
      crowd.step(commands);
      deformation?.advance(commands, crowd.steps);
      carriers?.moveTo(commands, crowd.steps * scenario.step);
      // New routes need the sort that comes next.
      if (refresher && crowd.steps % settings.stepsPerSort === 0) {
        await refresher.advance(crowd.steps, settings.stepsPerSort, () => {
          commands.submit();
          // A deformation bends routes all the time, and agents may take their time to notice.
          if (doors || !deformation) crowd.reroute();
        });
      }
    },
  };
}
