import assert from "node:assert/strict";
import { deflateRawSync } from "node:zlib";
import * as fc from "fast-check";
import { amountAt } from "../../src/motion/keyframes.ts";
import { centreAt, isOnAt } from "../../src/motion/obstacles.ts";
import { applyEvent } from "../../src/recording/events.ts";
import { csvBlocks } from "../../src/recording/exports/csv.ts";
import { pedpyBlocks } from "../../src/recording/exports/pedpy.ts";
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { decodeDocument, encodeDocument } from "../../src/recording/format/document.ts";
import { encodeSection, findPayload } from "../../src/recording/format/sections.ts";
import { openRecording } from "../../src/recording/reader.ts";
import { joining, listSections, makeFrame, makeHeader, makeObstacle, open, record } from "./fixtures.ts";

const start = () =>
  makeHeader(0, {
    obstacles: [makeObstacle()],
    motion: { deformers: [{ keyframes: [{ time: 0, amount: 0 }], ease: "linear", loop: false }] },
  });

/** A new agent takes the one slot in every frame. The header changes under the writer, as it does in a run. */
function* stream(header, frameCount) {
  for (let index = 0; index < frameCount; index++) {
    const events = [joining(0, 0.25 + index / 1024)];
    if (index === 10) events.push({ kind: "switch", obstacle: 0, time: 1, on: false });
    if (index === 70) events.push({ kind: "move", obstacle: 0, time: 7, until: 9, at: [4, 0, 0] });
    if (index === 130) events.push({ kind: "deform", deformer: 0, time: 13, until: 14, amount: 1 });
    for (const event of events) applyEvent(header, event);
    yield { ...makeFrame(index, [{ state: 1, id: index }]), events };
  }
}

const live = start(), bytes = await record(stream(live, 140), live), sections = listSections(bytes);
const tagged = (wanted) => sections.filter(({ tag }) => tag === wanted);

function headerAfter(frameCount) {
  const header = start();
  Array.from(stream(header, frameCount));
  return header;
}

Deno.test("an opened recording has the header that the run ended with", async () => {
  const { header, warnings } = await open(bytes);
  assert.deepEqual([header, warnings], [live, []]);
  assert.deepEqual([header.agents.group.length, header.agents.radius[128]], [140, 0.375]);
  assert.deepEqual([0.9, 1].map((time) => isOnAt(header.obstacles[0], time)), [true, false]);
  assert.deepEqual(centreAt(header.obstacles[0], 8), [2, 0, 0]);
  assert.equal(amountAt(header.motion.deformers[0], 13.5), 0.5);
});

Deno.test("a recording that is cut anywhere has the events of the frames that it keeps", async () => {
  for (const cut of sections.slice(1).flatMap(({ offset, end }) => [offset, end - 1])) {
    const { header, frameCount } = await open(bytes.subarray(0, cut));
    assert.equal(frameCount, Math.min(140, 64 * tagged("LANE").filter(({ end }) => end <= cut).length));
    assert.deepEqual(header, headerAfter(frameCount));
  }
  const unwritten = await open(bytes.slice().fill(0, tagged("LANE")[1].end - 30));
  assert.deepEqual(unwritten.header, headerAfter(64));
});

Deno.test("either copy of the events makes up for damage to the other", async () => {
  for (const { end } of [tagged("EVNT")[1], tagged("HIST")[0]]) {
    const { header, frameCount } = await open(bytes.with(end - 3, bytes[end - 3] ^ 1));
    assert.deepEqual([header, frameCount], [live, 140]);
  }
});

