// What a recording says of a run before its first step.
import manifest from "../../package.json" with { type: "json" };
import type { CrowdSettings } from "../crowd/settings.ts";
import { stepsIn } from "../math/rounding.ts";
import type { Vec3 } from "../math/vector.ts";
import { describeMeasurements } from "../measure/measurements.ts";
import type { RoutePlan } from "../navigation/classes.ts";
import type { RecordingHeader } from "../recording/types.ts";
import { sceneryOf } from "../world/surface/build.ts";
import type { PreparedWorld } from "./prepare.ts";

/** All of the header but its `motion`. */
export function describeRun(
  world: PreparedWorld,
  plan: RoutePlan,
  origin: Vec3,
  settings: CrowdSettings,
): RecordingHeader {
  const { scenario, navMesh: { graph }, population: { groups, params }, model, measurements } = world,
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
    ...model.relief,
    ...scenario.obstacles.length > 0 && { obstacles: scenario.obstacles },
    ...scenario.objects.length > 0 && { objects: world.navMesh.rigid.objects },
    groups: groups.map(({ name, color, abilities }) => ({ name, color, ...abilities && { abilities } })),
    goals: scenario.goals.map(({ name, region }, goal) => ({
      name,
      region,
      ..."part" in region && { faces: Uint32Array.from(world.goals[goal].faces.keys()) },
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
