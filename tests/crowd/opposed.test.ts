// Opposed crowds of random sizes, in random passages and plans. Everybody has to get through.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { floorPlan } from "../routing/plans.ts";
import { run } from "../support/run.ts";
import { tracksOf } from "../systems/kit.ts";
import { draped, patch, runOn, TERRAINS } from "./terrain.ts";

const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((value) => value / 100);
const KINDS = {
  pedestrians: { group: { preset: "pedestrian" }, radius: 0.18 },
  "plain agents": { group: {}, radius: 0.25 },
  "agents on the grid": { group: {}, radius: 0.25, avoidance: { method: "grid" } },
};
/** Seconds for each agent. That is four times what a single file takes, and far less than a lock does. */
const PATIENCE = 4;

/** Two rooms, joined along z = 0 by a passage from x = 0 to `length`. */
const twoRooms = (height, width, length) =>
  draped(height, [-7, -4, length + 7, 4], [[0, -4, length, -width / 2], [0, width / 2, length, 4]]);
const eastwards = (length) => ({ spawn: patch([-6, -4, -1, 4]), goal: patch([length + 6, -4, length + 7, 4]) });
const westwards = (length) => ({ spawn: patch([length + 1, -4, length + 6, 4]), goal: patch([-7, -4, -6, 4]) });

for (const [terrain, height] of Object.entries(TERRAINS)) {
  for (const [kind, { group, radius, avoidance }] of Object.entries(KINDS)) {
    Deno.test(`${terrain}: ${kind} get through a passage of any width from both ends`, async () => {
      const counts = fc.integer({ min: 1, max: 20 });
      const holds = async (bodies, length, east, west, seed) => {
        const agents = [{ ...group, ...eastwards(length), count: east }, {
          ...group,
          ...westwards(length),
          count: west,
        }];
        const settings = { seed, avoidance, agents, duration: 40 + PATIENCE * (east + west), record: { every: 10 } };
        const { summary } = await runOn(twoRooms(height, 2 * radius * bodies, length), settings);
        assert.equal(summary.arrived, east + west);
        assert.ok(summary.overlapShare < (avoidance ? 0.02 : 0.005), `${summary.overlapShare} overlap`);
      };
      const property = fc.asyncProperty(between(1.3, 4), between(0.25, 8), counts, counts, fc.nat(1000), holds);
      await fc.assert(property, { seed: kind.length + terrain.length, numRuns: 5, endOnFailure: true, unbiased: true });
    });
  }
}

Deno.test("crowds of mixed sizes cross random plans in both directions", async () => {
  const holds = async (plan, small, large, preset) => {
    const mesh = floorPlan(plan),
      [width, depth] = mesh.outline[2],
      group = { count: 40, radius: [small, large], preset };
    const agents = [
      { ...group, spawn: patch([0, 0, width / 4, depth]), goal: patch([width - 1, 0, width, depth]) },
      { ...group, spawn: patch([0.75 * width, 0, width, depth]), goal: patch([0, 0, 1, depth]) },
    ];
    const { summary } = await run({ mesh, agents, duration: 40 + 80 * PATIENCE, record: { every: 20 } });
    assert.equal(summary.arrived, 80);
  };
  const presets = fc.constantFrom(undefined, "pedestrian");
  const property = fc.asyncProperty(fc.nat(1000), between(0.15, 0.2), between(0.25, 0.4), presets, holds);
  await fc.assert(property, { seed: 1, numRuns: 6, endOnFailure: true, unbiased: true });
});

Deno.test("those who find a file coming out of a single lane wait at its mouth", async () => {
  const file = { ...eastwards(8), preset: "pedestrian", view: 6, count: 12 };
  const later = { ...westwards(8), preset: "pedestrian", view: 6, count: 6, start: 7 };
  const { summary, frames } = await runOn(twoRooms(TERRAINS.flat, 0.6, 8), { agents: [file, later], duration: 90 });
  assert.equal(summary.arrived, 18);
  const tracks = tracksOf(frames), outAt = tracks.slice(0, 12).map((track) => track.find(({ at }) => at[0] > 8).time);
  const inAt = tracks.slice(12).map((track) => track.find(({ at }) => at[0] < 7).time);
  // A straggler who is far behind the file is no part of it.
  const ends = outAt.sort((a, b) => a - b).filter((time, i) => i < 6 || time - outAt[i - 1] < 5);
  assert.ok(
    ends.length > 9 && Math.min(...inAt) > Math.max(...ends),
    "nobody goes a metre in before the file has ended",
  );
});

Deno.test("two streams that never end take turns in a single lane", async () => {
  const agents = [eastwards(4), westwards(4)].map((way) => ({ ...way, preset: "pedestrian", rate: 1 }));
  const { frames, header } = await runOn(twoRooms(TERRAINS.flat, 0.6, 4), {
    agents,
    duration: 300,
    record: { every: 1 },
  });
  const through = [0, 0];
  for (const track of tracksOf(frames)) {
    const group = header.agents.group[track[0].id], [x] = track.at(-1).at;
    through[group] += +(group === 0 ? x > 7 : x < -3);
  }
  assert.ok(Math.min(...through) >= 10, `${through} got through`);
});

Deno.test("opposed crowds get through a single lane of any width that turns corners", async () => {
  const agents = [{ ...eastwards(2), count: 12 }, { ...westwards(2), count: 12 }];
  const holds = async (width, seed) => {
    const [one, two] = [width, 2 * width];
    const walls = [[0, -4, one, 0], [0, one, two, 4], [one, -4, 2.4, -two], [two, -one, 2.4, 4]];
    const settings = { seed, agents, duration: 40 + 24 * PATIENCE, record: { every: 10 } };
    assert.equal((await runOn(draped(TERRAINS.flat, [-7, -4, 9, 4], walls), settings)).summary.arrived, 24);
  };
  const property = fc.asyncProperty(between(0.6, 0.85), fc.nat(1000), holds);
  await fc.assert(property, { seed: 1, numRuns: 24, endOnFailure: true, unbiased: true });
});
