// `goal: random`: draws for each agent a point that it can reach.
import { bucketBy } from "../math/arrays.ts";
import type { Random } from "../math/random.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import { type Mesh, meshArea } from "../mesh/mesh.ts";
import { faceCount, type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { faceSampler, type Sampler } from "../regions/sampler.ts";
import { isFreeFace, type NavLayer, nearestWalkableOf } from "../routing/layer.ts";
import type { Routing } from "../scenario/types.ts";
import { formatNumber } from "../wording.ts";
import { type AgentGroup, leaderOf, stopsOf } from "../world/agents/groups.ts";
import type { World } from "../world/world.ts";
import type { RoutingClass } from "./classes.ts";
import { OWN_GOAL_RADIUS } from "./point-routes.ts";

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

/** Points of the surface, as arrays by goal. */
export class GoalPoints {
  count = 0;
  readonly face: Uint32Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  /** x, y, z. */
  readonly at: Float64Array;
  /** The agent who sets out for it. A spare goal has NO_AGENT. */
  readonly agent: Int32Array;

  constructor(readonly mesh: Mesh, capacity: number) {
    [this.face, this.agent] = [new Uint32Array(capacity), new Int32Array(capacity)];
    [this.u, this.v, this.at] = [1, 1, 3].map((each) => new Float64Array(each * capacity));
  }

  point(goal: number): SurfacePoint {
    return { face: this.face[goal], u: this.u[goal], v: this.v[goal] };
  }

  move(goal: number, point: SurfacePoint): void {
    const at = worldPosition(this.mesh, point);
    this.face[goal] = point.face;
    this.u[goal] = point.u;
    this.v[goal] = point.v;
    for (let axis = 0; axis < 3; axis++) this.at[3 * goal + axis] = at[axis];
  }

  /** Does nothing without a point. */
  add(point: SurfacePoint | undefined, agent = NO_AGENT): void {
    if (!point) return;
    this.agent[this.count] = agent;
    this.move(this.count++, point);
  }
}

export const NO_AGENT = -1;

/** The goals of one group in one island. */
export interface GoalSet {
  group: AgentGroup;
  first: number;
  count: number;
  minDistance: number;
  /** If these are for the agents who join later: the island that they are in. */
  spareIsland?: number;
}

type Drawer = (island: number, random: Random) => SurfacePoint | undefined;

export function drawGoalPoints(
  world: World,
  { layer, members, routing }: RoutingClass,
): { goals: GoalPoints; sets: GoalSet[] } {
  const { navMesh: { graph, locate }, population: { starts, spawnRegions, groups } } = world;
  const roaming = members.filter(({ group }) => group.goal.kind === "random"), sets: GoalSet[] = [];
  const islandOf = (face: number): number => layer.island[nearestWalkableOf(graph, layer, face)] ?? -1;
  const drawsLater = ({ group }: typeof members[0]): boolean =>
    (group.mayGrow || group.goal.kind === "journey") && stopsOf(group).some(({ kind }) => kind === "random");
  const forNewcomers = members.filter(drawsLater).flatMap(({ group }) => {
    const random = group.random("goals of newcomers")(group.first), region = spawnRegions[groups.indexOf(group)];
    const points = Array.isArray(region)
      ? region
      : Array.from({ length: SMALLEST_POOL }, () => locate(region.sample(random)));
    return [...Map.groupBy(points, ({ face }) => islandOf(face))]
      .map(([island, some]) => ({
        group,
        island,
        random,
        wanted: Math.ceil(SPARE_GOALS * some.length / points.length),
      }));
  });
  const forPresent = roaming.flatMap(({ group, ids }) =>
    [...Map.groupBy(ids, (id) => islandOf(starts.face[id]))].map(([island, some]) => {
      return { group, island, some, wanted: Math.max(some.length, group.onArrival === "repeat" ? SMALLEST_POOL : 0) };
    })
  );
  const goals = new GoalPoints(graph, [...forNewcomers, ...forPresent].reduce((sum, { wanted }) => sum + wanted, 0));
  if (forNewcomers.length + forPresent.length === 0) return { goals, sets };

  warnOfSmallSurface(world, roaming.map(({ group }) => group));
  const drawIn = createDrawer(world, layer, routing);
  for (const { group, island, random, wanted } of forNewcomers) {
    const first = goals.count;
    for (let i = 0; i < wanted; i++) goals.add(drawIn(island, random));
    sets.push({ group, first, count: goals.count - first, minDistance: 0, spareIsland: island });
  }
  for (const { group, island, some, wanted } of forPresent) {
    const first = goals.count, streamOf = group.random("goal"), spare = group.random("spare goals")(some[0]);
    for (const id of some) goals.add(drawIn(island, streamOf(leaderOf(group, id))), id);
    const minDistance = redrawNear(world, group, goals, first, (random) => drawIn(island, random));
    for (let i = some.length; i < wanted; i++) goals.add(drawIn(island, spare));
    sets.push({ group, first, count: goals.count - first, minDistance });
  }
  return { goals, sets };
}

function warnOfSmallSurface({ navMesh, findings, scenario }: World, groups: AgentGroup[]): void {
  if (groups.length === 0 || meshArea(navMesh.graph) > 2 * Math.PI * OWN_GOAL_RADIUS ** 2) return;
  findings.warnings.push(...groups.map(({ path }) => ({
    message: `a random goal has a radius of ${OWN_GOAL_RADIUS} m, so most of this small surface is within it`,
    place: scenario.source.placeOf([...path, "goal"]),
    hint: "Enlarge the mesh with `size`, and the agents with it.",
  })));
}

/** The rule of Berndt et al., section IV, for the goals from `first` on. Returns the least distance that it asks for. */
function redrawNear(
  world: World,
  group: AgentGroup,
  goals: GoalPoints,
  first: number,
  draw: (random: Random) => SurfacePoint | undefined,
): number {
  const { minGoalDistance } = group, streamOf = group.random("farther goal"), { graph } = world.navMesh;
  if (minGoalDistance === 0) return 0;
  const gapTo = (point: SurfacePoint, goal: number): number =>
    distance(worldPosition(graph, point), startOf(world, leaderOf(group, goals.agent[goal])));
  const gaps = new Float64Array(goals.count - first).map((_, i) => gapTo(goals.point(first + i), first + i));
  const least = minGoalDistance === "average" ? gaps.reduce((sum, gap) => sum + gap / gaps.length, 0) : minGoalDistance;
  for (let i = 0; i < gaps.length; i++) {
    const goal = first + i, random = streamOf(leaderOf(group, goals.agent[goal]));
    for (let tries = 0; tries < TRIES && gaps[i] < least; tries++) {
      const other = draw(random), gap = other ? gapTo(other, goal) : 0;
      if (gap <= gaps[i]) continue;
      gaps[i] = gap;
      goals.move(goal, other!);
    }
  }
  const short = gaps.filter((gap) => gap < least).length;
  if (short > 0) {
    world.findings.warnings.push({
      message: `no goal this far away was found for ${formatNumber(short)} of the group, who got the farthest that was`,
      place: world.scenario.source.placeOf([...group.path, "minGoalDistance"]),
    });
  }
  return least;
}

export function startOf({ navMesh, population: { starts: { face, u, v } } }: World, id: number): Vec3 {
  return worldPosition(navMesh.graph, { face: face[id], u: u[id], v: v[id] });
}

/** Draws a point of an island at which an agent fits and that no zone ever closes, if there is any. */
function createDrawer({ scenario, navMesh, regions, zones }: World, layer: NavLayer, routing: Routing): Drawer {
  const { graph, locate } = navMesh, samplers = new Map<number, Sampler>();
  const islandOf = new Int32Array(faceCount(graph)).map((_, face) =>
    isFreeFace(graph, layer, face) ? layer.island[graph.triangles[3 * face]] : -1
  );
  for (const zone of routing.zones ?? []) {
    if (scenario.zones[zone].cost === "closed") { for (const face of zones[zone].faces) islandOf[face] = -1; }
  }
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
