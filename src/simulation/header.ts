// What a recording says of a run before its first step.
import manifest from "../../package.json" with { type: "json" };
import type { CrowdSettings } from "../crowd/settings.ts";
import type { Vec3 } from "../math/vector.ts";
import { describeGauges } from "../measure/measurements.ts";
import type { Itinerary } from "../navigation/plan.ts";
import type { RecordingHeader } from "../recording/types.ts";
import type { World } from "../world/world.ts";

/** All of the header but its `motion`. */
export function describeRun(
  world: World,
  itinerary: Itinerary,
  origin: Vec3,
  settings: CrowdSettings,
): RecordingHeader {
  const { scenario, ground: { graph }, cohorts, bodies } = world, group = new Uint32Array(bodies.radius.length);
  cohorts.forEach(({ first, end }, index) => group.fill(index, first, end));
  const { name, seed, step, record, source: { fileName, text, overrides } } = scenario;
  return {
    ...{ name, writtenBy: manifest.version, seed, step, up: scenario.mesh.up, origin },
    stepsPerFrame: Math.max(1, Math.round(record.every / step)),
    scenario: { fileName, text, ...overrides.length > 0 && { overrides } },
    surface: { positions: graph.positions, triangles: graph.triangles },
    ...world.scenery && { scenery: world.scenery },
    ...world.relief,
    ...scenario.obstacles.length > 0 && { obstacles: scenario.obstacles },
    ...scenario.objects.length > 0 && { objects: world.ground.rigging.objects },
    groups: cohorts.map(({ name, color, abilities }) => ({ name, color, ...abilities && { abilities } })),
    goals: scenario.goals.map(({ name, region }, goal) => ({
      name,
      region,
      ..."part" in region && { faces: Uint32Array.from(world.goals[goal].faces.keys()) },
    })),
    ...world.gauges.length > 0 && { measure: describeGauges(world.gauges) },
    goalPoints: Float64Array.from(itinerary.goalPoints),
    methods: {
      routing: cohorts.map(({ routing }) => routing.method),
      ...cohorts.some(({ routing }) => routing.congestion > 0) &&
        { congestion: cohorts.map(({ routing }) => routing.congestion) },
      ...cohorts.some(({ routing }) => routing.tolerance || routing.perturbation || routing.climb) &&
        {
          routingOptions: cohorts.map(({ routing: { tolerance, perturbation, climb } }) => ({
            tolerance,
            perturbation,
            climb,
          })),
        },
      passageRadii: world.ground.passages.map(({ radius }) => radius),
      charts: scenario.charts.method,
      chartRange: settings.range.view,
      neighbours: scenario.avoidance.neighbours,
    },
    agents: { group, ...bodies },
  };
}
