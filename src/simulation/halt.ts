// Lets the systems act on a crowd that has been read back from the GPU.
import { Arrival, CapturedAgent, CapturedRoute, Journey } from "../crowd/layouts.ts";
import { applyEvent } from "../recording/events.ts";
import { AgentState, type Frame, type RunEvent } from "../recording/types.ts";
import type { Halt, System } from "../systems/system.ts";
import type { Agents } from "./agents.ts";
import { NOBODY } from "./pool.ts";

const neighboursOf = CapturedAgent.reader("neighbours"), routeOf = CapturedRoute.reader("route");
const hasArrived = Arrival.reader("happened");

/**
 * `words` is the full capture that `frame` was decoded from. Returns the systems' events, and whether one stopped the
 * run.
 */
export async function runSystems(
  systems: System[],
  agents: Agents,
  frame: Frame,
  words: Uint32Array,
): Promise<{ events: RunEvent[]; isLast: boolean }> {
  const { crowd, pool, header } = agents, used = crowd.indicesUsed, events: RunEvent[] = [];
  let end = 0, hasOrders = false, hasOverrides = false, isLast = false;
  const [captured, routes, totals, arrivals, journeys] = crowd.storesOf(true).map(({ layout }) =>
    words.subarray(end, end += layout.stride * used)
  );
  for (let index = 0; index < used; index++) {
    if (frame.state[index] === AgentState.absent && pool.id[index] !== NOBODY) {
      pool.release(index, { totals, arrivals });
      // Another agent may get this index before the system looks again.
      for (const overrides of agents.overrides.values()) hasOverrides = overrides.delete(index) || hasOverrides;
    }
  }

  const halt: Halt = {
    step: crowd.steps,
    frame,
    get room() {
      return pool.room;
    },
    groupOf: (index) => agents.groupOf(frame.id[index]),
    serialOf: (index) => pool.serial[index],
    radiusOf: (index) => header.agents.radius[frame.id[index]],
    speedOf: (index) => header.agents.speed[frame.id[index]],
    neighboursOf: (index) => neighboursOf(captured, index),
    startOf: (index) => pool.firstStep[index],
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
    announce(event) {
      applyEvent(header, event);
      events.push(event);
    },
    stop: () => void (isLast = true),
  };
  for (const system of systems) {
    await system.act(halt);
    if (hasOrders) crowd.state.journeys!.upload(journeys);
    hasOrders = false;
  }
  if (hasOverrides) crowd.override(systems.flatMap((system) => [...agents.overrides.get(system) ?? []]));
  return { events, isLast };
}
