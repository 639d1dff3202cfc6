// The crowd's tables and buffers. See layouts.ts for what they hold.
import { Word } from "../gpu/layout.ts";
import { Counters, Store } from "../gpu/store.ts";
import { Table } from "../gpu/table.ts";
import { Uniforms } from "../gpu/uniforms.ts";
import {
  Arrival,
  Bin,
  Clock,
  Errand,
  Limits,
  Links,
  Motion,
  OVERLAP_COUNTERS,
  Place,
  Progress,
  Sighting,
  States,
  Totals,
  Traits,
} from "./layouts.ts";
import type { Agents } from "./settings.ts";

/** Faces are counted in blocks of 2 to this power. */
export const BLOCK_BITS = 6;
export const MAX_STEPS_PER_SUBMISSION = 128;
/** The similarity that changes nothing, as kernels/plane.wgsl packs it. */
const SAME_AXES = 0x4000;

export interface CrowdState {
  motion: Table;
  place: Table;
  progress: Table;
  traits: Table;
  links: Table;
  bins: Table;
  /** By face, where a bin is full. */
  largeCounts: Table;
  tickets: Table;
  roll: Table;
  faceCounts: Counters;
  blockCounts: Counters;
  /** Slots in use, after the even and the odd sorts. */
  census: Counters;
  totals: Store;
  arrivals: Store;
  overlaps: Counters;
  limits: Counters;
  sightings: Store;
  errands: Store;
  clock: Uniforms;
}

export const linkRecords = (links: number): number => Math.ceil(links / Links.stride);

/** Slots start in the order of ids. The first sort gives the agents their positions in their anchors. */
export function createState(device: GPUDevice, agents: Agents, faces: number, links: number): CrowdState {
  const count = agents.face.length, blocks = Math.ceil(faces / 2 ** BLOCK_BITS);
  const [motion, place, progress, traits] = [Motion, Place, Progress, Traits].map((l) =>
    new Uint32Array(l.stride * count)
  );
  for (let id = 0; id < count; id++) {
    const face = agents.face[id], speed = agents.speed[id], route = agents.route[id], onArrival = agents.onArrival[id];
    // Rounded up, since it is the unit of a velocity that cannot be above 1.
    Motion.write(motion, id, { radius: agents.radius[id], speed: speed * (1 + 2 ** -11) });
    Place.write(place, id, { face, barycentric: [agents.u[id], agents.v[id]], axes: SAME_AXES });
    Progress.write(progress, id, { route, state: States.WALKING, onArrival, depth: 3, isStale: 1 });
    Traits.write(traits, id, { id, anchor: face, speed, view: agents.view[id] });
  }
  return {
    motion: Table.from(device, Motion, motion, 2),
    place: Table.from(device, Place, place, 2),
    progress: Table.from(device, Progress, progress, 2),
    traits: Table.from(device, Traits, traits, 2),
    links: new Table(device, Links, count * linkRecords(links)),
    bins: new Table(device, Bin, faces),
    largeCounts: new Table(device, Word, faces),
    tickets: new Table(device, Word, count),
    roll: new Table(device, Word, count),
    faceCounts: new Counters(device, faces),
    blockCounts: new Counters(device, blocks),
    census: new Counters(device, 2),
    totals: new Store(device, Totals, count),
    arrivals: new Store(device, Arrival, count),
    overlaps: new Counters(device, OVERLAP_COUNTERS),
    limits: new Counters(device, Object.keys(Limits).length),
    sightings: new Store(device, Sighting, count),
    errands: new Store(device, Errand, count),
    clock: new Uniforms(device, Clock, 2 * MAX_STEPS_PER_SUBMISSION + 2),
  };
}
