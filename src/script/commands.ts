// The calls on `sim` that touch a run.

const QUESTIONS = ["count", "agents"] as const;
export const ORDERS = [
  "spawn",
  "remove",
  "steer",
  "setGoal",
  "setObstacle",
  "setZone",
  "moveObject",
  "deform",
  "stop",
] as const;
export const COMMANDS = [...QUESTIONS, ...ORDERS];

/** They get and give plain data, and throw an InputError if it is wrong. */
export type ScriptCommands = Record<typeof COMMANDS[number], (...values: unknown[]) => unknown>;
