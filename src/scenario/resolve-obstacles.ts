// From the settings of obstacles and objects to solids with a history.
import { axisNumber, mix, subtract, type Vec3 } from "../math/vector.ts";
import type { ObstacleSettings } from "./schema/obstacles.ts";
import type { ScenarioSettings } from "./schema/scenario.ts";
import type { Obstacle, RigidObject, Solid } from "./types.ts";

/** Whether a script or a program may change what has a name. */
export const expectsOrders = ({ script, directed }: { script?: string; directed?: boolean }): boolean =>
  script !== undefined || !!directed;

export function resolveObstacles(scenario: ScenarioSettings): Obstacle[] {
  const { obstacles, mesh, deform } = scenario;
  return obstacles.map((settings, index) => {
    const { name, from, until, keyframes = [], ease, loop } = settings;
    const isScripted = expectsOrders(scenario) && name !== undefined;
    const changes = from > 0 || until !== undefined || keyframes.length > 0 || isScripted;
    return {
      name: name ?? `obstacle-${index + 1}`,
      ...solidOf(settings, mesh.up),
      keyframes,
      ease,
      loop,
      switches: [{ time: from, on: true }, ...until === undefined ? [] : [{ time: until, on: false }]],
      // It stays in space while a surface moves through it.
      isFixed: !changes && deform.length === 0,
    };
  });
}

function solidOf(settings: ObstacleSettings, up: "y" | "z"): Solid {
  if ("box" in settings) {
    const [low, high] = settings.box, halfSize = subtract(high, low).map((side) => side / 2) as Vec3;
    return { shape: "box", centre: mix(low, high, 0.5), halfSize, axis: 0 };
  }
  const { at: centre, radius } = "sphere" in settings ? settings.sphere : settings.cylinder;
  const halfSize: Vec3 = [radius, radius, radius];
  if ("sphere" in settings) return { shape: "sphere", centre, halfSize, axis: 0 };
  const axis = axisNumber(settings.cylinder.axis ?? up);
  return { shape: "cylinder", centre, halfSize: halfSize.with(axis, settings.cylinder.height / 2) as Vec3, axis };
}

export function resolveObjects(scenario: ScenarioSettings): RigidObject[] {
  return scenario.objects.map((settings, index) => {
    const { name, ease, loop, color, keyframes: written = [{ time: 0 }] } = settings;
    let { turn, at = written.find((key) => key.at)?.at } = settings;
    return {
      name: name ?? `object-${index + 1}`,
      ease,
      loop: loop && written.length > 1,
      ...color && { color },
      body: "box" in settings ? { box: settings.box } : { file: settings.file, scale: settings.scale ?? 1 },
      keyframes: written.map((key) => ({ time: key.time, at: at = key.at ?? at, turn: turn = key.turn ?? turn })),
      canMove: written.length > 1 || (expectsOrders(scenario) && name !== undefined),
    };
  });
}
