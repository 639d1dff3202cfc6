// Tells, without spreading any field, which agents have no way to their goal.
import type { Problem } from "../errors.ts";
import { goalSeeds } from "../regions/patch.ts";
import { type Passage, refugeOfFace } from "../routing/layer.ts";
import { formatNumber, quote } from "../wording.ts";
import { passageIndexFor } from "../world/surface/navmesh.ts";
import type { World } from "../world/world.ts";

export const WHY_UNREACHABLE =
  "It is on another part of the surface, behind an obstacle or a gap that is too narrow, or too near to a border.";

/** A warning for each group that has such agents. */
export function findUnreachable({ scenario, ground, cohorts, bodies, places, goals }: World): Problem[] {
  const roomsOfGoals = new Map(ground.passages.map((passage) => [
    passage,
    goals.map((patch) => {
      const seeds = goalSeeds(ground.graph, passage, patch).filter(({ vertex }) => passage.footing[vertex]);
      return new Set(seeds.map(({ vertex }) => passage.room[vertex]));
    }),
  ]));
  const reaches = (id: number, passage: Passage, goal: number): boolean =>
    roomsOfGoals.get(passage)![goal].has(passage.room[refugeOfFace(ground.graph, passage, places.face[id])]);

  return cohorts.flatMap(({ goal: choice, first, end, name, path, stream, abilities }) => {
    let count = 0;
    for (let id = first; id < end && choice.kind !== "random" && !stream && !abilities; id++) {
      const wanted = choice.kind === "dealt" ? [choice.goals[(id - first) % choice.goals.length]] : choice.goals;
      const passage = ground.passages[passageIndexFor(ground, bodies.radius[id])];
      const isInReach = (goal: number): boolean => reaches(id, passage, goal);
      count += +!(choice.kind === "journey" ? wanted.every(isInReach) : wanted.some(isInReach));
    }
    const message = `the goal is unreachable for ${formatNumber(count)} of the ${formatNumber(end - first)} in ${
      quote(name)
    }`;
    return count > 0
      ? [{
        message,
        place: scenario.source.placeOf([...path, choice.kind === "journey" ? "journey" : "goal"]),
        hint: WHY_UNREACHABLE,
      }]
      : [];
  });
}
