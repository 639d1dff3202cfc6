import assert from "node:assert/strict";
import { run } from "../support/run.ts";
import { area, gap, GLOBE, HALL, rowsOf, tracksOf } from "./kit.ts";

Deno.test("a stream's agents appear at its rate, with the ids of their group", async () => {
  const { summary, frames } = await run({
    mesh: HALL,
    agents: [
      { count: 12, start: 3, rate: 2, spawn: area(0, 0, 3, 10), goal: area(8, 0, 9, 10) },
      { count: 2, spawn: area(20, 0, 22, 10), goal: area(23, 0, 24, 10) },
    ],
  });
  const births = tracksOf(frames).map(([{ id, time }]) => [id, time]).sort((a, b) => a[0] - b[0]);
  assert.deepEqual(births, [...Array.from({ length: 12 }, (_, id) => [id, 3 + id / 2]), [12, 0], [13, 0]]);
  assert.deepEqual([summary.agents, summary.arrived, summary.notSpawned, summary.warnings], [14, 14, 0, []]);
  assert.ok(summary.travelTime.max < 7 && Math.abs(summary.travelDistance.mean / summary.travelTime.mean - 1.34) < 0.1);
  assert.ok(
    frames.every(({ time }, index) => Math.abs(time - index / 10) < 1e-9),
    "no frame is missing while nobody is there",
  );
});

Deno.test("an endless stream uses its seats again, and the same run comes twice", async () => {
  const settings = {
    mesh: GLOBE,
    duration: 30,
    goals: { near: { at: [4, 10, 0], radius: 1 }, far: { at: [0, -10, 0], radius: 1 } },
    agents: [
      { rate: 4, spawn: { at: [0, 10, 0], radius: 2 }, goal: { nearest: ["far", "near"] }, radius: [0.15, 0.25] },
      { rate: 0.2, spawn: { at: [-10, 0, 0], radius: 2 } },
    ],
  };
  const { summary, frames, header } = await run(settings), tracks = tracksOf(frames);
  assert.equal(summary.agents, 120 + 6);
  assert.equal(tracks.length, summary.agents);
  assert.equal(header.agents.radius.length, summary.agents);
  assert.ok(frames.at(-1).state.length < 25, `${frames.at(-1).state.length} seats`);
  assert.ok(summary.arrived > 100 && summary.arrived === frames.at(-1).stats.arrived);
  for (const track of tracks) {
    assert.ok(header.agents.group[track[0].id] === 0 ? track[0].goal === 0 : track[0].goal >= 2);
    assert.ok(track.every(({ at }, i) => i === 0 || gap(at, track[i - 1].at) < 0.15));
  }
  assert.equal((await run(settings)).summary.digest, summary.digest);
});

Deno.test("an agent whose entrance is taken waits, and is counted", async () => {
  const { summary, frames } = await run({
    mesh: HALL,
    duration: 4,
    agents: [{ count: 30, rate: 10, spawn: { positions: [[1, 0, 5]] }, goal: area(28, 0, 30, 10) }],
  });
  assert.equal(summary.limits.deferredSpawns, 29);
  assert.equal(summary.notSpawned, 30 - tracksOf(frames).length);
  assert.match(summary.warnings.join(), /29 agents found no room/);
  for (const rows of Map.groupBy(rowsOf(frames), ({ time }) => time).values()) {
    assert.ok(rows.every((a) => rows.every((b) => a === b || gap(a.at, b.at) > 0.48)));
  }
});
