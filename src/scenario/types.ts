// A scenario once it is checked: defaults filled in, shorthands expanded, names resolved.
import type { Place, Problem } from "../errors.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Path } from "./finding.ts";
import type { DeformerSettings } from "./schema/deform.ts";
import type { MeshSettings } from "./schema/mesh.ts";

export type Region = { at: Vec3; radius: number } | { box: [low: Vec3, high: Vec3] } | { part: string };

/** A quantity that may differ between agents: fixed, uniform between two values, or normal. */
export type Spread = number | [low: number, high: number] | { mean: number; sd: number };

/** A goal from `goals`, or one that a group spells out in place. */
export interface Goal {
  name: string;
  region: Region;
  /** Agents a second. */
  capacity?: number;
  /** The path along which agents line up, head first. */
  queue?: Vec3[];
  path: Path;
}

/** Ground that changes how agents walk or route. */
export interface Zone {
  name: string;
  region: Region;
  /** Factors on the walking speed. */
  speed: { up: number; down: number };
  cost: number | "closed";
  oneWay?: Vec3;
  /** In m/s. */
  carry?: Vec3;
  /** In order of time. It does not hold before the first. */
  switches: { time: number; on: boolean }[];
  /** Whether it always holds. */
  isFixed: boolean;
}

/** A way that does not lie on the surface. The name is Detour's, and tells it from the links of jumps and neighbours. */
export interface OffMeshLink {
  name: string;
  from: Vec3;
  to: Vec3;
  seconds: number;
  both: boolean;
  /** Agents a second. */
  capacity?: number;
}

/** A box, a ball, or a cylinder along one of the axes. */
export interface Solid {
  shape: "box" | "sphere" | "cylinder";
  centre: Vec3;
  /** Half the sides of the box around it. */
  halfSize: Vec3;
  /** Of a cylinder: from 0 for x to 2 for z. Of a part of an object, the axis that is up. */
  axis: number;
  /** For a part of an object: its number, and the radians by which it is turned about `axis`. */
  object?: number;
  turn?: number;
  /** For a part of the mesh that hangs over a floor. It is in the way only of those who are under it. */
  isCeiling?: boolean;
}

export interface Obstacle extends Solid {
  name: string;
  /** In order of time. It is not there before the first. */
  switches: { time: number; on: boolean }[];
  /** Of its centre. With none it stays where it is. */
  keyframes: { time: number; at: Vec3 }[];
  ease: "linear" | "smooth";
  loop: boolean;
  /** Whether it can never change, so that it is simply cut out of the surface. */
  isFixed: boolean;
}

/** How a rigid body moves. `at` is its centre, and `turn` is in degrees about the axis that is up. */
export interface Course {
  keyframes: { time: number; at: Vec3; turn: number }[];
  ease: "linear" | "smooth";
  loop: boolean;
}

export interface RigidObject extends Omit<Course, "keyframes"> {
  name: string;
  body: { box: Vec3 } | { file: string; scale: number };
  /** At least one. With no `at`, it is where its file has it. */
  keyframes: { time: number; at?: Vec3; turn: number }[];
  /** Whether it has keyframes, or a script may move it. */
  canMove: boolean;
  color?: string;
}

export interface Abilities {
  height?: number;
  maxSlope?: number;
  crouch?: { height: number; radius?: number };
  jump?: { up: number; forward: number; landing: number };
}

export type MeasureSettings = { line: [from: Vec3, to: Vec3] } | { queue: string } | Region;

/** How a group's agents get their goals. The numbers index `Scenario.goals`. */
export type GoalChoice =
  | Stop
  /** `goals` has those of all its stops. `waits` has the seconds before the first stop, and then those after each. */
  | { kind: "journey"; stops: Stop[]; goals: number[]; waits: number[] };

export type Stop = { kind: "dealt" | "nearest"; goals: number[] } | { kind: "random" };

export interface Routing {
  method: "marching" | "dijkstra" | "exact" | "parametric" | "harmonic";
  /** For `parametric`: the distortion that its charts may have. */
  tolerance?: number;
  /** For `harmonic`: a direction in space that routes lean towards, with its strength as its length. */
  perturbation?: Vec3;
  congestion: number;
  /** Metres on the level that each metre up the axis `up` is worth. */
  climb?: { cost: number; up: number };
  /** The numbers of the zones that hold for the group, if any do. */
  zones?: number[];
  /** If there are links or zones that carry: the m/s against which their times and speeds are weighed. */
  usualSpeed?: number;
  /** Whether a route leads as near to the goal as it can, where it cannot lead there. */
  approaches?: boolean;
}

export interface Group {
  name: string;
  /** Of an endless stream it is 0: its agents get their ids as they appear. */
  count: number;
  start: Spread;
  stream?: { rate: number; isEndless: boolean };
  preset?: "pedestrian";
  /** The least and the most agents in a party, if there can be more than one. */
  party?: [low: number, high: number];
  abilities?: Abilities;
  spawn: "anywhere" | Region | { positions: Vec3[] };
  goal: GoalChoice;
  /** Metres in a straight line from an agent to a random goal. */
  minGoalDistance: number | "average";
  onArrival: "leave" | "stay" | "repeat";
  radius: Spread;
  speed: Spread;
  view: Spread;
  routing: Routing;
  /** As `#rrggbb`. */
  color: string;
  /** How its agents are drawn. It never changes the run. */
  look: "peg" | "person" | "ant" | { file: string; walk?: string | number; idle?: string | number; height?: number };
  path: Path;
}

/** A checked scenario, with its defaults filled in and the files that it names. */
export interface Scenario {
  name: string;
  seed: number;
  duration: number;
  step: number;
  record: { every: number };
  mesh: MeshSettings;
  goals: Goal[];
  groups: Group[];
  zones: Zone[];
  links: OffMeshLink[];
  deform: DeformerSettings[];
  obstacles: Obstacle[];
  objects: RigidObject[];
  /** The name of its file. */
  script?: string;
  /** Whether a program is expected to give orders. */
  directed?: true;
  measure: Record<string, MeasureSettings>;
  expect: Record<string, { min?: number; max?: number }>;
  charts: { method: "unfold" | "project" };
  avoidance: {
    method: "orca" | "grid" | "none" | "custom";
    file?: string;
    spatial: boolean;
    giveWay: boolean;
    neighbours: number;
    horizon: number;
  };
  source: ScenarioSource;
}

/** Where a scenario came from. */
export interface ScenarioSource {
  /** The scenario file's name, without its folder. */
  fileName: string;
  text: string;
  /** What was changed after the text was read, each as `path=value`. */
  overrides: string[];
  /** The bytes of every file that the scenario needs, by the name that the scenario uses for it. */
  files: Map<string, Uint8Array>;
  /** What is suspect in it or missing beside it, though it can be run. */
  warnings: Problem[];
  /** The place of the value at `path`, or of the nearest value above it that the file spells out. */
  placeOf(path: Path, inKey?: boolean): Place;
}
