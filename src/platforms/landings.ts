// Whether an agent at the edge jumps now, and where to.
import { distance, subtract, type Vec3 } from "../math/vector.ts";
import { planLength } from "./bodies.ts";
import { isClear, type Jump, jumpsTo, slantOf } from "./jumps.ts";
import type { JumpLink } from "./links.ts";
import type { Booking, Occupancy, Rider } from "./occupancy.ts";

/** Seconds of waiting after which an agent begins to take chances. After twice as long it takes any. */
const PATIENCE = 60;
/** In radii: a landing should be this far in, and has to be this much farther in than the doubt. */
const SAFE_DEPTH = 3, LEAST_DEPTH = 0.4;
/** Landings whose arcs are tested at one look: so many of the best, and as many others. */
const MOST_ARCS = 3;

/** Books the landing, if it finds one. */
export function findJump(occupancy: Occupancy, rider: Rider, { from, to }: JumpLink): Jump & Booking | undefined {
  const { agentIndex, feet, radius } = rider;
  const { graph } = rider.planner!;
  const { jumper, space, random } = graph;
  const reach = graph.reach(from, to);
  const gap = planLength(
    feet.map((at, axis) => Math.max(0, to.box[0][axis] - at, at - to.box[1][axis])) as Vec3,
    space.up,
  );
  if (!(gap <= reach) || occupancy.isFull(to, graph.platforms)) return undefined;
  const carried = from.watch.velocityOf(from.inOwnFrame(feet));
  const nerve = Math.max(0, Math.min(1, (occupancy.time - rider.since) / PATIENCE - 1));
  const own = to.inOwnFrame(feet);
  const options = to.spots.near(own, reach).flatMap((spot) => {
    const holds = (jump: Jump): boolean => {
      // A surface that carries it could throw it faster than its legs can stop it.
      const skid = planLength(subtract(jump.velocity, to.watch.velocityOf(spot.at)), space.up);
      if (skid > jumper.jump.forward && nerve < 1) return false;
      const miss = to.watch.doubt(jump.seconds, nerve) * slantOf(jump);
      return miss === 0 || to.depthOf(spot) >= miss + LEAST_DEPTH * radius;
    };
    const jumps = jumpsTo(jumper, feet, carried, to.watch, spot.at).filter(holds);
    if (jumps.length === 0 || !occupancy.isFreeToLand(to, spot, rider)) return [];
    return [{ spot, jumps, merit: 2 * Math.min(to.depthOf(spot), SAFE_DEPTH * radius) - distance(spot.at, own) }];
  });
  const tried = options.sort((a, b) => b.merit - a.merit).splice(0, MOST_ARCS);
  // The best may all be blocked for good, so some others get a chance.
  for (let i = 0; i < MOST_ARCS && options.length > 0; i++) {
    tried.push(...options.splice(Math.floor(random() * options.length), 1));
  }
  for (const { spot, jumps } of tried) {
    const jump = jumps.find((jump) => isClear(space, jumper, jump));
    if (!jump) continue;
    const booking = { agentIndex, platform: to, spot };
    occupancy.book(booking);
    return { ...jump, ...booking };
  }
}
