// World → what the crowd walks on and steers by, on the GPU.
import { buildCharts } from "../charts/build.ts";
import { MovingCharts, SLACK, widened } from "../charts/moving.ts";
import { planCharts } from "../charts/plan.ts";
import { ChartRefresher } from "../charts/refresh.ts";
import type { SceneTables } from "../crowd/scene.ts";
import type { CrowdSettings } from "../crowd/settings.ts";
import type { Gpu } from "../gpu/device.ts";
import { createReshaper } from "../gpu/reshape.ts";
import { uploadShapes, uploadSlopes, uploadSurface } from "../gpu/surface.ts";
import type { Table } from "../gpu/table.ts";
import { faceCount } from "../mesh/surface.ts";
import type { Animator } from "../motion/animator.ts";
import type { Navigation } from "../navigation/navigation.ts";
import type { Pause } from "../progress.ts";
import { QUANTUM } from "../recording/types.ts";
import type { Graph } from "../routing/graph.ts";
import { solidsOf } from "../world/solids.ts";
import { originOf, type World } from "../world/world.ts";
import { Deformation } from "./deformation.ts";

export interface GpuScene {
  tables: SceneTables;
  cappedCharts: number;
  /** If the surface deforms. By face: the bits of the deformers that make its chart stale. */
  chartMovers?: Uint32Array;
  /** If the surface deforms. It takes the crowd's bins, to know which charts are in use, and the vertices to move. */
  setInMotion?(bins: Table, positions: Float64Array): Deformation;
}

/** `start` is the navmesh as it lies at time 0. `animator` is for one that deforms. */
export async function uploadScene(
  gpu: Gpu,
  world: World,
  navigation: Navigation,
  { start, animator, settings, pause }: { start: Graph; animator?: Animator; settings: CrowdSettings; pause: Pause },
): Promise<GpuScene> {
  const { scenario, navMesh } = world, { graph } = navMesh, { device } = gpu, origin = originOf(navMesh);
  const faceMovers = new Uint32Array(faceCount(graph));
  if (animator) graph.triangles.forEach((vertex, corner) => faceMovers[(corner / 3) | 0] |= animator.movers[vertex]);
  const clearance = navMesh.clearance.map((metres, face) => faceMovers[face] ? 0 : metres);
  const surface = uploadSurface(device, start, origin, QUANTUM, clearance);

  const wide = widened(settings.range, SLACK), rangeOf = (face: number) => faceMovers[face] ? wide : settings.range;
  const plan = await planCharts(start, settings.range, (share) => pause({ stage: "charts", share }), rangeOf);
  const moving = animator && new MovingCharts(plan, faceMovers, settings.range);
  const onUnfolded = (share: number) => pause({ stage: "unfolding", share });
  const charts = await buildCharts(gpu, surface, plan, scenario.charts.method, onUnfolded);

  const climb = scenario.groups.find(({ routing }) => routing.climb)?.routing.climb, { navLayers } = navigation.plan;
  const tables: SceneTables = {
    surface,
    charts,
    routes: navigation.table,
    reroutes: navigation.changesRoutes,
    resting: navigation.restingPlaces && { places: navigation.restingPlaces, goals: scenario.goals.length },
    slopes: climb && uploadSlopes(device, start, climb.up),
    restShapes: animator && uploadShapes(device, graph),
    obstacles: navigation.obstacles && {
      origin,
      inverted: navMesh.inverted(),
      objectOf: navMesh.rigid.objectOf,
      agentClasses: navLayers.agentClasses,
      hasAbilities: navLayers.hasAbilities,
      solidsAt: (time) => solidsOf(world, time),
    },
  };
  if (!animator || !moving) return { tables, cappedCharts: plan.capped };

  navigation.limitRefreshing(moving.faces.length / faceCount(graph));
  return {
    tables,
    cappedCharts: plan.capped,
    chartMovers: moving.movers.slice(),
    setInMotion: (bins, positions) =>
      new Deformation(
        {
          animator,
          start,
          navigation,
          reshape: createReshaper(device, surface, origin, animator.movers, faceMovers),
          charts: new ChartRefresher(device, surface, charts, plan, moving, bins, world.population.starts.face.length),
        },
        settings,
        positions,
      ),
  };
}
