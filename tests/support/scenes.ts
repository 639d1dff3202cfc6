// Parts of small scenes that fit each other. Each ground spans x from 0 to 12 and z from 0 to 6.
import { encode } from "fast-png";

const greyPng = (width, height, valueAt) =>
  encode({
    width,
    height,
    channels: 1,
    data: Uint8Array.from({ length: width * height }, (_, i) => 255 * valueAt(i % width, Math.floor(i / width))),
  });

/** A floor from x = `from` to `to` as the OBJ group `name`, with texture coordinates over the whole yard. */
function slab(name, from, to, y = 0) {
  const corners = [[from, 0], [from, 6], [to, 6], [to, 0]];
  const vertices = corners.map(([x, z]) => `v ${x} ${y} ${z}\nvt ${x / 12} ${z / 6}\n`).join("");
  return `g ${name}\n${vertices}f -4/-4 -3/-3 -2/-2 -1/-1\n`;
}

export const FILES = {
  // A ramp, with a steep tower in its middle.
  "hill.png": greyPng(25, 13, (x, z) => Math.abs(x - 12) <= 1 && Math.abs(z - 6) <= 1 ? 1 : x / 72),
  "yard.obj": slab("lawn", 0, 10) + slab("porch", 10, 12),
  "steps.obj": slab("low", 0, 8) + slab("high", 8, 12, 0.15),
  "steer.wgsl": "fn steer(agent: Agent) -> vec2f { return agent.preferred; }\n",
};

export const YARD = { shape: "floor", outline: [[0, 0], [12, 0], [12, 6], [0, 6]] };
export const HILL = { heightmap: "hill.png", extent: [12, 6], heights: [0, 3], maxSlope: 30 };
export const LEVEL = { file: "steps.obj", maxSlope: 30, maxStep: 0.2 };
export const RELIEF = { file: "yard.obj", displace: { map: "hill.png", amount: 2, tolerance: 0.1 } };

export const strip = (from, to) => ({ box: [[from, -5, 0], [to, 5, 6]] });
export const GOALS = { west: strip(0, 1.5), east: strip(10.5, 12) };
export const WALKERS = { name: "walkers", count: 6, spawn: strip(0, 3), goal: "east" };
export const THERE_AND_BACK = { goal: undefined, journey: ["east", { wait: 1 }, "west"] };
export const GATE = { gate: { line: [[4, 0, 0], [4, 0, 6]] }, middle: strip(4, 8) };

/** Shuts the whole width until 6 s. */
export const DOOR = { name: "door", box: [[5.8, -5, -1], [6.2, 5, 7]], until: 6 };
export const PILLAR = { cylinder: { at: [9, 0, 3], radius: 0.8, height: 10 } };
export const CRATE = { name: "crate", box: [1.5, 2, 1.5], at: [4, 1, 3] };
export const SWELL = [{
  type: "bump",
  region: { at: [6, 0, 3], radius: 4 },
  keyframes: [{ time: 0, amount: 0 }, { time: 5, amount: 1 }],
}];

/** It lies 0.5 m off the yard's east end. */
export const ISLAND = { name: "island", box: [4, 1, 6], at: [14.5, -0.5, 3] };
export const JUMPING = { abilities: { height: 1.8, jump: { up: 3, forward: 3, landing: 6 } } };
export const ISLAND_GOALS = { ...GOALS, east: { at: [15, 0, 3], radius: 1.2 } };

/** Walkers who cross the yard, but for what `settings` and `group` change. */
export const scene = (settings, group = {}) => ({
  duration: 35,
  mesh: YARD,
  goals: GOALS,
  agents: [{ ...WALKERS, ...group }],
  ...settings,
});