Deno.test("events that do not fit the header end the recording, and those of a later release are passed over", async () => {
  const { offset, end } = tagged("EVNT")[1];
  function openWith(change) {
    const history = { ...decodeDocument(findPayload(bytes.subarray(offset), "EVNT")), ...change };
    const section = encodeSection("EVNT", encodeDocument(history, deflateRawSync));
    return open(joinBytes([bytes.subarray(0, offset), section, bytes.subarray(end, tagged("HIST")[0].offset)]));
  }
  const { agents } = makeHeader(2);
  const wrong = [
    { agents: null },
    { agents: { ...agents, group: Uint32Array.of(0, 1) } },
    { agents: { ...agents, radius: Float32Array.of(1) } },
    { agents: { ...agents, speed: Float32Array.of(1, NaN) } },
    ...[
      null,
      { kind: "agents" },
      { kind: "switch", obstacle: 1, time: 7, on: true },
      { kind: "move", obstacle: 0, time: 7, until: 6, at: [0, 0, 0] },
      { kind: "move", obstacle: 0, time: 7, until: 8, at: [0, 0] },
      { kind: "deform", deformer: 1, time: 7, until: 8, amount: 1 },
    ].map((change) => ({ changes: [change] })),
  ];
  for (const change of wrong) {
    const { header, warnings } = await openWith(change);
    assert.deepEqual(header, headerAfter(64));
    assert.match(warnings[0], /read up to frame 63/);
  }
  assert.equal((await openWith({ changes: [{ kind: "later" }] })).frameCount, 140);
  const broken = makeHeader(0, { obstacles: [makeObstacle({ switches: 3 })] });
  await assert.rejects(open(await record([], broken)), /an obstacle is broken/);
});

Deno.test("a long stream opens in a few reads", async () => {
  const frames = Array.from({ length: 1000 }, (_, index) => ({
    ...makeFrame(index, []),
    events: Array.from({ length: 45 }, () => joining(0, 1 + index)),
  }));
  const long = await record(frames, makeHeader(0));
  let reads = 0;
  const read = (offset, length) => (reads++, Promise.resolve(long.subarray(offset, offset + length)));
  const { header } = await openRecording({ name: "long", size: long.length, read });
  assert.deepEqual(header.agents.radius, new Float32Array(45_000).map((_, id) => 1 + Math.floor(id / 45)));
  assert.ok(reads <= 10, `${reads} reads`);
});

Deno.test("a move leaves an obstacle's past as it was, however that was eased or looped", async () => {
  const tenths = (min, max) => fc.integer({ min, max }).map((count) => count / 10);
  const track = fc.record({ ease: fc.constantFrom("linear", "smooth"), loop: fc.boolean() });
  const property = fc.property(track, tenths(0, 9), tenths(0, 150), (track, first, time) => {
    const keyframes = [{ time: first, at: [0, 0, 0] }, { time: 2, at: [5, 0, 0] }, { time: 3.55, at: [1, 0, 0] }];
    const before = makeObstacle({ ...track, keyframes }), after = structuredClone(before);
    const move = { kind: "move", obstacle: 0, time, until: time + 1, at: [9, 0, 0] };
    applyEvent(makeHeader(0, { obstacles: [after] }), move);
    // At 7.1 and 14.2 s a loop leaps back, and rounding decides on which side of the leap a frame is.
    for (let frame = 0; frame <= 10 * time; frame++) {
      const gap = centreAt(after, frame / 10)[0] - centreAt(before, frame / 10)[0];
      assert.ok(Math.abs(gap) < 1e-9 || (frame > 0 && frame % 71 === 0), `${gap} m off in frame ${frame}`);
    }
    assert.deepEqual([1, 30].map((later) => centreAt(after, time + later)), [[9, 0, 0], [9, 0, 0]]);
  });
  await fc.assert(property, { seed: 1 });
});

Deno.test("tables follow ids through empty frames, waits and slots that are used again", async () => {
  const header = makeHeader(0, { groups: [{ name: "ants" }, { name: "bees" }] });
  const frames = [
    makeFrame(0, []),
    { ...makeFrame(1, [{ state: 4, id: 0 }]), events: [joining(0)] },
    { ...makeFrame(2, [{ state: 1, id: 2, x: 250 }, { state: 1, id: 1 }]), events: [joining(0), joining(1)] },
    makeFrame(3, [{}, {}]),
  ];
  const recording = await open(await record(frames, header));
  const rowsOf = async (blocks) => new TextDecoder().decode(joinBytes(await Array.fromAsync(blocks))).split("\n");
  assert.deepEqual((await rowsOf(csvBlocks(recording))).slice(1, -1), [
    "0.1,0,ants,0,0,0,waiting,0,0,0,0,1,0",
    "0.2,2,bees,1,0,0,walking,0,0,0,0,1,0",
    "0.2,1,ants,0,0,0,walking,0,0,0,0,1,0",
  ]);
  assert.deepEqual((await rowsOf(pedpyBlocks(recording))).slice(2, -1), ["0 1 0 0 0", "2 2 1 0 0", "1 2 0 0 0"]);
});
