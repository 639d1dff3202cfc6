// A recording's header, frames and events, as plain data. Its last part is in summary.ts.
import type { Vec3 } from "../math/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { SurfaceMotion } from "../motion/types.ts";
import type { Abilities, Course, Obstacle, OffMeshLink, Region, Routing, Scenario, Zone } from "../scenario/types.ts";
import type { Displacement, Terrain } from "../terrain/types.ts";

/** Positions are whole multiples of this many metres from the header's `origin`, so at most 3.5 mm off in space. */
export const QUANTUM = 0.004;

/**
 * What an agent is doing. An index that holds nobody is `absent`. It is `waiting` for its start, or at a stop, a
 * goal or a link. It is `airborne` in a jump or in a link.
 */
export const AgentState = {
  absent: 0,
  walking: 1,
  arrived: 2,
  unreachable: 3,
  waiting: 4,
  airborne: 5,
  crouching: 6,
} as const;

/** All that is known before the first step. */
export interface RecordingHeader {
  name: string;
  /** The version of Crowdfold that wrote it. */
  writtenBy: string;
  /** As in the summary, which a run that is cut short lacks. It may be absent. */
  adapter?: string;
  seed: number;
  /** Seconds in a simulation step. Frame `i` is at `i * stepsPerFrame * step` seconds. */
  step: number;
  stepsPerFrame: number;
  up: "y" | "z";
  origin: Vec3;
  /** `overrides` are the values of `--set`, in order. `seed` above replaces the one that they and the text give. */
  scenario: { fileName: string; text: string; overrides?: string[] };
  /** The surface that the agents walked on. */
  surface: Mesh;
  /** With `maxSlope`: the faces that are too steep, wound to face the air. Agents then stand upright. */
  scenery?: Mesh;
  /** Whether the surface is a floor plan, level at one y, whose every border is a wall. */
  isFloorPlan?: boolean;
  /** With `heightmap` or `displace`: what the surface was made from. */
  terrain?: Terrain;
  displacement?: Displacement;
  obstacles?: Obstacle[];
  /** Each lists the faces that it covers, and the groups for which it holds unless that is all of them. */
  zones?: (Zone & { faces: Uint32Array; groups?: number[] })[];
  /** The scenario's `links`, with their ends on the surface. */
  offMeshLinks?: OffMeshLink[];
  /** The path of each goal's queue, as x, y, z of points on the surface, head first, and the face of each. */
  queues?: { goal: number; points: Float64Array; faces: Uint32Array }[];
  objects?: RecordedObject[];
  /** Each spell for which some agents could jump from one surface to another, in order of `time`. */
  links?: { time: number; until?: number; ends: [from: LinkEnd, to: LinkEnd] }[];
  /** With no `look`, a group is drawn as pegs. A number is that of one of the recording's characters. */
  groups: { name: string; color: string; abilities?: Abilities; look?: "person" | "ant" | number }[];
  /** A frame's `goal` indexes these first. A `part` lists the faces that it covers. */
  goals: { name: string; region: Region; faces?: Uint32Array }[];
  /** A region lists the faces that it touches. A line has x, y, z of both ends of a segment in each of its `faces`. */
  measure?: ({ name: string; faces: Uint32Array } & ({ region: Region } | { segments: Float64Array }))[];
  /** x, y, z of each random goal. Point `i` is goal number `goals.length + i`. */
  goalPoints: Float64Array;
  /** What it takes to find the run's fields and charts again. */
  methods?: {
    /** By group. */
    routing: Routing["method"][];
    /** By group, if any has some. */
    routingOptions?: Pick<Routing, "tolerance" | "perturbation" | "climb">[];
    /** By group, if any group's routes weigh it. */
    congestion?: number[];
    /** Widest first. An agent routes by the narrowest that is at least its own radius. */
    passageRadii: number[];
    charts: Scenario["charts"]["method"];
    /** Metres from a chart's central face to its last member. */
    chartRange: number;
    neighbours: number;
  };
  /**
   * If the surface deforms, which is then given at rest. `chartMovers` is by face: the bits of the deformers that make
   * its chart stale.
   */
  motion?: SurfaceMotion & { chartMovers: Uint32Array };
  /** If a program stepped the run: its calls on `sim`, in order. */
  orders?: Order[];
  /** By agent id. During a run it grows with the events that add agents. An opened recording has them all. */
  agents: { group: Uint32Array; radius: Float32Array; speed: Float32Array; view: Float32Array };
}

/** `sim[call](...values)`, after `step` steps. */
export interface Order {
  step: number;
  call: string;
  values: unknown[];
}

/** A rigid body. */
export interface RecordedObject extends Course {
  name: string;
  color?: string;
  /** All of it, in its own frame: about its centre, and not turned. */
  mesh: Mesh;
  /** Its walkable faces in the header's `surface`, which has them as they lie at time 0. */
  firstFace: number;
  faceCount: number;
}

/** A point in an object's own frame. With `object` -1 it is on the scenario's mesh, in the scenario's coordinates. */
export interface LinkEnd {
  object: number;
  at: Vec3;
}

/**
 * The crowd at one moment. The arrays run in parallel, and at an index that is absent the other entries mean nothing.
 * An agent keeps its index while it is there. Later another may get it, so it is `id` that tells agents apart.
 */
export interface Frame {
  index: number;
  time: number;
  state: Int32Array;
  id: Int32Array;
  /** The feet, in quanta from the header's `origin`. */
  x: Int32Array;
  y: Int32Array;
  z: Int32Array;
  /** The face of the header's surface that the agent stands on, or that it took off from. */
  face: Int32Array;
  /** See `RecordingHeader.goals`; -1 for an agent that has none. */
  goal: Int32Array;
  stats: FrameStats;
  /** During a run: what has changed in the header since the frame before. */
  events?: RunEvent[];
}

/** A change that could not be known before the run. `applyEvent` makes it in a header. */
export type RunEvent =
  /** They get the next ids. */
  | { kind: "agents"; group: number[]; radius: number[]; speed: number[]; view: number[] }
  /** It is added to `goalPoints`. */
  | { kind: "goal"; at: Vec3 }
  /** The same as `move`, for an object. */
  | { kind: "carry"; object: number; time: number; until: number; at: Vec3 }
  /** These begin the next of the header's `links`, and end one. */
  | { kind: "link"; time: number; ends: [from: LinkEnd, to: LinkEnd] }
  | { kind: "unlink"; link: number; time: number }
  | ({ kind: "order" } & Order)
  | { kind: "switch"; obstacle: number; time: number; on: boolean }
  | { kind: "zone"; zone: number; time: number; on: boolean }
  /** From `time` on, the obstacle or the deformer drops its keyframes and goes to `at` or `amount` by `until`. */
  | { kind: "move"; obstacle: number; time: number; until: number; at: Vec3 }
  | { kind: "deform"; deformer: number; time: number; until: number; amount: number };

/** Figures of the whole crowd in one frame. The means are over walking agents, and 0 when there are none. */
export interface FrameStats {
  walking: number;
  /** So far, including those who have left. */
  arrived: number;
  meanSpeed: number;
  meanNeighbours: number;
}

/** Why a run ended before it had a summary. */
export type StopReason = "interrupted" | "failed";
