// Lets the systems act on a crowd that has been read back from the GPU.
import { Arrival, CapturedAgent, CapturedRoute, Journey } from "../crowd/layouts.ts";
import { applyEvent } from "../recording/events.ts";
import { AgentState, type RunEvent } from "../recording/types.ts";
import type { Capture, Halt, System, Turn } from "../systems/system.ts";
import type { Agents } from "./agents.ts";
import { NOBODY } from "./pool.ts";

const neighboursOf = CapturedAgent.reader("neighbours"), routeOf = CapturedRoute.reader("route");
const hasArrived = Arrival.reader("happened");

/** `events` gets those that are announced. */
export function turnAt({ frame, velocities }: Capture, agents: Agents, events: RunEvent[], stop: () => void): Turn {
  const { crowd, pool, header } = agents;
  return {
    step: crowd.steps,
    frame,
    velocities,
    groupOf: (index) => agents.groupOf(frame.id[index]),
    radiusOf: (index) => header.agents.radius[frame.id[index]],
    speedOf: (index) => header.agents.speed[frame.id[index]],
    startOf: (index) => pool.firstStep[index],
    announce(event) {
      applyEvent(header, event);
      events.push(event);
    },
    stop,
  };
}

/** `words` is the full capture that the turn's frame was decoded from. */
export async function runSystems(
  systems: System[],
  agents: Agents,
  turn: Turn,
  words: Uint32Array,
): Promise<void> {
  const { crowd, pool } = agents, { frame } = turn, used = crowd.indicesUsed;
  let end = 0, hasOrders = false, hasOverrides = false;
  const stores = crowd.storesOf(true).map(({ layout }) => words.subarray(end, end += layout.stride * used));
  const [captured, routes] = stores, [totals, arrivals, journeys] = stores.slice(-3);
  for (let index = 0; index < used; index++) {
    if (frame.state[index] === AgentState.absent && pool.id[index] !== NOBODY) {
      pool.release(index, { totals, arrivals });
      // Another agent may get this index before the system looks again.
      for (const overrides of agents.overrides.values()) hasOverrides = overrides.delete(index) || hasOverrides;
    }
  }

  const halt: Halt = {
    ...turn,
    get room() {
      return pool.room;
    },
    serialOf: (index) => pool.serial[index],
    neighboursOf: (index) => neighboursOf(captured, index),
    routeOf: (index) => routeOf(routes, index),
    journeyOf: (index) => Journey.read(journeys, index),
    hasArrived: (index) => hasArrived(arrivals, index) === 1,
    order(index, change) {
      Journey.write(journeys, index, { ...halt.journeyOf(index), ...change });
      hasOrders = true;
    },
    override(system, overrides) {
      hasOverrides ||= overrides.size > 0 || !!agents.overrides.get(system)?.size;
      agents.overrides.set(system, overrides);
    },
    add: (joining) => agents.add(joining),
    land(landings) {
      for (const { index } of landings) halt.order(index, { isLifted: 0 });
      agents.land(landings);
    },
  };
  for (const system of systems) {
    await system.act(halt);
    if (hasOrders) crowd.state.journeys!.upload(journeys);
    hasOrders = false;
  }
  if (hasOverrides) agents.sendOverrides(systems);
}
