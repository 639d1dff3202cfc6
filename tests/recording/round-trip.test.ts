import assert from "node:assert/strict";
import * as fc from "fast-check";
import { createDigest } from "../../src/recording/digest.ts";
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { openRecording } from "../../src/recording/reader.ts";
import { createRecordingWriter } from "../../src/recording/writer.ts";
import { FILES, LANES, listSections, makeFrame, makeHeader, open, record, SUMMARY, walkingCrowd } from "./fixtures.ts";

const value = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer(), fc.constantFrom(-(2 ** 31), 2 ** 31 - 1));
const slot = fc.record({ ...Object.fromEntries(LANES.map((lane) => [lane, value])), state: fc.nat(3) });

Deno.test("any frames come back exactly, with zeros in absent slots", async () => {
  const runs = fc.array(fc.array(slot, { maxLength: 6 }), { maxLength: 140, size: "max" });
  await fc.assert(
    fc.asyncProperty(runs, async (run) => {
      const recording = await open(await record(run.map((slots, index) => makeFrame(index, slots))));
      const expected = run.map((slots, index) => makeFrame(index, slots.map((slot) => slot.state ? slot : {})));
      assert.deepEqual(await Array.fromAsync(recording.frames()), expected);
      assert.deepEqual(await recording.readStats(), expected.map(({ stats }) => stats));
      assert.deepEqual([recording.frameCount, recording.warnings], [run.length, []]);
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("the header, the summary and the files come back, with fields that the codec has never heard of", async () => {
  const header = makeHeader(5, { later: [{ weights: Int16Array.of(-1, 300), until: Infinity }] });
  const recording = await open(await record([], header));
  assert.deepEqual([recording.version, recording.header, recording.summary], [1, header, SUMMARY]);
  assert.deepEqual(await recording.readFiles(), FILES);
});

Deno.test("chunks are read in any order, and the caller may reuse a frame's arrays", async () => {
  const frames = [...walkingCrowd(20, 150)], reused = structuredClone(frames[0]);
  const recording = await open(
    await record(
      frames.values().map((frame) => {
        for (const lane of LANES) reused[lane].set(frame[lane]);
        Object.assign(reused.stats, frame.stats);
        return Object.assign(reused, { index: frame.index, time: frame.time });
      }),
    ),
  );
  assert.deepEqual(recording.chunks.map(Object.values), [[0, 64], [64, 64], [128, 22]]);
  assert.deepEqual(await recording.readChunk(2), frames.slice(128));
  assert.deepEqual(await recording.readChunk(1), frames.slice(64, 128));
  await assert.rejects(recording.readChunk(3), RangeError);
});

Deno.test("a walking crowd takes at most 3 bytes an agent and frame", async () => {
  const bytes = await record(walkingCrowd(1000, 64));
  assert.ok(bytes.length / (1000 * 64) <= 3, `${bytes.length} bytes`);
});

Deno.test("a huge crowd gets chunks of 16 frames, and its absent slots cost next to nothing", async () => {
  const empty = { ...makeFrame(0, []), ...Object.fromEntries(LANES.map((lane) => [lane, new Int32Array(200_000)])) };
  const bytes = await record(Array.from({ length: 20 }, (_, index) => ({ ...empty, index })));
  assert.deepEqual((await open(bytes)).chunks.map(({ frameCount }) => frameCount), [16, 4]);
  assert.ok(bytes.length / (200_000 * 20) < 0.003, `${bytes.length} bytes`);
});

Deno.test("opening a whole recording and reading its statistics touches neither files nor chunks", async () => {
  const bytes = await record(walkingCrowd(2, 640)), reads = [];
  const read = (offset, length) => {
    reads.push({ offset, end: offset + length });
    return Promise.resolve(bytes.subarray(offset, offset + length));
  };
  const recording = await openRecording({ name: "remote", size: bytes.length, read });
  assert.equal((await recording.readStats()).length, 640);
  assert.ok(reads.length <= 8, `${reads.length} reads`);
  for (const section of listSections(bytes).filter(({ tag }) => ["FILE", "TIME", "LANE"].includes(tag))) {
    assert.ok(reads.every(({ offset, end }) => end <= section.offset || offset >= section.end), section.tag);
  }
});

Deno.test("flush keeps the frames of a run that never finishes, and misuse is refused", async () => {
  const parts = [], frames = [...walkingCrowd(3, 5)];
  const sink = { write: (bytes) => Promise.resolve(parts.push(bytes)) };
  const writer = await createRecordingWriter(sink, makeHeader(), FILES);
  await assert.rejects(writer.addFrame(frames[1]), /Frame 0 is due/);
  await assert.rejects(writer.addFrame({ ...frames[0], z: new Int32Array(2) }), /z has another length/);
  for (const frame of frames) await writer.addFrame(frame);
  await writer.flush();
  const recording = await open(joinBytes(parts));
  assert.deepEqual([await Array.fromAsync(recording.frames()), recording.summary], [frames, undefined]);
  await writer.finish(SUMMARY);
  await assert.rejects(writer.addFrame(makeFrame(5, [])), /already finished/);
});

Deno.test("the digest survives a recording, and changes with any position", async () => {
  const digestOf = (frames) => {
    const digest = createDigest();
    for (const frame of frames) digest.add(frame);
    assert.equal(digest.hex(), digest.hex());
    return digest.hex();
  };
  const frames = [...walkingCrowd(4, 3)], seen = new Set([digestOf(frames)]);
  assert.ok(seen.has(digestOf(await Array.fromAsync((await open(await record(frames))).frames()))));
  for (const lane of ["x", "y", "z"]) {
    frames[2][lane][3]++;
    seen.add(digestOf(frames));
  }
  assert.equal(seen.size, 4);
});
