// The crowd's tables and buffers. See layouts.ts for what they hold.
import { packSimilarity } from "../charts/layouts.ts";
import { Word } from "../gpu/layout.ts";
import { Counters, Store } from "../gpu/store.ts";
import { Table } from "../gpu/table.ts";
import { Uniforms } from "../gpu/uniforms.ts";
import { Leg } from "../navigation/layouts.ts";
import {
  Arrival,
  Bin,
  CapturedAgent,
  CapturedRoute,
  CapturedVelocity,
  CLIMB_ONE,
  Clock,
  Journey,
  Limits,
  Links,
  Location,
  Motion,
  OVERLAP_COUNTERS,
  States,
  Status,
  Totals,
  Traits,
} from "./layouts.ts";
import type { NewAgent } from "./settings.ts";

/** Faces are counted in blocks of 2 to this power. */
export const BLOCK_BITS = 6;
export const MAX_STEPS_PER_SUBMISSION = 128;
const AGENTS_PER_UPLOAD = 2 ** 15;
/** The similarity that changes nothing. */
const SAME_AXES = packSimilarity(1, 0, 0);

export interface CrowdState {
  motion: Table;
  location: Table;
  status: Table;
  traits: Table;
  links: Table;
  bins: Table;
  /** By face, where a bin is full. */
  largeCounts: Table;
  binOffsets: Table;
  binAgents: Table;
  faceCounts: Counters;
  blockCounts: Counters;
  /**
   * Agents in the sorted tables, after the even and the odd sorts. Then, by goal, the area that is covered by those who
   * rest there. They share a buffer because the step may bind only eight.
   */
  agentCounts: Counters;
  totals: Store;
  arrivals: Store;
  overlaps: Counters;
  limits: Counters;
  /** The places in `limits` that only this run's method of avoidance counts in, by their names in the summary. */
  methodLimits: Record<string, number>;
  capturedAgents: Store;
  capturedRoutes: Store;
  capturedVelocities?: Store;
  clock: Uniforms;
  /** If any agent waits, goes on a journey or may get a new route. */
  journeys?: Store;
  legs?: Store;
}

export const FIRST_GOAL_COUNTER = 2;
/** Goals that a script makes share this many counters. */
const GOALS_OF_SCRIPTS = 1024;

export const goalCountersOf = (resting?: { goals: number }): number => (resting?.goals ?? 0) + GOALS_OF_SCRIPTS;

export const linkRecords = (links: number): number => Math.ceil(links / Links.stride);

/** Puts agents in the sorted tables from `first` on. The next sort gives them their positions in their anchors. */
export function uploadAgents(
  state: CrowdState,
  first: number,
  count: number,
  agentAt: (i: number) => NewAgent,
): void {
  const tables = [state.motion, state.location, state.status, state.traits];
  const words = tables.map(({ layout }) => new Uint32Array(layout.stride * Math.min(count, AGENTS_PER_UPLOAD)));
  const [motion, location, status, traits] = words;
  for (let done = 0; done < count; done += AGENTS_PER_UPLOAD) {
    const some = Math.min(count - done, AGENTS_PER_UPLOAD);
    for (let i = 0; i < some; i++) {
      const agent = agentAt(done + i),
        { agentIndex, point: { face, u, v }, speed, view, route, agentClass, zoneClass } = agent;
      Motion.write(motion, i, { radius: agent.radius });
      Location.write(location, i, { face, barycentric: [u, v], axes: SAME_AXES });
      Status.write(status, i, {
        route,
        state: agent.isWaiting ? States.WAITING : States.WALKING,
        onArrival: agent.onArrival,
        depth: 3,
        isStale: 1,
        hasArrived: +!!agent.hasArrived,
      });
      const isPedestrian = +agent.isPedestrian, climb = Math.round(agent.climb * CLIMB_ONE);
      Traits.write(traits, i, { agentIndex, isPedestrian, agentClass, anchor: face, climb, speed, view, zoneClass });
    }
    tables.forEach((table, i) => table.upload(words[i].subarray(0, table.layout.stride * some), first + done));
    // An upload waits in a buffer of its own until something is submitted.
    if (done + some < count) state.motion.device.queue.submit([]);
  }
}

/** With room for `count` agents. `legs` holds Leg records. */
export function createState(
  device: GPUDevice,
  count: number,
  faces: number,
  links: number,
  goalCounters: number,
  legs?: Uint32Array,
  takesOrders = false,
): CrowdState {
  const blocks = Math.ceil(faces / 2 ** BLOCK_BITS);
  const legStore = legs && new Store(device, Leg, legs.length / Leg.stride);
  legStore?.upload(legs!);
  return {
    motion: new Table(device, Motion, count, 2),
    location: new Table(device, Location, count, 2),
    status: new Table(device, Status, count, 2),
    traits: new Table(device, Traits, count, 2),
    journeys: legs && new Store(device, Journey, count),
    legs: legStore,
    links: new Table(device, Links, count * linkRecords(links)),
    bins: new Table(device, Bin, faces),
    largeCounts: new Table(device, Word, faces),
    binOffsets: new Table(device, Word, count),
    binAgents: new Table(device, Word, count),
    faceCounts: new Counters(device, faces),
    blockCounts: new Counters(device, blocks),
    agentCounts: new Counters(device, FIRST_GOAL_COUNTER + goalCounters),
    totals: new Store(device, Totals, count),
    arrivals: new Store(device, Arrival, count),
    overlaps: new Counters(device, OVERLAP_COUNTERS),
    limits: new Counters(device, Object.keys(Limits).length),
    methodLimits: {},
    capturedAgents: new Store(device, CapturedAgent, count),
    capturedRoutes: new Store(device, CapturedRoute, count),
    capturedVelocities: takesOrders ? new Store(device, CapturedVelocity, count) : undefined,
    clock: new Uniforms(device, Clock, 3 * MAX_STEPS_PER_SUBMISSION + 6),
  };
}
