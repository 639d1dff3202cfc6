// Tells, without spreading any field, which agents have no way to their goal, and why.
import type { Problem } from "../errors.ts";
import { faceOf, next, previous } from "../mesh/surface.ts";
import { goalSeeds } from "../regions/patch.ts";
import { costOf, groundOf } from "../routing/ground.ts";
import { type NavLayer, nearestWalkableOf } from "../routing/layer.ts";
import { formatNumber, quote } from "../wording.ts";
import { type AgentGroup, dealtTo, stopsOf } from "../world/agents/groups.ts";
import { layerIndexFor } from "../world/surface/navmesh.ts";
import type { World } from "../world/world.ts";
import { describeBreak } from "./breaks.ts";

const USUAL_CAUSES =
  "It is on another part of the surface, behind an obstacle or a gap that is too narrow, or too near to a border.";

/** Groups whose break is looked for, which can take a second for each. */
const MOST_EXPLAINED = 3;

/** By vertex: 1 if one can get from there to a goal, along edges and through links, with these zones in force. */
function leadingTo(
  { navMesh: { graph }, goals, links, ...world }: World,
  layer: NavLayer,
  goal: number,
  zones: number[],
  usualSpeed = 1,
): Uint8Array {
  const { firstCorner, corners, triangles, edgeAngle } = graph, leads = new Uint8Array(layer.walkability.length);
  const { faces, isShutIn } = groundOf(graph, zones.map((zone) => world.zones[zone])), pending: number[] = [];
  const enter = (vertex: number): void => {
    if (layer.walkability[vertex] && !leads[vertex]) leads[pending[pending.push(vertex) - 1]] = 1;
  };
  const enterFrom = (corner: number, angle: number): void => {
    const ground = faces[faceOf(corner)], vertex = triangles[corner];
    if (!ground || costOf(ground, Math.cos(angle), Math.sin(angle), usualSpeed, !!isShutIn[vertex]) < Infinity) {
      enter(vertex);
    }
  };
  for (const { vertex } of goalSeeds(graph, layer, goals[goal])) enter(vertex);
  for (let unused = links; pending.length > 0;) {
    while (pending.length > 0) {
      const vertex = pending.pop()!;
      for (const corner of corners.subarray(firstCorner[vertex], firstCorner[vertex + 1])) {
        enterFrom(next(corner), edgeAngle[corner] + Math.PI);
        enterFrom(previous(corner), edgeAngle[previous(corner)]);
      }
    }
    const { used = [], rest = [] } = Object.groupBy(
      unused,
      ({ to }) => leads[nearestWalkableOf(graph, layer, to.face)] ? "used" : "rest",
    );
    for (const { entrance } of used) for (const { vertex } of goalSeeds(graph, layer, entrance)) enter(vertex);
    unused = rest;
  }
  return leads;
}

/** The zones that hold for a group at the end of a run, unless a script says otherwise. */
const lastingZones = ({ scenario }: World, { routing }: AgentGroup): number[] =>
  (routing.zones ?? []).filter((zone) => scenario.zones[zone].switches.at(-1)!.on);

/** The zone without which there would be a way from a vertex, if any one is to blame. */
function zoneInTheWay(
  world: World,
  group: AgentGroup,
  layer: NavLayer,
  from: number,
  goal: number,
): number | undefined {
  const zones = lastingZones(world, group);
  const bars = (zone: number): boolean =>
    world.zones[zone].cost === Infinity || !!(world.zones[zone].oneWay ?? world.zones[zone].carry);
  // Zones are lifted one more at a time, since several may bar the way together.
  return zones.filter(bars).find((zone) =>
    leadingTo(world, layer, goal, zones.filter((other) => other > zone), group.routing.usualSpeed)[from]
  );
}

function explain(
  world: World,
  group: AgentGroup,
  layer: NavLayer,
  from: number,
  face: number,
  goal: number,
): Pick<Problem, "hint" | "place"> {
  const zone = zoneInTheWay(world, group, layer, from, goal);
  if (zone === undefined) return { hint: describeBreak(world, layer, face, world.goals[goal]) ?? USUAL_CAUSES };
  const { name, cost, oneWay } = world.scenario.zones[zone],
    key = cost === "closed" ? "cost" : oneWay ? "oneWay" : "carry";
  const place = world.scenario.source.placeOf(["zones", zone, key]);
  const what =
    { cost: "is closed", oneWay: "is one-way, against them", carry: "carries them back faster than they walk" }[key];
  return { place, hint: `The zone ${quote(name)}, in line ${place.line}, ${what}, and there is no other way.` };
}

/** For an agent on `face`. `goal` is its number among the scenario's, if it has one. */
export function whyUnreachable(world: World, group: AgentGroup, radius: number, face: number, goal: number): string {
  const { graph, layers } = world.navMesh, layer = layers[layerIndexFor(world.navMesh, radius)];
  if (!layer || !world.goals[goal]) return USUAL_CAUSES;
  return explain(world, group, layer, nearestWalkableOf(graph, layer, face), face, goal).hint!;
}

/** A warning for each group that has such agents. */
export function findUnreachable(world: World): Problem[] {
  const { scenario, navMesh, population: { groups, params, starts }, goals } = world, { graph } = navMesh;
  const known = new Map<string, Uint8Array>();
  let explained = 0;
  return groups.flatMap((group) => {
    const { goal: choice, first, end, name, path, stream, abilities, routing } = group,
      zones = lastingZones(world, group);
    let count = 0, cause: Pick<Problem, "hint" | "place"> | undefined;
    for (let id = first; id < end && choice.kind !== "random" && !stream && !abilities; id++) {
      const index = layerIndexFor(navMesh, params.radius[id]), layer = navMesh.layers[index];
      // From a stop, it goes on from some place that is in the goal.
      let from = nearestWalkableOf(graph, layer, starts.face[id]);
      const isInReach = (goal: number): boolean => {
        const key = `${index} ${goal} ${zones} ${routing.usualSpeed}`;
        if (!known.has(key)) known.set(key, leadingTo(world, layer, goal, zones, routing.usualSpeed));
        return known.get(key)![from] === 1;
      };
      for (const stop of stopsOf(group)) {
        if (stop.kind === "random") continue;
        const wanted = stop.kind === "dealt" ? [dealtTo(group, id, stop.goals)] : stop.goals,
          reached = wanted.find(isInReach);
        if (reached === undefined) {
          cause ??= explained++ < MOST_EXPLAINED
            ? explain(world, group, layer, from, starts.face[id], wanted[0])
            : { hint: USUAL_CAUSES };
          count++;
          break;
        }
        if (zones.length + world.links.length === 0) continue;
        from = goals[reached].corners.keys().find((vertex) => layer.walkability[vertex]) ?? from;
      }
    }
    const message = `the goal is unreachable for ${formatNumber(count)} of the ${formatNumber(end - first)} in ${
      quote(name)
    }`;
    const place = scenario.source.placeOf([...path, choice.kind === "journey" ? "journey" : "goal"]);
    return count > 0 ? [{ message, place, ...cause }] : [];
  });
}
