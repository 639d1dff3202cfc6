import assert from "node:assert/strict";
import { movementsOf } from "../../src/recording/exports/movements.ts";
import { floor, moebius, onRaft, recordRaft, recordWalkers } from "../viewer/recordings.ts";
import { makeFrame, makeHeader, open, record } from "./fixtures.ts";

/** By frame, for one index. */
async function follow(recorded, index = 0) {
  const rows = [];
  for await (const frame of movementsOf(await open(await recorded), "test.crowd")) {
    const vector = (name) => [name, [...frame[name].subarray(3 * index, 3 * index + 3)]];
    rows.push({ ...Object.fromEntries(["velocity", "normal", "heading"].map(vector)), walked: [frame.walked[index]] });
  }
  return rows;
}

function assertRow(row, expected, tolerance = 0.06) {
  for (const [name, value] of Object.entries(expected)) {
    const miss = Math.hypot(...[value].flat().map((part, axis) => part - row[name][axis]));
    assert.ok(miss <= tolerance, `${name} is ${row[name]}, not ${value}`);
  }
}

Deno.test("an agent keeps its heading when it stops, and a newcomer at its index starts afresh", async () => {
  const slots = [{ z: 0 }, { z: -25 }, { z: -25 }, { id: 1, x: 900 }, { id: 1, x: 850 }];
  const rows = await follow(record(slots.map((slot, index) => makeFrame(index, [{ state: 1, ...slot }]))));
  assertRow(rows[0], { velocity: [0, 0, -1], heading: [0, 0, -1], normal: [0, 1, 0], walked: 0 }, 1e-6);
  assertRow(rows[2], { velocity: [0, 0, 0], heading: [0, 0, -1], walked: 0.1 }, 1e-6);
  assertRow(rows[4], { velocity: [-2, 0, 0], heading: [-1, 0, 0], walked: 0.2 }, 1e-6);
});

Deno.test("a surface that tilts and slides carries an agent, and in the air the normal is up", async () => {
  const surface = floor(10),
    offsets = Float32Array.from(surface.positions, (_, i) => [0, surface.positions[i - 1], 8][i % 3]);
  const keyframes = [{ time: 0, amount: 0 }, { time: 4, amount: 1 }];
  const deformers = [{ type: "morph", offsets, keyframes, ease: "linear", loop: false }];
  const motion = { inverted: new Uint8Array(2), chartMovers: new Uint32Array(2), deformers };
  const walkers = [1, 5].map((state) => (time) => ({ at: [2, time / 2, 2 * time - 3], state }));
  const recorded = recordWalkers({ surface, motion, walkers, seconds: 4, origin: [3, 1, -2] });
  assertRow((await follow(recorded))[40], { velocity: [0, 0.5, 2], normal: [-0.707, 0.707, 0], walked: 0 });
  assertRow((await follow(recorded, 1))[40], { normal: [0, 1, 0], walked: 0 });
});

Deno.test("a raft turns those on it and the normals of its deck", async () => {
  const recorded = recordRaft({ walkers: [onRaft((time) => 0.5 + 0.5 * Math.min(time, 2))] });
  assertRow((await follow(recorded))[50], { heading: [0, 0, -1], normal: [0, 1, 0], walked: 1 }, 0.1);
  const recording = await open(await recorded), { positions } = recording.header.surface;
  for (let at = 12; at < positions.length; at += 3) positions[at + 1] = positions[at] - 8;
  const normals = await Array.fromAsync(movementsOf(recording, ""), ({ normal }) => ({ normal: [...normal] }));
  assertRow(normals[50], { normal: [0, 0.707, 0.707] });
});

Deno.test("a belt's way is not walked", async () => {
  const zone = { name: "belt", faces: Uint32Array.of(0), carry: [1, 0, 0], switches: [{ time: 0, on: true }] };
  const frames = [0, 1].map((index) => makeFrame(index, [{ state: 1, x: 25 * index, z: 50 * index }]));
  const recording = { header: makeHeader(1, { zones: [zone] }), frames: () => frames };
  assertRow((await Array.fromAsync(movementsOf(recording, "")))[1], { velocity: [1, 0, 2], walked: 0.2 }, 1e-6);
});

Deno.test("once round a Möbius strip, an agent is on the other side", async () => {
  const walkers = [(time) => ({ at: [0, 0, 0], face: 8 * (Math.round(10 * time) % 64) + 4 })];
  const rows = await follow(recordWalkers({ surface: moebius(), walkers, seconds: 6.4 }));
  assertRow(rows[64], { normal: rows[0].normal.map((part) => -part) });
});
