import assert from "node:assert/strict";
import { InputError } from "../../src/errors.ts";
import { poseAt } from "../../src/motion/objects.ts";
import { csvBlocks } from "../../src/recording/exports/csv.ts";
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { raftScene } from "../viewer/recordings.ts";
import { makeFrame, makeHeader, open, record } from "./fixtures.ts";

const ends = [{ object: -1, at: [4, 0, 0] }, { object: 0, at: [0, 0.1, 0] }];

/** Each event comes in a chunk of its own, after one with none. */
function recordEvents(events) {
  const frames = Array.from({ length: 64 * (events.length + 1) }, (_, index) => makeFrame(index, [{ state: 1 }]));
  events.forEach((event, i) => frames[64 * (i + 1)].events = [event]);
  return record(frames, makeHeader(1, raftScene()));
}

Deno.test("links and the moves of objects come back in the header", async () => {
  const { header, warnings } = await open(
    await recordEvents([
      { kind: "link", time: 6.4, ends },
      { kind: "unlink", link: 0, time: 12.8 },
      { kind: "carry", object: 0, time: 19, until: 21, at: [20, 3, 0] },
    ]),
  );
  assert.deepEqual([header.links, warnings], [[{ time: 6.4, until: 12.8, ends }], []]);
  assert.deepEqual(poseAt(header.objects[0], 21), { centre: [20, 3, 0], turn: Math.PI });
});

Deno.test("an event that fits no object ends the recording before its chunk", async () => {
  for (
    const event of [
      { kind: "carry", object: 1, time: 1, until: 2, at: [0, 0, 0] },
      { kind: "carry", object: 0, time: 2, until: 1, at: [0, 0, 0] },
      { kind: "link", time: 1, ends: [ends[0]] },
      { kind: "link", time: 1, ends: [ends[0], { object: 1, at: [0, 0, 0] }] },
      { kind: "unlink", link: "length", time: 1 },
    ]
  ) {
    const { frameCount, warnings } = await open(await recordEvents([event]));
    assert.deepEqual([frameCount, warnings.length], [64, 1]);
  }
});

Deno.test("broken objects, links and abilities are refused", async () => {
  const [raft] = raftScene().objects, broken = (changes) => ({ objects: [{ ...raft, ...changes }] });
  for (
    const [changes, message] of [
      [{ objects: null }, /an object is broken/],
      [broken({ keyframes: [] }), /an object is broken/],
      [broken({ keyframes: [{ time: 0, at: [0, 0, 0], turn: NaN }] }), /an object is broken/],
      [broken({ faceCount: 3 }), /an object is broken/],
      [broken({ mesh: { ...raft.mesh, triangles: Uint32Array.of(0, 1, 999) } }), /an object is broken/],
      [{ links: [{ time: 0, until: "soon", ends }] }, /a link is broken/],
      [{ objects: [], links: [{ time: 0, ends }] }, /a link is broken/],
      [{ groups: [{ name: "a", abilities: { crouch: { height: -1 } } }] }, /abilities are broken/],
    ]
  ) {
    const bytes = await record([], makeHeader(1, { ...raftScene(), ...changes }));
    await assert.rejects(open(bytes), (error) => error instanceof InputError && message.test(error.message));
  }
});

Deno.test("the CSV names jumps and crouching", async () => {
  const recording = await open(await record([makeFrame(0, [{ state: 5 }, { state: 6, id: 1 }])]));
  const text = new TextDecoder().decode(joinBytes(await Array.fromAsync(csvBlocks(recording))));
  assert.match(text, /,airborne,.*\n.*,crouching,.*\n$/);
});
