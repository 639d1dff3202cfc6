import { AgentState } from "../../src/recording/types.ts";
import type { Colouring } from "../context.ts";
import { NEUTRAL } from "./scale.ts";

/** Beyond these, colours come round again. */
const NAMED = [0x1f4fd1, 0xe8590c, 0x0c9463, 0xd6247f, 0xe0a800, 0x13a8c4, 0x8a4b1f, 0x74b816, 0x1b2a80, 0xb3121f];
const RANDOM = 0x8b4fe0;

export const byGoal: Colouring = {
  name: "goal",
  legend: ({ header: { goals, goalPoints } }) => [
    ...goals.map(({ name }, goal) => ({ colour: NAMED[goal % NAMED.length], label: name })),
    ...goalPoints.length > 0 ? [{ colour: RANDOM, label: "A random point" }] : [],
    { colour: NEUTRAL, label: "None in reach" },
  ],
  painter: ({ header: { goals } }, { from }) => (agentIndex) => {
    const goal = from.goal[agentIndex];
    if (goal < 0 || from.state[agentIndex] === AgentState.unreachable) return NEUTRAL;
    return goal < goals.length ? NAMED[goal % NAMED.length] : RANDOM;
  },
};
