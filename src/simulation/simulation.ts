// A world on the GPU, with its navigation, its crowd and its systems, and what happens in one step.
import { Crowd } from "../crowd/crowd.ts";
import { crowdSettings } from "../crowd/settings.ts";
import { Statistics } from "../crowd/statistics.ts";
import { checkCustom } from "../crowd/steering/custom/check.ts";
import type { Commands } from "../gpu/commands.ts";
import type { Gpu } from "../gpu/device.ts";
import { Navigation } from "../navigation/navigation.ts";
import type { Pause } from "../progress.ts";
import type { RecordingHeader } from "../recording/types.ts";
import { remeasured } from "../routing/graph.ts";
import { expectsOrders } from "../scenario/resolve-obstacles.ts";
import type { Program } from "../script/program.ts";
import type { Orders } from "../systems/orders/commands.ts";
import type { System } from "../systems/system.ts";
import { surfaceAt } from "../world/poses.ts";
import { originOf } from "../world/world.ts";
import { Agents } from "./agents.ts";
import type { Deformation } from "./deformation.ts";
import { describeRun } from "./header.ts";
import { MovingObjects } from "./moving-objects.ts";
import { AgentPool, poolSize } from "./pool.ts";
import type { PreparedWorld } from "./prepare.ts";
import { type GpuScene, uploadScene } from "./scene.ts";
import { createSystems } from "./systems.ts";

export interface Simulation extends Disposable {
  header: RecordingHeader;
  scene: GpuScene;
  navigation: Navigation;
  agents: Agents;
  systems: System[];
  /** If a script or a program may give any. */
  orders?: Orders;
  deformation?: Deformation;
  /** Encodes one step, with what changes around it. It may submit the commands. */
  step(commands: Commands): Promise<void>;
}

export async function createSimulation(
  gpu: Gpu,
  world: PreparedWorld,
  pause: Pause,
  program?: Program,
  takesOrders = expectsOrders(world.scenario),
): Promise<Simulation> {
  const { scenario, navMesh, population } = world, { graph } = navMesh, origin = originOf(navMesh);
  const settings = crowdSettings(scenario, population.extremes, world.zones);
  if (scenario.avoidance.method === "custom") await checkCustom(gpu.device, scenario);
  const animator = world.animator?.movers.some(Boolean) ? world.animator : undefined;
  const start = animator ? remeasured(graph, surfaceAt(world, 0).positions.slice()) : graph;

  using cleanUp = new DisposableStack();
  const navigation = cleanUp.use(new Navigation(gpu.device, world, animator && start.positions));
  const scene = await uploadScene(gpu, world, navigation, { start, animator, settings, pause });
  const header: RecordingHeader = {
    ...describeRun(world, navigation.plan, origin, settings),
    ...scene.chartMovers && { motion: { ...world.motion!, chartMovers: scene.chartMovers } },
  };

  const objects = scenario.objects.some(({ canMove }) => canMove)
    ? new MovingObjects(navMesh, scene.tables.surface, origin)
    : undefined;
  const positions = animator ? start.positions.slice() : objects?.positions;
  const { systems, halts, orders } = await createSystems(world, header, navigation, {
    program,
    takesOrders,
    positions,
    stepsPerSort: settings.stepsPerSort,
    grounds: scene.tables.grounds,
  });
  const waits = population.groups.some(({ start, goal }) => start !== 0 || goal.kind === "journey");
  const pool = new AgentPool(poolSize(world, takesOrders), new Statistics()), hasJourneys = halts || waits;
  const tables = { ...scene.tables, hasJourneys, ...scenario.directed && { hasOverrides: true } };
  const legs = hasJourneys || takesOrders ? navigation.assignment.legs : undefined;
  const crowd = new Crowd(gpu.device, tables, pool.count, settings, legs, takesOrders);
  const deformation = scene.setInMotion?.(crowd.state, positions!);
  const agents = new Agents(crowd, pool, population.groups, header, navigation);
  // Meanwhile other threads find routes, and the driver compiles the crowd's kernels.
  crowd.chartAround(population.starts.face, 0);
  await navigation.deliver(0, 0, (share) => pause({ stage: "routes", share }));
  agents.addAtStart(population.starts);
  await gpu.device.queue.onSubmittedWorkDone();
  await gpu.check();

  async function step(commands: Commands): Promise<void> {
    await navigation.followObstacles(commands, crowd.steps, positions);
    if (navigation.takeChange()) crowd.reroute();
    crowd.step(commands, deformation?.moving.charts);
    if (deformation?.advance(commands, crowd.steps, crowd.indicesUsed)) crowd.sortNext();
    objects?.moveTo(commands, crowd.steps * scenario.step);
    // New routes need the sort that comes next.
    if (crowd.steps % settings.stepsPerSort === 0) {
      await navigation.refresh(commands, crowd.steps, settings.stepsPerSort);
    }
  }

  const owned = cleanUp.move();
  return {
    header,
    scene,
    navigation,
    agents,
    systems,
    orders,
    deformation,
    step,
    [Symbol.dispose]: () => owned.dispose(),
  };
}
