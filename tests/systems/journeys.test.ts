import assert from "node:assert/strict";
import { AgentState } from "../../mod.ts";
import { run } from "../support/run.ts";
import { area, gap, GLOBE, HALL, rowsOf, tracksOf } from "./kit.ts";

Deno.test("a journey visits its goals in order, waits as long as it is told, and arrives at the last", async () => {
  const goals = { a: { at: [10, 0, 0], radius: 1 }, b: { at: [0, 0, 10], radius: 1 } };
  const group = (name, z, more) => ({ name, spawn: { positions: [[0, 10, z]] }, ...more });
  const { summary, frames } = await run({
    mesh: GLOBE,
    goals,
    duration: 70,
    agents: [
      group("once", 0, { start: 2, journey: [{ wait: 1 }, "a", { wait: 2 }, { wait: 3 }, "b", { wait: 4 }] }),
      group("again", -4, { journey: ["b", "a"], onArrival: "repeat" }),
    ],
  });
  const [once, again] = tracksOf(frames),
    changes = (track, key) => track.filter((row, i) => row[key] !== track[i - 1]?.[key]);
  const times = [...changes(once, "state"), once.at(-1)].map(({ time }) => time);
  assert.deepEqual(changes(once, "state").map(({ state }) => state === AgentState.waiting), [
    true,
    false,
    true,
    false,
    true,
  ]);
  for (const [from, seconds] of [[0, 3], [2, 5], [4, 4]]) {
    assert.ok(Math.abs(times[from + 1] - times[from] - seconds) <= 0.21);
  }
  assert.ok(gap(changes(once, "state")[2].at, goals.a.at) < 1.1 && gap(once.at(-1).at, goals.b.at) < 1.1);
  assert.deepEqual(changes(again, "goal").slice(0, 5).map(({ goal }) => goal), [1, 0, 1, 0, 1]);
  assert.equal(summary.arrived, 2);
  assert.ok(Math.abs(summary.travelTime.max - (times[4] - 2)) < 0.2, "the time is counted from its start");
});

Deno.test("each agent sets out at its own start, and the run waits for the last", async () => {
  const positions = Array.from({ length: 8 }, (_, i) => [2, 0, 1 + i]);
  const { summary, frames } = await run({
    mesh: HALL,
    duration: 200,
    agents: [{ spawn: { positions }, start: [5, 100], goal: area(6, 0, 8, 10) }],
  });
  const starts = tracksOf(frames).map((track) => track.find(({ at }) => gap(at, track[0].at) > 0.05).time);
  assert.ok(starts.every((time) => time > 5 && time < 100.3) && new Set(starts).size === 8);
  assert.equal(summary.arrived, 8);
  assert.ok(summary.travelTime.max < 4 && summary.simulatedSeconds < Math.max(...starts) + 4);
});

Deno.test("a goal takes no more than its capacity, and no less while there is a queue", async () => {
  for (const capacity of [1.5, 30]) {
    const { summary, frames } = await run({
      mesh: HALL,
      goals: { till: { ...area(10, 0, 30, 10), capacity } },
      agents: [{ count: capacity < 2 ? 20 : 150, spawn: area(10, 0, 30, 10), goal: "till" }],
    });
    assert.equal(summary.arrived, summary.agents);
    assert.ok(Math.abs(summary.travelTime.max - (summary.agents - 1) / capacity) < 0.3, `${summary.travelTime.max} s`);
    assert.ok(frames.every(({ time, stats }) => stats.arrived <= 1 + capacity * time));
    assert.ok(rowsOf(frames).some(({ state }) => state === AgentState.waiting));
  }
});
