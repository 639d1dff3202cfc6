import assert from "node:assert/strict";
import { AgentState } from "../../mod.ts";
import { assertProblems } from "../scenario/kit.ts";
import { run } from "../support/run.ts";
import { refusalsOf } from "../world/kit.ts";
import { area, assertAbout, gap, GLOBE, HALL, rowsOf, tracksOf } from "./kit.ts";

const desk = (queue, capacity = 0.25) => ({ at: [28, 0, 5], radius: 0.5, capacity, queue });
const customers = (count, spawn, more) => ({ count, preset: "pedestrian", spawn, goal: "desk", ...more });
const rowsAt = (frames, time) => rowsOf([frames.find((frame) => frame.time >= time)]);
const orderServed = (frames) => tracksOf(frames).sort((a, b) => a.at(-1).time - b.at(-1).time).map(([{ id }]) => id);

Deno.test("a queue follows its path round a bend, and is served in the order of joining, from whichever side", async () => {
  const { frames, summary } = await run({
    mesh: HALL,
    duration: 150,
    goals: { desk: desk([[27, 0, 5], [22, 0, 5], [22, 0, 9], [12, 0, 9]]) },
    agents: [customers(12, area(0, 0, 6, 10)), customers(6, area(24, 0, 30, 2), { start: [10, 25] })],
    measure: { till: { queue: "desk" } },
  });
  const joined = tracksOf(frames).map((
    track,
  ) => [
    track[0].id,
    track.findLast(({ state }, i) => state === AgentState.waiting && track[i - 1]?.state === AgentState.walking).time,
    track.at(-1).time,
  ]);
  for (const [a, since, until] of joined) {
    assert.ok(joined.every(([, other, served]) => other <= since + 0.3 || served > until), `somebody passed ${a}`);
  }
  const offPath = ({ at: [x, , z] }) =>
    Math.min(x > 21.5 ? Math.abs(z - 5) : 9, z > 4.5 ? Math.abs(x - 22) : 9, x < 22.5 ? Math.abs(z - 9) : 9);
  const line = rowsAt(frames, 45);
  assert.ok(line.length >= 8 && line.every((row) => offPath(row) < 0.4), `${line.map(offPath)}`);

  const { served, wait, longestLine } = summary.measure.till, waits = joined.map(([, since, until]) => until - since);
  assert.equal(served, 18);
  assertAbout(wait.max, Math.max(...waits), 0.6);
  assertAbout(wait.mean, waits.reduce((a, b) => a + b) / 18, 0.6);
  assert.ok(longestLine >= line.length && longestLine < 18);
  const times = joined.map(([, , until]) => until);
  assertAbout(Math.max(...times) - Math.min(...times), 17 / 0.25, 2, "the desk never stands idle");
});

Deno.test("a queue that outgrows its path goes on in file behind its last member", async () => {
  const { frames, summary } = await run({
    mesh: HALL,
    duration: 150,
    goals: { desk: desk([[27, 0, 5], [25, 0, 5]]) },
    agents: [customers(20, area(0, 3, 3, 7), { rate: 1 })],
  });
  const line = orderServed(frames).flatMap((id) => rowsAt(frames, 42).filter((row) => row.id === id));
  assert.ok(line.length >= 12 && summary.arrived === 20);
  line.slice(1).forEach(({ at }, i) => assert.ok(gap(at, line[i].at) < 1.6 && at[0] < line[i].at[0], `place ${i + 1}`));
});

Deno.test("those who join a queue ahead of their turn let the others pass, so that the desk keeps its pace", async () => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const { frames } = await run({
      mesh: HALL,
      seed,
      duration: 150,
      goals: { desk: desk([[27, 0, 5], [20, 0, 5]], 0.5), out: { at: [29, 0, 9], radius: 0.5 } },
      agents: [customers(24, area(13, 0, 18, 7), { goal: undefined, journey: ["desk", "out"] })],
    });
    const times = tracksOf(frames).map((track) => track.at(-1).time);
    assertAbout(Math.max(...times) - Math.min(...times), 23 / 0.5, 4, `seed ${seed}`);
  }
});

Deno.test("a queue lies on a globe that deforms", async () => {
  const { frames, summary } = await run({
    mesh: GLOBE,
    duration: 100,
    deform: [{ type: "stretch", axis: "y", keyframes: [{ time: 0, amount: 0 }, { time: 20, amount: 0.2 }] }],
    goals: {
      desk: { at: [0, 10, 0], radius: 0.5, capacity: 0.25, queue: [[1, 9.95, 0], [7.07, 7.07, 0], [10, 0, 0]] },
    },
    agents: [customers(12, { at: [8, -6, 0], radius: 3 })],
  });
  const line = rowsAt(frames, 30);
  assert.ok(line.length >= 6 && line.every(({ at: [, , z] }) => Math.abs(z) < 0.4));
  assert.equal(summary.arrived, 12);
});

Deno.test("a journey chooses the gate with the shortest wait when it comes up", async () => {
  const gate = (z, capacity) => ({ at: [20, 0, z], radius: 0.5, capacity, queue: [[19, 0, z], [12, 0, z]] });
  const { summary } = await run({
    mesh: HALL,
    duration: 150,
    goals: { hall: area(5, 0, 6, 10), near: gate(2, 0.2), far: gate(8, 0.6), out: area(29, 0, 30, 10) },
    agents: [{
      count: 32,
      preset: "pedestrian",
      spawn: area(0, 0, 4, 4),
      journey: ["hall", { nearest: ["near", "far"] }, "out"],
    }],
    measure: { near: { queue: "near" }, far: { queue: "far" } },
  });
  // Both are busy until the end if they share the crowd as 1 to 3.
  assertAbout(summary.measure.near.served, 8, 3);
  assert.deepEqual([summary.measure.near.served + summary.measure.far.served, summary.arrived], [32, 32]);
});

Deno.test("a stop of a journey may be a list of goals, or random", async () => {
  const { frames, summary } = await run({
    mesh: HALL,
    duration: 120,
    goals: { a: area(10, 0, 12, 2), b: area(10, 8, 12, 10), out: area(29, 0, 30, 10) },
    agents: [{ count: 12, spawn: area(0, 0, 4, 10), journey: [["a", "b"], "random", "out"] }],
  });
  const goals = tracksOf(frames).map((
    track,
  ) => [...new Set(track.map(({ goal }) => goal).filter((goal) => goal >= 0))]);
  assert.deepEqual(goals.map(([first]) => first).sort(), [0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1]);
  assert.ok(goals.every(([, second, third]) => second >= 3 && third === 2), JSON.stringify(goals));
  assert.ok(new Set(goals.map(([, second]) => second)).size > 6 && summary.arrived === 12);
});

Deno.test("a queue with no capacity, or through a wall, is refused at its line", async () => {
  const queue = [[27, 0, 5], [10, 0, 5]], agents = [customers(1, area(0, 0, 6, 10))];
  await assertProblems(
    { mesh: HALL, goals: { desk: { at: [28, 0, 5], radius: 1, queue } }, agents },
    /`queue` needs `capacity`/,
  );
  await assertProblems(
    { mesh: HALL, goals: { desk: desk(queue) }, agents, measure: { a: { queue: "dsk" } } },
    /Did you mean "desk"/,
  );
  const [problem] = await refusalsOf({
    mesh: HALL,
    goals: { desk: desk(queue) },
    agents,
    obstacles: [{ box: [[15, -1, 3], [16, 2, 7]] }],
  });
  assert.match(problem.message, /from the point before to this point of the queue runs into a wall/);
});
