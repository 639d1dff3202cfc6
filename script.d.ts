// The types of a scenario's script, for editors. This file stands alone, so it can be copied beside a script.

/** `[x, y, z]` in metres. */
export type Point = readonly [x: number, y: number, z: number];

export type Region = { at: Point; radius: number } | { box: readonly [Point, Point] } | { part: string };

/** The default export of a script. */
export interface Script {
  /** Seconds between ticks. By default 1. */
  every?: number;
  /** Called once, at time 0. */
  onStart?(sim: Sim): void | Promise<void>;
  /** Called at 0, `every`, twice `every`, and so on. The run then lasts until `duration` or `sim.stop()`. */
  onTick?(sim: Sim): void | Promise<void>;
}

/** An agent as it is at this moment. */
export interface Agent {
  id: number;
  group: string;
  at: Point;
  /** Of its own walk, in m/s, without the way that the ground carries it. It is zero in a jump or a link. */
  velocity: Point;
  state: "walking" | "arrived" | "unreachable" | "waiting" | "airborne" | "crouching";
}

/** The run, halted between two steps. */
export interface Sim {
  /** Simulated seconds. */
  readonly time: number;
  /** From 0 up to 1, by the scenario's seed. `Math.random` is the same function. */
  random(): number;
  /** The agents in a region or a named goal, or with neither on the whole surface. `group` counts only its own. */
  count(region?: Region | string, group?: string): number;
  /** The same agents, one by one. */
  agents(region?: Region | string, group?: string): Agent[];
  /** Adds agents with the group's own spawn and goal. Those who find no room wait for it. */
  spawn(order: { group: string; count: number }): void;
  /** Takes the agent with this id out of the run. It does not count as arrived. */
  remove(agent: number): void;
  /** Makes an agent walk at a velocity in m/s, up to its own speed, while it avoids others. Null gives it back to its route. */
  steer(order: { agent: number; velocity: Point | null }): void;
  /** Sends one agent to a named goal or a disc, or a group: those who are there, and those who join later. */
  setGoal(order: ({ group: string } | { agent: number }) & { goal: string | { at: Point; radius: number } }): void;
  /** Makes a named obstacle appear or vanish. */
  setObstacle(name: string, on: boolean): void;
  /** Makes a named zone hold, or cease to. */
  setZone(name: string, on: boolean): void;
  /** Moves the middle of a named object or obstacle to `at`, over `seconds`: by default one `every`. */
  moveObject(name: string, at: Point, seconds?: number): void;
  /** Takes an entry of `deform`, counted from 0, to `amount`, over `seconds`: by default one `every`. */
  deform(order: { deformer: number; amount: number; seconds?: number }): void;
  /** Prints a line on standard error. */
  log(...values: unknown[]): void;
  /** Ends the run after this turn. */
  stop(): void;
}
