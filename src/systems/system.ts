// A system acts on the crowd between two steps. At the steps that its systems ask for, a run halts, and each of them
// sees the crowd through a `Halt`. A halt costs a wait for the GPU, so a run has only the systems that it needs.
import type { Override } from "../crowd/influences.ts";
import { Journey } from "../crowd/layouts.ts";
import { stepsIn } from "../math/rounding.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import type { Assignment } from "../navigation/assignment.ts";
import type { QueueMeasure, Summary } from "../recording/summary.ts";
import type { Frame, RunEvent } from "../recording/types.ts";
import type { AgentGroup } from "../world/agents/groups.ts";

export type { Override };

/** Seconds. A system that could act at any time halts the run no more often than this. */
const HALT_TIME = 0.2;

/** About as many steps. A halt sorts the crowd, so where it can, it falls on steps before which a sort is due anyway. */
export function haltPeriod(step: number, stepsPerSort: number): number {
  const steps = stepsIn(HALT_TIME, step);
  return steps < stepsPerSort ? steps : steps - steps % stepsPerSort;
}

export interface System {
  /** The step at which it next wants to act, or Infinity. */
  readonly due: number;
  /** Called at every halt, also when it is not due. */
  act(halt: Halt): Promise<void> | void;
  /** Adds to each capture what only the host knows. */
  amend?(capture: Capture): void;
  /** Whether it has something left to do, although nobody walks or waits. */
  isBusy?(capture: Capture): boolean;
  /** What it adds to the summary of a run that took this many steps. */
  report?(steps: number): Report;
}

export interface Report {
  figures?: Pick<Summary, "notSpawned" | "jumps" | "falls" | "lost" | "removed">;
  limits?: Summary["limits"];
  /** By goal. */
  waits?: Map<number, QueueMeasure>;
  timing?: Pick<Summary["timing"], "platforms">;
}

/** A frame as it was read from the GPU, with counts of its agents. */
export interface Capture {
  frame: Frame;
  present: number;
  /** With those who have arrived and still stroll to their place. */
  waiting: number;
  unreachable: number;
  /** x, y, z by index, in m/s, in a run that takes orders. */
  velocities?: Float32Array;
}

export type JourneyValues = ReturnType<typeof Journey.read>;

/** An agent who joins the crowd. Its id has to be in the header. */
export interface Joining extends Assignment {
  id: number;
  /** See `Halt.serialOf`. */
  serial: number;
  point: SurfacePoint;
}

/** An agent who comes back onto the surface, after the order `isLifted` took it off. */
export interface Landing {
  index: number;
  point: SurfacePoint;
  route: number;
  hasArrived: boolean;
}

/** The crowd between two steps, as a script or a program sees it. An `index` is into the frame's arrays. */
export interface Turn extends Pick<Capture, "frame" | "velocities"> {
  readonly step: number;
  groupOf(index: number): AgentGroup;
  radiusOf(index: number): number;
  speedOf(index: number): number;
  /** The step at which the agent set out, or will. */
  startOf(index: number): number;
  /** Makes a change in the header, which the run reads too, and has it recorded with the next frame. */
  announce(event: RunEvent): void;
  /** Ends the run at this step. */
  stop(): void;
}

/** The same at a halt, when all of it has been read back: all that a system can see of it or do to it. */
export interface Halt extends Turn {
  /** How many more agents the crowd can hold. */
  readonly room: number;
  /** Its number in its group, counting from the group's first id. For those who were counted in, that is their id. */
  serialOf(index: number): number;
  /** How many neighbours the agent heeded in the last step. */
  neighboursOf(index: number): number;
  routeOf(index: number): number;
  journeyOf(index: number): JourneyValues;
  hasArrived(index: number): boolean;

  /** Changes an agent's route, or its wait, from the next step on. */
  order(index: number, change: Partial<JourneyValues>): void;
  /** By index. They stand until the same system's next call. For one agent, the later system's counts. */
  override(system: System, overrides: Map<number, Override>): void;
  add(agents: Joining[]): void;
  land(agents: Landing[]): void;
}
