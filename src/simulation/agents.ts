// Gives agents their seats: those who are there at the start, and those who join.
import { OnArrival } from "../crowd/layouts.ts";
import { Travel } from "../crowd/plans.ts";
import type { Newcomer } from "../crowd/settings.ts";
import { wholeStep } from "../math/steps.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import type { Errand } from "../navigation/assignment.ts";
import type { Director } from "../systems/system.ts";
import { type Cohort, drawerOf } from "../world/agents/groups.ts";

const ON_ARRIVAL = { leave: OnArrival.LEAVE, stay: OnArrival.STAY, repeat: OnArrival.REPEAT };

export interface Passenger extends Errand {
  id: number;
  point: SurfacePoint;
  /** The step at which it sets out. */
  start: number;
}

/** Returns what the crowd has to admit. `travels` gets its Travel, at `index`. */
export function board(director: Director, passenger: Passenger, travels?: Uint32Array, index = 0): Newcomer {
  const { id, point, route, leg, start } = passenger, { goal } = director.cohortOf(id);
  const seat = director.seats.take(id, director.header.agents.speed[id], start);
  const until = start + (leg && goal.kind === "journey" ? Math.round(goal.waits[0] / director.header.step) : 0);
  if (travels) Travel.write(travels, index, { leg, until });
  return { ...newcomerIn(director, seat, point, route), isWaiting: until > director.crowd.steps };
}

export function newcomerIn(director: Director, seat: number, point: SurfacePoint, route: number): Newcomer {
  const id = director.seats.id[seat], { radius, speed, view } = director.header.agents, cohort = director.cohortOf(id);
  return {
    ...{ seat, point, route, radius: radius[id], speed: speed[id], view: view[id], isWaiting: false },
    ...{ onArrival: ON_ARRIVAL[cohort.onArrival], isPedestrian: cohort.preset === "pedestrian" },
    climb: cohort.routing.climb?.cost ?? 0,
    gait: cohort.abilities ? director.world.ways.gaitOf(cohort) : 0,
  };
}

export function boardAtStart(director: Director): void {
  const { world: { cohorts, places, bodies, scenario }, crowd, errands } = director, { plans } = crowd.state;
  const present = cohorts.filter(({ stream }) => !stream), starts = new Map<Cohort, (id: number) => number>();
  const ids = new Uint32Array(present.reduce((sum, { count }) => sum + count, 0));
  let count = 0;
  for (const cohort of present) {
    starts.set(cohort, drawerOf(cohort, "start"));
    for (let id = cohort.first; id < cohort.end; id++) ids[count++] = id;
  }
  const travels = plans && new Uint32Array(count * Travel.stride);
  crowd.admit(count, (seat) => {
    const id = ids[seat];
    const cohort = director.cohortOf(id);
    const point = { face: places.face[id], u: places.u[id], v: places.v[id] };
    const route = errands.itinerary.route[id] ||
      (plans ? errands.of(cohort, id, bodies.radius[id], point.face).route : 0);
    const start = wholeStep(starts.get(cohort)!(id) / scenario.step);
    return board(
      director,
      { id, point, route, leg: errands.firstLeg(cohort, bodies.radius[id]), start },
      travels,
      seat,
    );
  });
  if (travels) plans.travels.upload(travels);
}
