// `goal: random`: draws for each agent a point that it can reach.
import { bucketBy } from "../math/arrays.ts";
import type { Random } from "../math/random.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import { faceCount, type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { faceSampler, type Sampler } from "../regions/sampler.ts";
import { isFreeFace, type NavLayer, nearestWalkableOf } from "../routing/layer.ts";
import { formatNumber } from "../wording.ts";
import type { AgentGroup } from "../world/agents/groups.ts";
import type { RegionContext } from "../world/regions.ts";
import type { World } from "../world/world.ts";
import type { RoutingClass } from "./classes.ts";

/**
 * Agents who repeat choose among the goals of their group. A small group gets more, so that it does not go in circles.
 */
const SMALLEST_POOL = 64;
/** Random goals for the agents who join a group during the run. */
const SPARE_GOALS = 128;
/**
 * An island with less of the surface than this gets a sampler of its own, since few points on the whole would be in it.
 */
const SMALL_ISLAND = 0.25;
const TRIES = 200;

export interface GoalPoint {
  point: SurfacePoint;
  at: Vec3;
  /** The agent who sets out for it, and how far off in a straight line. A spare goal of a pool has none. */
  agent?: number;
  gap: number;
}

/** The goals of one group in one island. */
export interface GoalSet {
  group: AgentGroup;
  goals: GoalPoint[];
  minDistance: number;
  /** If these are for the agents who join later: the island that they are in. */
  spareIsland?: number;
}

export function drawGoalPoints(world: World, { layer, members }: RoutingClass): GoalSet[] {
  const { face, u, v } = world.population.starts;
  const roaming = members.filter(({ group }) => group.goal.kind === "random"), { graph } = world.navMesh;
  const drawIn = roaming.length > 0 ? createDrawer(world, layer) : undefined;
  const islandOf = (id: number): number => layer.island[nearestWalkableOf(graph, layer, face[id])] ?? -1;
  const spares = roaming.filter(({ group }) => group.mayGrow).flatMap(({ group }) => {
    const random = group.random("goals of newcomers")(group.first);
    const spawnRegion = world.population.spawnRegions[world.population.groups.indexOf(group)];
    const starts = Array.isArray(spawnRegion)
      ? spawnRegion
      : Array.from({ length: SMALLEST_POOL }, () => world.navMesh.locate(spawnRegion.sample(random)));
    return [...Map.groupBy(starts, (point) => layer.island[nearestWalkableOf(graph, layer, point.face)] ?? -1)]
      .map(([island, some]): GoalSet => {
        const count = Math.ceil(SPARE_GOALS * some.length / starts.length);
        const points = Array.from({ length: count }, () => drawIn!(island, random) ?? []).flat();
        const goals = points.map((point) => ({ point, at: worldPosition(graph, point), gap: 0 }));
        return { group, goals, minDistance: 0, spareIsland: island };
      });
  });
  return spares.concat(
    roaming.flatMap(({ group, ids }) =>
      [...Map.groupBy(ids, islandOf)].map(([island, some]): GoalSet => {
        const draw = (random: Random, agent?: number): GoalPoint[] => {
          const point = drawIn!(island, random), at = point && worldPosition(graph, point);
          if (!point || !at) return [];
          const gap = agent === undefined
            ? 0
            : distance(at, worldPosition(graph, { face: face[agent], u: u[agent], v: v[agent] }));
          return [{ point, at, agent, gap }];
        };
        const streamOf = group.random("goal"), goals = some.flatMap((id) => draw(streamOf(id), id));
        const minDistance = redrawNear(world, group, goals, draw), spare = group.random("spare goals")(some[0]);
        for (let i = some.length; group.onArrival === "repeat" && i < SMALLEST_POOL; i++) goals.push(...draw(spare));
        return { group, goals, minDistance };
      })
    ),
  );
}

/** The rule of Berndt et al., section IV. Returns the least distance that it asks for. */
function redrawNear(
  world: RegionContext,
  group: AgentGroup,
  goals: GoalPoint[],
  draw: (random: Random, agent?: number) => GoalPoint[],
): number {
  const { minGoalDistance } = group, streamOf = group.random("farther goal");
  const least = minGoalDistance === "average"
    ? goals.reduce((sum, { gap }) => sum + gap / goals.length, 0)
    : minGoalDistance;
  for (const [i, { agent, gap }] of goals.entries()) {
    if (gap >= least) continue;
    const random = streamOf(agent!);
    for (let tries = 0; tries < TRIES && goals[i].gap < least; tries++) {
      for (const other of draw(random, agent)) if (other.gap > goals[i].gap) goals[i] = other;
    }
  }
  const short = goals.filter(({ gap }) => gap < least).length;
  if (short > 0) {
    world.findings.warnings.push({
      message: `no goal this far away was found for ${formatNumber(short)} of the group, who got the farthest that was`,
      place: world.scenario.source.placeOf([...group.path, "minGoalDistance"]),
    });
  }
  return least;
}

/** Draws a point of an island at which an agent fits, if there is any. */
function createDrawer(
  { navMesh, regions }: RegionContext,
  layer: NavLayer,
): (island: number, random: Random) => SurfacePoint | undefined {
  const { graph, locate } = navMesh, samplers = new Map<number, Sampler>();
  const islandOf = new Int32Array(faceCount(graph)).map((_, face) =>
    isFreeFace(graph, layer, face) ? layer.island[graph.triangles[3 * face]] : -1
  );
  const { starts, items } = bucketBy(islandOf, layer.island.length);
  return (island, random) => {
    if (island < 0 || starts[island] === starts[island + 1]) return;
    if (!samplers.has(island)) {
      const own = faceSampler(graph, items.subarray(starts[island], starts[island + 1]));
      samplers.set(island, own.area < SMALL_ISLAND * regions.anywhere.area ? own : regions.anywhere);
    }
    for (let tries = 0; tries < TRIES; tries++) {
      const point = locate(samplers.get(island)!.sample(random));
      if (islandOf[point.face] === island) return point;
    }
  };
}
