// `goal: random`: draws for each agent a point that it can reach.
import { bucketBy } from "../math/arrays.ts";
import type { Random } from "../math/random.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import { faceCount, type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { faceSampler, type Sampler } from "../regions/sampler.ts";
import { isFreeFace, type Passage, refugeOfFace } from "../routing/layer.ts";
import { formatNumber } from "../wording.ts";
import type { Cohort } from "../world/agents/groups.ts";
import type { Site } from "../world/agents/spawn.ts";
import type { World } from "../world/world.ts";
import type { Travellers } from "./classes.ts";

/** Agents who repeat choose among the goals of their group. A small group gets more, so that it does not go in circles. */
const SMALLEST_POOL = 64;
/** Random goals for the agents who join a group during the run. */
const SPARE_GOALS = 128;
/** A room with less of the surface than this gets a sampler of its own, since few points on the whole would be in it. */
const SMALL_ROOM = 0.25;
const TRIES = 200;

export interface GoalPoint {
  point: SurfacePoint;
  at: Vec3;
  /** The agent who sets out for it, and how far off in a straight line. A spare goal of a pool has none. */
  agent?: number;
  gap: number;
}

/** The goals of one group in one room. */
export interface GoalSet {
  cohort: Cohort;
  goals: GoalPoint[];
  minDistance: number;
  /** If these are for the agents who join later: the room that they are in. */
  spareRoom?: number;
}

export function drawGoalPoints(site: World, { passage, members }: Travellers): GoalSet[] {
  const { face, u, v } = site.places;
  const roaming = members.filter(({ cohort }) => cohort.goal.kind === "random"), { graph } = site.ground;
  const drawIn = roaming.length > 0 ? createDrawer(site, passage) : undefined;
  const roomOf = (id: number): number => passage.room[refugeOfFace(graph, passage, face[id])] ?? -1;
  const spares = roaming.filter(({ cohort }) => cohort.mayGrow).flatMap(({ cohort }) => {
    const random = cohort.random("goals of newcomers")(cohort.first);
    const entrance = site.entrances[site.cohorts.indexOf(cohort)];
    const starts = Array.isArray(entrance)
      ? entrance
      : Array.from({ length: SMALLEST_POOL }, () => site.ground.locate(entrance.sample(random)));
    return [...Map.groupBy(starts, (point) => passage.room[refugeOfFace(graph, passage, point.face)] ?? -1)]
      .map(([room, some]): GoalSet => {
        const count = Math.ceil(SPARE_GOALS * some.length / starts.length);
        const points = Array.from({ length: count }, () => drawIn!(room, random) ?? []).flat();
        const goals = points.map((point) => ({ point, at: worldPosition(graph, point), gap: 0 }));
        return { cohort, goals, minDistance: 0, spareRoom: room };
      });
  });
  return spares.concat(
    roaming.flatMap(({ cohort, ids }) =>
      [...Map.groupBy(ids, roomOf)].map(([room, some]): GoalSet => {
        const draw = (random: Random, agent?: number): GoalPoint[] => {
          const point = drawIn!(room, random), at = point && worldPosition(graph, point);
          if (!point || !at) return [];
          const gap = agent === undefined
            ? 0
            : distance(at, worldPosition(graph, { face: face[agent], u: u[agent], v: v[agent] }));
          return [{ point, at, agent, gap }];
        };
        const streamOf = cohort.random("goal"), goals = some.flatMap((id) => draw(streamOf(id), id));
        const minDistance = redrawNear(site, cohort, goals, draw), spare = cohort.random("spare goals")(some[0]);
        for (let i = some.length; cohort.onArrival === "repeat" && i < SMALLEST_POOL; i++) goals.push(...draw(spare));
        return { cohort, goals, minDistance };
      })
    ),
  );
}

/** The rule of Berndt et al., section IV. Returns the least distance that it asks for. */
function redrawNear(
  site: Site,
  cohort: Cohort,
  goals: GoalPoint[],
  draw: (random: Random, agent?: number) => GoalPoint[],
): number {
  const { minGoalDistance } = cohort, streamOf = cohort.random("farther goal");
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
    site.findings.warnings.push({
      message: `no goal this far away was found for ${formatNumber(short)} of the group, who got the farthest that was`,
      place: site.scenario.source.placeOf([...cohort.path, "minGoalDistance"]),
    });
  }
  return least;
}

/** Draws a point of a room at which an agent fits, if there is any. */
function createDrawer(
  { ground, regions }: Site,
  passage: Passage,
): (room: number, random: Random) => SurfacePoint | undefined {
  const { graph, locate } = ground, samplers = new Map<number, Sampler>();
  const roomOf = new Int32Array(faceCount(graph)).map((_, face) =>
    isFreeFace(graph, passage, face) ? passage.room[graph.triangles[3 * face]] : -1
  );
  const { starts, items } = bucketBy(roomOf, passage.room.length);
  return (room, random) => {
    if (room < 0 || starts[room] === starts[room + 1]) return;
    if (!samplers.has(room)) {
      const own = faceSampler(graph, items.subarray(starts[room], starts[room + 1]));
      samplers.set(room, own.area < SMALL_ROOM * regions.anywhere.area ? own : regions.anywhere);
    }
    for (let tries = 0; tries < TRIES; tries++) {
      const point = locate(samplers.get(room)!.sample(random));
      if (roomOf[point.face] === room) return point;
    }
  };
}
