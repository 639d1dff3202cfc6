// Tells, without spreading any field, which agents have no way to their goal.
import type { Problem } from "../errors.ts";
import { goalSeeds } from "../regions/patch.ts";
import { type NavLayer, nearestWalkableOf } from "../routing/layer.ts";
import { formatNumber, quote } from "../wording.ts";
import { layerIndexFor } from "../world/surface/navmesh.ts";
import type { World } from "../world/world.ts";
import { describeBreak } from "./breaks.ts";

const USUAL_CAUSES =
  "It is on another part of the surface, behind an obstacle or a gap that is too narrow, or too near to a border.";

/** Groups whose break is looked for, which can take a second for each. */
const MOST_EXPLAINED = 3;

/** For an agent on `face`. `goal` is its number among the scenario's, if it has one. */
export function whyUnreachable(world: World, radius: number, face: number, goal: number): string {
  const layer = world.navMesh.layers[layerIndexFor(world.navMesh, radius)], patch = world.goals[goal];
  return (patch && layer && describeBreak(world, layer, face, patch)) ?? USUAL_CAUSES;
}

/** A warning for each group that has such agents. */
export function findUnreachable(world: World): Problem[] {
  const { scenario, navMesh, population: { groups, params, starts }, goals } = world;
  const islandsOfGoals = new Map(navMesh.layers.map((layer) => [
    layer,
    goals.map((patch) => {
      const seeds = goalSeeds(navMesh.graph, layer, patch).filter(({ vertex }) => layer.walkability[vertex]);
      return new Set(seeds.map(({ vertex }) => layer.island[vertex]));
    }),
  ]));
  const reaches = (id: number, layer: NavLayer, goal: number): boolean =>
    islandsOfGoals.get(layer)![goal].has(layer.island[nearestWalkableOf(navMesh.graph, layer, starts.face[id])]);

  let explained = 0;
  return groups.flatMap(({ goal: choice, first, end, name, path, stream, abilities }) => {
    let count = 0, hint: string | undefined;
    for (let id = first; id < end && choice.kind !== "random" && !stream && !abilities; id++) {
      const wanted = choice.kind === "dealt" ? [choice.goals[(id - first) % choice.goals.length]] : choice.goals;
      const layer = navMesh.layers[layerIndexFor(navMesh, params.radius[id])];
      const isInReach = (goal: number): boolean => reaches(id, layer, goal);
      if (choice.kind === "journey" ? wanted.every(isInReach) : wanted.some(isInReach)) continue;
      hint ??= explained++ >= MOST_EXPLAINED
        ? USUAL_CAUSES
        : whyUnreachable(world, params.radius[id], starts.face[id], wanted.find((goal) => !isInReach(goal))!);
      count++;
    }
    const message = `the goal is unreachable for ${formatNumber(count)} of the ${formatNumber(end - first)} in ${
      quote(name)
    }`;
    return count > 0
      ? [{
        message,
        place: scenario.source.placeOf([...path, choice.kind === "journey" ? "journey" : "goal"]),
        hint,
      }]
      : [];
  });
}
