// World → what the crowd walks on and steers by, on the GPU.
import { chooseAnchors, NO_SHARING } from "../charts/anchors.ts";
import { Charts } from "../charts/charts.ts";
import { MovingCharts, SLACK, widened } from "../charts/moving.ts";
import { ChartRefresher, type ChartUsers } from "../charts/refresh.ts";
import { Grounds, movesAgents } from "../crowd/grounds.ts";
import type { SceneTables } from "../crowd/scene.ts";
import type { CrowdSettings } from "../crowd/settings.ts";
import type { Gpu } from "../gpu/device.ts";
import { createReshaper } from "../gpu/reshape.ts";
import { uploadShapes, uploadSlopes, uploadSurface } from "../gpu/surface.ts";
import { spareCores } from "../host/workers.ts";
import { faceCount } from "../mesh/surface.ts";
import type { Animator } from "../motion/animator.ts";
import { isOnAt } from "../motion/obstacles.ts";
import type { Navigation } from "../navigation/navigation.ts";
import type { Pause } from "../progress.ts";
import { QUANTUM } from "../recording/types.ts";
import type { Graph } from "../routing/graph.ts";
import { solidsOf } from "../world/solids.ts";
import { originOf, type World } from "../world/world.ts";
import { Deformation } from "./deformation.ts";
import { poolSize } from "./pool.ts";

/** Of the charts' range: how far from their anchor the faces that share a chart may reach. */
const SHARED_REACH = 0.5;
/** With more anchors than this for each agent, charts are made only where agents come. */
const SPARSE = 20;

export interface GpuScene {
  tables: SceneTables;
  /** If the surface deforms. By face: the bits of the deformers that make its chart stale. */
  chartMovers?: Uint32Array;
  /** If the surface deforms. It takes the crowd, to know which charts are in use, and the vertices to move. */
  setInMotion?(users: ChartUsers, positions: Float64Array): Deformation;
}

/** `start` is the navmesh as it lies at time 0. `animator` is for one that deforms. */
export async function uploadScene(
  gpu: Gpu,
  world: World,
  navigation: Navigation,
  { start, animator, settings, pause }: { start: Graph; animator?: Animator; settings: CrowdSettings; pause: Pause },
): Promise<GpuScene> {
  const { scenario, navMesh, zones } = world, { graph } = navMesh, { device } = gpu, origin = originOf(navMesh);
  const faceMovers = new Uint32Array(faceCount(graph));
  if (animator) graph.triangles.forEach((vertex, corner) => faceMovers[(corner / 3) | 0] |= animator.movers[vertex]);
  const clearance = navMesh.clearance.map((metres, face) => faceMovers[face] ? 0 : metres);
  const surface = uploadSurface(device, start, origin, QUANTUM, clearance);

  const { range, largestRadius } = settings, { method } = scenario.charts;
  await pause({ stage: "charts", share: 0 });
  const isShared = !animator && method === "unfold";
  const anchors = chooseAnchors(
    start,
    isShared ? { reach: SHARED_REACH * range.view, detail: largestRadius } : NO_SHARING,
  );
  const charts = new Charts(device, {
    surface: start,
    anchors,
    method,
    range,
    moving: animator && { movers: faceMovers, range: widened(range, SLACK) },
  });
  if (animator || poolSize(world) * SPARSE > charts.anchors.length) {
    // A thread more than there are cores gains nothing, and takes 50 MB.
    const threads = navigation.isBusy ? Math.floor(spareCores() / 2) : spareCores();
    await charts.makeAll((share) => pause({ stage: "unfolding", share }), threads);
  }
  const moving = animator && new MovingCharts(charts, faceMovers, range);

  const climb = scenario.groups.find(({ routing }) => routing.climb)?.routing.climb, { navLayers } = navigation.plan;
  const tables: SceneTables = {
    surface,
    charts,
    routes: navigation.table,
    reroutes: navigation.changesRoutes,
    resting: navigation.restingPlaces && { places: navigation.restingPlaces, goals: scenario.goals.length },
    grounds: zones.some(movesAgents)
      ? new Grounds(device, graph, zones, scenario.groups, scenario.zones.map((zone) => isOnAt(zone, 0)))
      : undefined,
    hasOverrides: (navLayers.hasAbilities && scenario.deform.length === 0) || world.queues.some(Boolean) ||
      scenario.groups.some(({ party }) => party),
    hasLinks: world.links.length > 0,
    hasApproaches: scenario.groups.some(({ routing }) => routing.approaches),
    slopes: climb && uploadSlopes(device, start, climb.up),
    restShapes: animator && uploadShapes(device, graph),
    obstacles: navigation.obstacles && {
      origin,
      inverted: navMesh.inverted(),
      objectOf: navMesh.rigid.objectOf,
      agentClasses: navLayers.agentClasses,
      solidsAt: (time) => solidsOf(world, time),
    },
  };
  if (!animator || !moving) return { tables };

  navigation.expectDeformation(moving.faces.length / faceCount(graph), scenario.step);
  return {
    tables,
    chartMovers: moving.movers.slice(),
    setInMotion: (users, positions) =>
      new Deformation(
        {
          animator,
          start,
          navigation,
          reshape: createReshaper(device, surface, origin, animator.movers, faceMovers),
          charts: new ChartRefresher(device, surface, charts, moving, users),
        },
        settings,
        positions,
      ),
  };
}
