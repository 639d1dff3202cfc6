// What each agent with abilities does next: walk to the edge, queue, make way, dodge, or jump.
import { ahead, distance, subtract, unit, type Vec3 } from "../math/vector.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import type { LocalPath } from "./courses.ts";
import { dodging } from "./dodging.ts";
import type { Jump } from "./jumps.ts";
import { findJump } from "./landings.ts";
import { chooseLink, JUMP, PACE, wayFrom } from "./link-plans.ts";
import type { JumpLink } from "./links.ts";
import { type Booking, directionInSpace, type Occupancy, type Rider } from "./occupancy.ts";
import type { Spot } from "./spots.ts";
import { TURN_TIME, type Turns } from "./turns.ts";

/** Seconds between an agent's choices of link. */
const CHOICE_TIME = 0.5;
/** In radii: from how far an agent makes for a free take-off, and how far it stands back for others. */
const APPROACH = 8, STANDING_BACK = 7;
/** In radii: how much farther than its course a take-off may be, and how near to it is near enough. */
const DETOUR = 4, ON_THE_SPOT = 0.2;
/** In radii: how far ahead an agent looks for somebody who is before it in the queue. */
const QUEUE_GAP = 0.6;
/** Seconds from its take-off at which an agent begins to slow down. */
const BRAKING_TIME = 0.25;

export interface Intent {
  /** In space, and as long as its share of the top speed. Without one, the agent follows its route. */
  heading?: Vec3;
  jump?: Jump & Booking;
  /** Which of its goals it makes for. */
  goal?: number;
}

const STAND: Vec3 = [0, 0, 0];

export function intentOf(occupancy: Occupancy, turns: Turns, rider: Rider): Intent {
  const { planner, platform, goals } = rider;
  if (!planner || !platform || goals.length === 0) return (rider.way = [], {});
  const here = goals.find((goal) => planner.platformsOf(goal).has(platform));
  const goal = goals.length > 1 || here === undefined ? choose(rider, occupancy.time) : undefined;
  if (here !== undefined && (goals.length === 1 || !rider.way?.length)) {
    rider.way = [];
    const course = (): LocalPath => planner.courseTo(here, rider.point).course;
    return {
      goal: here,
      heading: dodging(rider, course, () => directionInSpace(rider, course().headingAt(rider.point))),
    };
  }
  const link = rider.way?.[0];
  if (!link) return {};
  const isHeld = turns.isHeld(rider), jump = link.holds && !isHeld ? findJump(occupancy, rider, link) : undefined;
  if (jump) return (turns.setOut(rider), { goal, jump });
  const { course, spots } = planner.courseTo(link, rider.point);
  rider.wasHeld ||= isHeld && course.distanceAt(rider.point) < 2 * STANDING_BACK * rider.radius;
  const heading = approach(occupancy, rider, link, course, spots, isHeld);
  return { goal, heading: dodging(rider, () => course, () => heading) ?? heading };
}

/** Sets the rider's way, which is empty if a goal on its own surface is nearest. Returns its goal, if chosen afresh. */
function choose(rider: Rider, time: number): number | undefined {
  const { planner, platform, goals, feet } = rider as Required<Rider>, present = rider.way?.[0];
  if (present && time - rider.chosenAt < CHOICE_TIME) return undefined;
  const at = platform.inOwnFrame(feet), exits = planner.exitsOf(platform);
  const walk = (goal: number, from: SurfacePoint): number =>
    planner.courseTo(goal, from).course.distanceAt(from) / PACE;
  const [best] = goals.map((goal): { goal: number; way: JumpLink[]; cost: number } => {
    const ends = planner.platformsOf(goal);
    if (ends.has(platform)) return { goal, way: [], cost: walk(goal, rider.point) };
    const plan = planner.planTo(goal), { link, cost } = chooseLink(plan, exits, at, time, present);
    const way = wayFrom(plan, link);
    if (!link || goals.length === 1) return { goal, way, cost };
    // A plan ends at the last landing. The longest walk from there counts, so that nobody lands and turns back.
    const walks = [...plan.keys()].filter(({ to }) => ends.has(to)).map(({ landing }) => walk(goal, landing.point));
    return { goal, way, cost: cost + JUMP + Math.max(0, ...walks.filter(Number.isFinite)) };
  }).sort((a, b) => a.cost - b.cost || 0);
  [rider.way, rider.chosenAt] = [best.way, time];
  return best.way.length > 0 ? best.goal : undefined;
}

/** Of two sides that want to swap places, that with more room stands back. Two havens that stay put alternate. */
function givesWay({ from, to, isFixed }: JumpLink, time: number): boolean {
  const order = from.site.area - to.site.area || from.site.id - to.site.id;
  const isReversed = isFixed && from.isHaven && to.isHaven && Math.floor(time / TURN_TIME) % 2 === 1;
  return order > 0 !== isReversed;
}

function approach(
  occupancy: Occupancy,
  rider: Rider,
  link: JumpLink,
  course: LocalPath,
  spots: Spot[],
  isHeld: boolean,
): Vec3 {
  const { feet, radius, point, speed } = rider, { from, to } = link, toGo = course.distanceAt(point);
  const onward = directionInSpace(rider, course.headingAt(point));
  if (
    (isHeld || (occupancy.isOpposed(link) && givesWay(link, occupancy.time))) && toGo < (STANDING_BACK + 1) * radius
  ) {
    const back = toGo < radius
      ? unit(subtract(feet, to.inSpace(link.landing.at)))
      : onward.map((part) => -part) as Vec3;
    return toGo < STANDING_BACK * radius ? back : STAND;
  }
  if (toGo < APPROACH * radius) {
    // One that is much farther than the course says lies behind something.
    const gapTo = (at: Vec3): number => distance(at, feet), places = spots.map(({ at }) => from.inSpace(at));
    const free = places.filter((at) => gapTo(at) < toGo + DETOUR * radius).sort((a, b) => gapTo(a) - gapTo(b))
      .find((at) => !occupancy.somebodyAt(at, rider));
    if (free && gapTo(free) < ON_THE_SPOT * radius) return STAND;
    if (free && gapTo(free) < toGo + DETOUR * radius && (gapTo(free) > toGo - radius || toGo < 2 * radius)) {
      return ahead(STAND, unit(subtract(free, feet)), Math.min(1, gapTo(free) / (BRAKING_TIME * speed)));
    }
  }
  const isBehind = (other: Rider): boolean => other.way?.[0] === link && course.distanceAt(other.point) < toGo;
  return !link.holds && occupancy.somebodyAt(ahead(feet, onward, QUEUE_GAP * radius), rider, isBehind) ? STAND : onward;
}
