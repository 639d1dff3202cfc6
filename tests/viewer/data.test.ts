import assert from "node:assert/strict";
import * as fc from "fast-check";
import { createChunkCache } from "../../viewer/data/chunk-cache.ts";
import { ensureDrawableFrame, ensureDrawableHeader } from "../../viewer/data/drawable.ts";
import { addHeadings } from "../../viewer/data/headings.ts";
import { createTimeline } from "../../viewer/data/timeline.ts";
import { formatTime } from "../../viewer/ui/format.ts";
import { makeFrame, makeHeader } from "../recording/fixtures.ts";

/** Lets every read that is due come back. */
async function drain() {
  for (let turn = 0; turn < 50; turn++) await undefined;
}

Deno.test("the cache holds what is wanted, and no more than its room besides", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.nat(20), { minLength: 1 }), fc.nat(6), async (visits, room) => {
      const cache = createChunkCache(
        (index) => Promise.resolve([{ index, x: new Int32Array(25) }]),
        100 * room,
        () => {},
      );
      for (const chunk of visits) {
        cache.want([chunk, chunk + 1]);
        await drain();
        assert.deepEqual([cache.get(chunk)[0].index, cache.get(chunk + 1)[0].index], [chunk, chunk + 1]);
        assert.ok(
          Array.from({ length: 22 }, (_, index) => cache.get(index)).filter(Boolean).length <= Math.max(room, 2),
        );
      }
    }),
    { seed: 1 },
  ));

Deno.test("the cache passes over chunks that a drag has left behind, and drops the stalest first", async () => {
  const reads = [], read = (index) => Promise.resolve([{ x: new Uint8Array(1), count: reads.push(index) }]);
  const cache = createChunkCache(read, 3, () => {});
  for (let chunk = 0; chunk < 10; chunk++) cache.want([chunk]);
  await drain();
  for (const chunk of [5, 0, 6, 0, 9]) await drain(cache.want([chunk]));
  assert.deepEqual(reads, [0, 9, 5, 6, 9]);
});

Deno.test("a chunk that failed is tried again on coming back to it", async () => {
  let failures = 1;
  const cache = createChunkCache(
    () => failures-- > 0 ? Promise.reject(new Error("no")) : Promise.resolve([]),
    9,
    () => {},
  );
  await drain(cache.want([0]));
  assert.equal(cache.get(0).message, "no");
  for (const chunk of [1, 0]) await drain(cache.want([chunk]));
  assert.deepEqual(cache.get(0), []);
});

Deno.test("the timeline finds the frames around a time, across chunks", () => {
  const held = [[0, 1, 2, 3], [4, 5]], chunks = [{ firstFrame: 0 }, { firstFrame: 4 }];
  const timeline = createTimeline({ chunks, frameCount: 6, frameSeconds: 0.1 }, { get: (i) => held[i], want() {} });
  const at = (time) => Object.values(timeline.momentAt(time)).map((value) => +value.toFixed(6));
  assert.deepEqual([-1, 0.3, 0.375, 0.5, 9].map(at), [[0, 1, 0], [3, 4, 0], [3, 4, 0.75], [5, 5, 0], [5, 5, 0]]);
  assert.deepEqual([timeline.nextChunkAt(0.1), timeline.nextChunkAt(0.4)], [0.4, undefined]);
  held[1] = undefined;
  assert.equal(timeline.momentAt(0.35), undefined);
  held[1] = new Error("damaged");
  assert.deepEqual([at(0.35), timeline.momentAt(0.4)], [[3, 3, 0.5], held[1]]);
});

Deno.test("an agent faces where it goes, keeps that while it stands, and hands it to nobody", () => {
  const agentIndices = [0, 30, 60, 90, 90, 90, 90, 90, 90].map((z, index) => ({
    state: 1,
    id: 0,
    z,
    x: index === 8 ? 1 : 0,
  }));
  agentIndices.push({ state: 1, id: 1, x: 5000 }, { state: 1, id: 1, x: 5000 });
  const frames = agentIndices.map((agentIndex, index) => makeFrame(index, [agentIndex])),
    first = addHeadings(frames.slice(0, 6));
  const headings = [...first, ...addHeadings(frames.slice(6), first.at(-1))].map(({ heading }) => [...heading]);
  assert.deepEqual(headings, [...Array(9).fill([0, 0, 127]), [0, 0, 0], [0, 0, 0]]);
});

Deno.test("a recording that is whole but cannot be drawn is refused by name", () => {
  const header = makeHeader(), { positions, triangles } = header.surface;
  const refusal = { name: "InputError", message: /^a\.crowd: the recording/ };
  ensureDrawableHeader({ ...header, goals: [...header.goals, { name: "later", region: { part: "roof" } }] }, "a.crowd");
  for (
    const changes of [
      { surface: { positions, triangles: new Uint32Array() } },
      { surface: { positions, triangles: Uint32Array.of(0, 1, 0) } },
      { surface: { positions: positions.with(4, NaN), triangles } },
      { goals: [{ name: 5, region: header.goals[0].region }] },
      { goals: [{ name: "exit", region: { box: [[0, 0, 0]] } }] },
    ]
  ) assert.throws(() => ensureDrawableHeader({ ...header, ...changes }, "a.crowd"), refusal);
  ensureDrawableFrame(makeFrame(0, [{ state: 1, id: 2 }, { id: 99 }]), header, "a.crowd");
  for (const agentIndex of [{ id: 3 }, { id: -1 }, { face: 1 }, { face: -1 }]) {
    assert.throws(() => ensureDrawableFrame(makeFrame(0, [{ state: 1, ...agentIndex }]), header, "a.crowd"), refusal);
  }
});

Deno.test("times carry into the next minute", () => {
  assert.deepEqual([0, 5.25, 59.96, 3725.3].map(formatTime), ["0:00.0", "0:05.3", "1:00.0", "62:05.3"]);
});
