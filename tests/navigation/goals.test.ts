import assert from "node:assert/strict";
import { distance } from "../../src/math/vector.ts";
import { findUnreachable } from "../../src/navigation/reach.ts";
import { rectangle } from "../routing/plans.ts";
import { walk } from "../routing/walks.ts";
import { objText } from "../support/run.ts";
import { worldOf } from "../world/kit.ts";

const lone = { avoidance: { method: "none" }, duration: 30 };
/** Two rooms, with a gap of 0.4 m between them at x = 10. */
const mesh = {
  shape: "floor",
  outline: rectangle(0, 0, 20, 10),
  holes: [rectangle(10, 0.01, 10.1, 4.8), rectangle(10, 5.2, 10.1, 9.99)],
};
const goals = { west: { at: [2, 0, 5], radius: 1 }, east: { box: [[18, -1, 4], [20, 1, 6]] } };
const isWest = ([x]) => x < 10;

Deno.test("every form of goal is reached", async () => {
  const forms = ["west", { at: [9, 0, 9], radius: 0.5 }, ["west", "east"], { nearest: ["west", "east"] }, "random"];
  const agents = forms.map((goal) => ({ count: 20, goal, onArrival: "stay" }));
  const { walks } = await walk({ ...lone, mesh: { ...mesh, holes: [] }, goals, agents });
  const [named, region, dealt, nearest, random] = forms.map((_, i) => walks.slice(20 * i, 20 * i + 20));
  for (const { fate, end, goal: { region: { at, radius } } } of walks) {
    assert.equal(fate, "arrived");
    assert.ok(at ? distance(end, at) <= radius + 0.02 : end[0] >= 17.99 && Math.abs(end[2] - 5) <= 1.01);
  }
  assert.ok(named.every(({ goal }) => goal.name === "west"));
  assert.ok(region.every(({ goal }) => goal.region.radius === 0.5));
  assert.equal(dealt.filter(({ goal }) => goal.name === "west").length, 10);
  for (const { start: [x, , z], goal } of nearest) {
    const lead = Math.hypot(Math.max(0, 18 - x), Math.max(0, Math.abs(z - 5) - 1)) - (Math.hypot(x - 2, z - 5) - 1);
    if (Math.abs(lead) > 0.5) assert.equal(goal.name, lead > 0 ? "west" : "east");
  }
  assert.equal(new Set(random.map(({ goal }) => String(goal.region.at))).size, 20);
});

Deno.test("those who are too wide for the only gap stand still, and are counted and warned of", async () => {
  const agents = [{ name: "wide", count: 30, goal: "west" }, { name: "slim", count: 30, goal: "west", radius: 0.15 }];
  const settings = { ...lone, mesh, goals, agents }, { summary, walks } = await walk(settings);
  const cutOff = walks.filter(({ id, start }) => id < 30 && !isWest(start));
  assert.ok(cutOff.length > 5 && cutOff.every(({ fate, length }) => fate === "unreachable" && length === 0));
  assert.deepEqual([summary.unreachable, summary.arrived], [cutOff.length, 60 - cutOff.length]);
  const warnings = findUnreachable(await worldOf(settings)).map(({ message }) => message);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], new RegExp(`for ${cutOff.length} of the 30 in .wide`));
});

Deno.test("nearest and random goals are in the agent's own room", async () => {
  const sides = { west: { at: [8.5, 0, 1], radius: 1 }, east: goals.east };
  const agents = [{ nearest: ["west", "east"] }, "random"].map((goal) => ({ count: 50, goal }));
  const { summary, walks } = await walk({ ...lone, mesh, goals: sides, agents });
  assert.equal(summary.arrived, 100);
  for (const { start, goal: { region } } of walks) assert.equal(isWest(region.at ?? region.box[0]), isWest(start));
});

Deno.test("random goals are on the agent's own part of the surface", async () => {
  const squares = [[0, 0, 12], [0, 2, 12], [20, 0, 4]];
  const positions = squares.flatMap(([x, y, side]) => rectangle(x, 0, x + side, side).map(([x, z]) => [x, y, z]));
  const triangles = squares.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * i + corner));
  const files = { "parts.obj": objText({ positions, triangles }) }, partOf = ([x, y]) => x > 15 ? 2 : Math.round(y / 2);
  const { summary, walks } = await walk({ ...lone, mesh: "parts.obj", agents: 150 }, files);
  assert.equal(summary.arrived, 150);
  assert.equal(new Set(walks.map(({ start }) => partOf(start))).size, 3);
  for (const { start, goal } of walks) assert.equal(partOf(goal.region.at), partOf(start));
});
