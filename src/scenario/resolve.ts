// From checked settings to a Scenario: shorthands expanded, names resolved.
import { axisNumber, type Vec3 } from "../math/vector.ts";
import type { Path } from "./finding.ts";
import { expectsOrders, resolveObjects, resolveObstacles } from "./resolve-obstacles.ts";
import { group as groupSchema, type GroupSettings, PLAIN_BUILD, PRESETS } from "./schema/agents.ts";
import type { ScenarioSettings } from "./schema/scenario.ts";
import type { Goal, GoalChoice, Group, Region, Scenario, ScenarioSource, Spread, Stop, Zone } from "./types.ts";

/**
 * The first five hues are Okabe and Ito's and the rest Paul Tol's, both chosen to stay apart under colour
 * blindness. Their yellows and pale tints are left out, since those fade on a light grey surface.
 */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#332288", "#882255", "#117733"];

export const defaultGroupName = (index: number): string => `group-${index + 1}`;

/** The settings must have passed the cross-checks. */
export function resolveScenario(settings: ScenarioSettings, source: ScenarioSource): Scenario {
  const { seed, duration, step, record, mesh, deform, charts, avoidance, agents, script, measure, expect } = settings;
  const table = goalTable(settings.goals);
  const written = typeof agents === "number" ? [groupSchema.parse({ count: agents })] : agents;
  const groups = written.map((group, index): Group => {
    const { spawn, minGoalDistance, onArrival, start, rate, preset } = group;
    const build = preset ? PRESETS[preset] : PLAIN_BUILD;
    const { radius = build.radius, speed = build.speed, view = build.view } = group;
    const listed = typeof spawn === "object" && "positions" in spawn ? spawn.positions.length : 0;
    // The name keys the group's random streams, so the way that an editor stores its accents must not count.
    const name = group.name?.normalize() ?? defaultGroupName(index);
    const path = typeof agents === "number" ? ["agents"] : ["agents", index];
    const { climb, ...routing } = { ...settings.routing, ...group.routing };
    // Routes that weigh the crowd are found by a form of marching, which would override any other method.
    const { congestion = preset && routing.method === "marching" ? 1 : 0 } = routing;
    const zones = [...settings.zones.keys()].filter((zone) =>
      settings.zones[zone].groups?.some((other) => other.normalize() === name) ?? true
    );
    const weighsTime = settings.links.length > 0 || zones.some((zone) => settings.zones[zone].carry);
    const party = typeof group.party === "number" ? [group.party, group.party] as [number, number] : group.party;
    return {
      name,
      count: group.count ?? (rate ? 0 : listed),
      start,
      ...rate && { stream: { rate, isEndless: group.count === undefined } },
      ...preset && { preset },
      ...party[1] > 1 && { party },
      ...group.abilities && { abilities: group.abilities },
      spawn,
      goal: group.journey
        ? resolveJourney(group.journey, name, [...path, "journey"], table)
        : resolveGoal(group.goal, name, [...path, "goal"], table),
      minGoalDistance,
      onArrival,
      radius,
      speed,
      view,
      routing: {
        ...routing,
        congestion,
        ...climb && { climb: { cost: climb, up: axisNumber(mesh.up) } },
        ...zones.length > 0 && { zones },
        ...weighsTime && { usualSpeed: meanOf(speed) },
        ...group.whenBlocked === "approach" && { approaches: true },
      },
      look: group.look ?? (preset ? "person" : "peg"),
      color: group.color ?? PALETTE[index % PALETTE.length],
      path,
    };
  });
  const name = settings.name ?? source.fileName.replace(/(?<=.)\.[^.]*$/, "");
  return {
    name,
    seed,
    duration,
    step,
    record,
    mesh,
    goals: table.goals,
    groups,
    zones: resolveZones(settings),
    links: settings.links.map((link, index) => ({ ...link, name: link.name ?? `link-${index + 1}` })),
    deform,
    charts,
    avoidance,
    source,
    obstacles: resolveObstacles(settings),
    objects: resolveObjects(settings),
    measure,
    expect,
    ...script !== undefined && { script },
    ...settings.directed && { directed: true },
  };
}

const meanOf = (spread: Spread): number =>
  typeof spread === "number" ? spread : Array.isArray(spread) ? (spread[0] + spread[1]) / 2 : spread.mean;

function resolveZones(settings: ScenarioSettings): Zone[] {
  return settings.zones.map(({ name, region, speed, cost, oneWay, carry, from, until }, index) => ({
    name: name ?? `zone-${index + 1}`,
    region,
    speed: typeof speed === "number" ? { up: speed, down: speed } : speed,
    cost,
    ...oneWay && { oneWay },
    ...carry && { carry },
    switches: [{ time: from, on: true }, ...until === undefined ? [] : [{ time: until, on: false }]],
    isFixed: from === 0 && until === undefined && (!expectsOrders(settings) || name === undefined),
  }));
}

type GoalSettings = Region & { capacity?: number; queue?: Vec3[] };

interface GoalTable {
  goals: Goal[];
  indexByName: Map<string, number>;
  /** Regions that are written in groups, by their JSON. Equal ones are one goal, and so share a routing field. */
  indexByRegion: Map<string, number>;
}

function goalTable(named: Record<string, GoalSettings>): GoalTable {
  const goals = Object.entries(named).map(([name, region]) => goalOf(name, region, ["goals", name]));
  return { goals, indexByName: new Map(goals.map(({ name }, index) => [name, index])), indexByRegion: new Map() };
}

function goalOf(name: string, { capacity, queue, ...region }: GoalSettings, path: Path): Goal {
  return { name, region, ...capacity && { capacity }, ...queue && { queue }, path };
}

function resolveJourney(
  written: NonNullable<GroupSettings["journey"]>,
  groupName: string,
  path: Path,
  table: GoalTable,
): GoalChoice {
  const stops: Stop[] = [], waits = [0];
  for (const [i, stop] of written.entries()) {
    if (typeof stop === "object" && "wait" in stop) waits[stops.length] += stop.wait;
    else waits[stops.push(resolveGoal(stop, `${groupName}-stop-${stops.length + 1}`, [...path, i], table))] = 0;
  }
  return { kind: "journey", stops, goals: stops.flatMap((stop) => stop.kind === "random" ? [] : stop.goals), waits };
}

function resolveGoal(goal: GroupSettings["goal"], groupName: string, path: Path, table: GoalTable): Stop {
  const indexOf = (item: string | GoalSettings, name: string, path: Path) =>
    typeof item === "string" ? table.indexByName.get(item)! : addRegion(table, goalOf(name, item, path));
  if (goal === "random") return { kind: "random" };
  if (Array.isArray(goal)) {
    return { kind: "dealt", goals: goal.map((item, i) => indexOf(item, `${groupName}-goal-${i + 1}`, [...path, i])) };
  }
  if (typeof goal === "object" && "nearest" in goal) {
    return { kind: "nearest", goals: goal.nearest.map((name) => table.indexByName.get(name)!) };
  }
  return { kind: "dealt", goals: [indexOf(goal, `${groupName}-goal`, path)] };
}

function addRegion({ goals, indexByName, indexByRegion }: GoalTable, goal: Goal): number {
  const key = JSON.stringify([goal.region, goal.capacity, goal.queue]);
  if (!indexByRegion.has(key)) {
    let name = goal.name;
    for (let copy = 2; indexByName.has(name); copy++) name = `${goal.name} (${copy})`;
    indexByName.set(name, goals.length);
    indexByRegion.set(key, goals.length);
    goals.push({ ...goal, name });
  }
  return indexByRegion.get(key)!;
}
