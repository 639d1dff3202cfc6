import assert from "node:assert/strict";
import { pointAt } from "../../src/math/vector.ts";
import { run } from "../support/run.ts";
import { spawnsOf, worldOf } from "../world/kit.ts";
import { area, gap, GLOBE, HALL, tracksOf } from "./kit.ts";

const TRIO = { count: 3, party: 3, preset: "pedestrian", spawn: area(0, 3, 3, 7), goal: area(29, 0, 30, 10) };
const spanOf = (places, axis) => Math.max(...places.map((at) => at[axis])) - Math.min(...places.map((at) => at[axis]));

/** Where all are when the first track reaches this x. */
function placesWhen(tracks, x) {
  const frame = tracks[0].findIndex(({ at }) => at[0] >= x);
  return tracks.map((track) => track[frame].at);
}

Deno.test("a party walks abreast where there is room, and in file where there is not", async () => {
  const outline = [
    [0, 0],
    [14, 0],
    [16, 4.65],
    [22, 4.65],
    [22, 0],
    [40, 0],
    [40, 10],
    [22, 10],
    [22, 5.35],
    [16, 5.35],
    [14, 10],
    [0, 10],
  ];
  for (const seed of [1, 2, 3]) {
    const { frames } = await run({
      seed,
      mesh: { shape: "floor", outline },
      agents: [{ ...TRIO, goal: area(39, 0, 40, 10) }],
    });
    const [before, within, after] = [10, 19, 35].map((x) => placesWhen(tracksOf(frames), x));
    for (const row of [before, after]) assert.ok(spanOf(row, 2) > 0.9 && spanOf(row, 0) < 0.8, JSON.stringify(row));
    assert.ok(spanOf(within, 0) > 0.8);
  }
});

Deno.test("a party waits for a member who is held up", async () => {
  // One of the three starts in a ditch, and takes 20 s to get out.
  const spawn = { positions: [[2, 0, 4], [2, 0, 4.6], [2, 0, 5.4]] };
  const leadOf = async (party) => {
    const { frames, summary } = await run({
      mesh: HALL,
      zones: [{ region: area(0, 5, 4, 10), speed: 0.08 }],
      duration: 90,
      agents: [{ ...TRIO, spawn, party, speed: 1.3 }],
    });
    assert.equal(summary.arrived, 3);
    const [first, , last] = tracksOf(frames);
    return Math.max(...first.slice(0, last.length).map(({ at }, i) => at[0] - last[i].at[0]));
  };
  const [together, apart] = [await leadOf(3), await leadOf(undefined)];
  assert.ok(together < 4 && apart > 8, `${together} and ${apart} m`);
});

Deno.test("members share a start, a goal and a pace, also in a stream and on a globe", async () => {
  for (const rate of [undefined, 4]) {
    const { frames, header, summary } = await run({
      mesh: GLOBE,
      duration: 90,
      agents: [{ count: 40, party: 4, preset: "pedestrian", rate, start: rate ? 0 : [0, 5] }],
    });
    const tracks = tracksOf(frames).sort((a, b) => a[0].id - b[0].id);
    for (let first = 0; first < 40; first += 4) {
      const party = tracks.slice(first, first + 4), distinct = (of) => new Set(party.map(of)).size;
      assert.deepEqual([
        distinct(([row]) => row.time),
        distinct(([{ goal }]) => `${pointAt(header.goalPoints, goal)}`),
        distinct(([{ id }]) => header.agents.speed[id]),
      ], [1, 1, 1]);
      assert.ok(party.every(([{ at }]) => gap(at, party[0][0].at) < 2.5));
    }
    assert.ok(new Set(header.agents.speed).size === 10 && summary.arrived === 40);
  }
});

Deno.test("six pedestrians to a square metre are spawned clear of each other, on flat and curved ground", async () => {
  const cap = 2 * Math.PI * 100 * (1 - Math.cos(0.4));
  for (const [mesh, spawn, size] of [[HALL, area(0, 0, 5, 10), 50], [GLOBE, { at: [0, 10, 0], radius: 4 }, cap]]) {
    const count = Math.floor(6 * size),
      places = spawnsOf(await worldOf({ mesh, agents: [{ count, preset: "pedestrian", spawn }] }));
    assert.equal(places.length, count);
    assert.ok(places.every((at, i) => places.slice(0, i).every((other) => gap(at, other) >= 2 * 0.18 - 1e-3)));
  }
});
