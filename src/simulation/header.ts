// What a recording says of a run before its first step.
import manifest from "../../package.json" with { type: "json" };
import type { CrowdSettings } from "../crowd/settings.ts";
import { stepsIn } from "../math/rounding.ts";
import type { Vec3 } from "../math/vector.ts";
import { describeMeasurements } from "../measure/measurements.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { worldPosition } from "../mesh/surface.ts";
import type { RoutePlan } from "../navigation/classes.ts";
import type { RecordingHeader } from "../recording/types.ts";
import { characterNumber } from "../world/looks/looks.ts";
import type { LaidQueue } from "../world/queues.ts";
import { sceneryOf } from "../world/surface/build.ts";
import { isFloorPlan } from "../world/surface/source.ts";
import type { PreparedWorld } from "./prepare.ts";

/** All of the header but its `motion`. */
export function describeRun(
  world: PreparedWorld,
  plan: RoutePlan,
  origin: Vec3,
  settings: CrowdSettings,
): RecordingHeader {
  const { scenario, navMesh: { graph }, population: { groups, params }, model, measurements, zones, links, queues } =
      world,
    group = new Uint32Array(params.radius.length);
  groups.forEach(({ first, end }, index) => group.fill(index, first, end));
  const { name, seed, step, record, source: { fileName, text, overrides } } = scenario;
  return {
    name,
    writtenBy: manifest.version,
    seed,
    step,
    up: scenario.mesh.up,
    origin,
    stepsPerFrame: stepsIn(record.every, step),
    scenario: { fileName, text, ...overrides.length > 0 && { overrides } },
    surface: { positions: graph.positions, triangles: graph.triangles },
    ...model.scenery && { scenery: sceneryOf(model) },
    ...isFloorPlan(scenario) && { isFloorPlan: true },
    ...model.relief,
    ...scenario.obstacles.length > 0 && { obstacles: scenario.obstacles },
    // The header shares each zone's `switches` with the scenario, so that a script's events reach both.
    ...zones.length > 0 && {
      zones: scenario.zones.map((zone, index) => {
        const held = [...groups.keys()].filter((group) => groups[group].routing.zones?.includes(index));
        return { ...zone, faces: zones[index].faces, ...held.length < groups.length && { groups: held } };
      }),
    },
    ...links.length > 0 && {
      offMeshLinks: scenario.links.map((declared, index) => {
        const { from, to } = links.find(({ link }) => link === index)!;
        return { ...declared, from: worldPosition(graph, from), to: worldPosition(graph, to) };
      }),
    },
    ...queues.some(Boolean) &&
      { queues: queues.flatMap((queue, goal) => queue ? describeQueue(graph, goal, queue) : []) },
    ...scenario.objects.length > 0 && { objects: world.navMesh.rigid.objects },
    groups: groups.map(({ name, color, abilities, look }) => ({
      name,
      color,
      ...abilities && { abilities },
      ...look !== "peg" && { look: typeof look === "string" ? look : characterNumber(scenario, look) },
    })),
    goals: scenario.goals.map(({ name, region }, goal) => ({
      name,
      region,
      ..."part" in region && { faces: Uint32Array.from((queues[goal]?.server ?? world.goals[goal]).faces.keys()) },
    })),
    ...measurements.length > 0 && { measure: describeMeasurements(measurements) },
    goalPoints: plan.goalPoints,
    methods: {
      routing: groups.map(({ routing }) => routing.method),
      ...groups.some(({ routing }) => routing.congestion > 0) &&
        { congestion: groups.map(({ routing }) => routing.congestion) },
      ...groups.some(({ routing }) => routing.tolerance || routing.perturbation || routing.climb) &&
        {
          routingOptions: groups.map(({ routing: { tolerance, perturbation, climb } }) => ({
            tolerance,
            perturbation,
            climb,
          })),
        },
      passageRadii: world.navMesh.layers.map(({ radius }) => radius),
      charts: scenario.charts.method,
      chartRange: settings.range.view,
      neighbours: scenario.avoidance.neighbours,
    },
    agents: { group, ...params },
  };
}

function describeQueue(
  mesh: Mesh,
  goal: number,
  { points, head }: LaidQueue,
): NonNullable<RecordingHeader["queues"]>[0] {
  const path = points.slice(head), faces = Uint32Array.from(path, ({ face }) => face);
  return { goal, faces, points: Float64Array.from(path.flatMap((point) => worldPosition(mesh, point))) };
}
