// Keeps an agent out of the way of objects, by where they will be if they go on as they do.
import { ahead, distance, lifted, subtract, unit, type Vec3 } from "../math/vector.ts";
import { worldPosition } from "../mesh/surface.ts";
import { unplaced } from "../motion/objects.ts";
import { HORIZON, type LocalPath } from "./courses.ts";
import { touches } from "./jumps.ts";
import { directionInSpace, type Rider } from "./occupancy.ts";

/** So that an agent may graze an object: the metres of its feet that are left out, and the share of its radius kept. */
const SOLE = 0.05, SLIMMED = 0.9;
/** Seconds ahead at which the straight way is tested, before any other is sought. */
const LOOKS = [0.25, 0.5, 0.75, 1, 1.25];

/** A heading that keeps clear of the objects that are about to cross the agent's way, if any is. */
export function dodging(rider: Rider, course: () => LocalPath, wanted: () => Vec3): Vec3 | undefined {
  const { feet, speed, radius, point } = rider;
  const { abilities, scene: { space, field } } = rider.planner!;
  const own = rider.platform!.watch;
  const { up } = space, height = abilities.crouch?.height ?? abilities.height ?? 2 * radius;
  const sole = lifted([0, 0, 0], SOLE, up);
  const passing = space.watches.filter((watch) =>
    watch !== own && watch.body.object >= 0 && (watch.isMoving || own.isMoving) &&
    distance(watch.pose.centre, feet) < watch.size + height + HORIZON * (speed + watch.speed + own.speed)
  );
  const isHitInSpace = (at: Vec3, seconds: number): boolean =>
    passing.some((watch) => {
      const point = unplaced(watch.predict(seconds), ahead(ahead(at, sole, 1), own.velocity, seconds), up);
      return watch.body.pieces.some((piece) => touches(piece, point, height - SOLE, SLIMMED * radius, up));
    });
  if (passing.length === 0) return undefined;
  const heading = wanted();
  const isInWay = (seconds: number): boolean => isHitInSpace(ahead(feet, heading, speed * seconds), seconds);
  if (!LOOKS.some(isInWay)) return undefined;
  const rest = worldPosition(field.graph, point);
  const inSpace = (at: Vec3): Vec3 => ahead(feet, directionInSpace(rider, subtract(at, rest)), 1);
  const first = course().dodge(point, speed, (at, seconds) => isHitInSpace(inSpace(at), seconds));
  return first && unit(subtract(inSpace(first), feet));
}
