import assert from "node:assert/strict";
import { crc32, deflateRawSync } from "node:zlib";
import * as fc from "fast-check";
import { createDigest } from "../../src/recording/digest.ts";
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { crc32 as checksum } from "../../src/math/crc32.ts";
import { decodeDocument, encodeDocument } from "../../src/recording/format/document.ts";
import { encodeSection, encodeTail, findPayload } from "../../src/recording/format/sections.ts";
import { listSections, open, record, walkingCrowd } from "./fixtures.ts";

const roundTrip = (data) => decodeDocument(encodeDocument(data, deflateRawSync));

Deno.test("the checksum is zlib's CRC-32", async () => {
  await fc.assert(fc.property(fc.uint8Array({ maxLength: 300 }), (bytes) => checksum(bytes) === crc32(bytes)), {
    seed: 1,
  });
});

Deno.test("any plain data comes back from a document", async () => {
  const key = fc.oneof(fc.string(), fc.constantFrom("$array", "$$map", "$", "$number", "__proto__"));
  const arrays = [fc.uint8Array, fc.int8Array, fc.uint16Array, fc.int16Array, fc.uint32Array, fc.int32Array];
  const values = [fc.double(), key, fc.boolean(), fc.constant(null), fc.float32Array(), fc.float64Array()];
  const data = fc.anything({ key, values: [...values, ...arrays.map((array) => array())], withMap: true, maxDepth: 3 });
  await fc.assert(fc.property(data, (data) => assert.deepEqual(roundTrip(data), data)), { seed: 1, numRuns: 200 });
  assert.throws(() => roundTrip({ tags: new Set([1]) }), /cannot hold a Set/);
});

Deno.test("big arrays come back bit for bit, and smaller than DEFLATE alone makes them", () => {
  const positions = Float64Array.from({ length: 30_000 }, (_, at) => Math.fround(50 * Math.sin(at / 3000 + at % 3)));
  const triangles = Uint32Array.from({ length: 60_000 }, (_, at) => Math.floor(at / 6) + [0, 1, 100][at % 3]);
  for (const array of [positions, triangles, triangles.subarray(7, 50_000)]) {
    assert.deepEqual(roundTrip(array), array);
    assert.ok(encodeDocument(array, deflateRawSync).length < 0.7 * deflateRawSync(array).length);
  }
});

Deno.test("sections, lanes and fields from a later release are passed over", async () => {
  const frames = [...walkingCrowd(5, 70)], bytes = await record(frames);
  const parts = [bytes.subarray(0, 12)], index = { chunks: [], sections: [], later: 1 };
  const size = () => joinBytes(parts).length;
  let chunk;
  for (const { tag, offset, end } of listSections(bytes).slice(0, -2)) {
    const content = decodeDocument(findPayload(bytes.subarray(offset, end), tag)), start = size();
    if (tag === "LANE") content.lanes.crouch = { coding: "later", data: Uint8Array.of(1, 2) };
    parts.push(encodeSection(tag, encodeDocument(content, deflateRawSync)));
    if (tag === "TIME") chunk = { offset: start, frameCount: content.frames.length };
    else if (tag === "LANE") index.chunks.push({ ...chunk, length: size() - chunk.offset });
    else index.sections.push({ tag, offset: start, length: size() - start });
    parts.push(encodeSection("NEXT", Uint8Array.of(9, 9, 9)));
  }
  const cut = joinBytes(parts);
  const whole = joinBytes([cut, encodeSection("INDX", encodeDocument(index, deflateRawSync)), encodeTail(cut.length)]);
  for (const [later, warnings] of [[whole, 0], [cut, 1]]) {
    const recording = await open(later);
    assert.deepEqual(await Array.fromAsync(recording.frames()), frames);
    assert.equal(recording.warnings.length, warnings);
  }
});

// The fixture stands for the files that users have kept. If this fails, fix the reader: never write the file again.
Deno.test("a recording of format version 1 still opens", async () => {
  const recording = await open(await Deno.readFile(new URL("version-1.crowd", import.meta.url)));
  const frames = await Array.fromAsync(recording.frames()), digest = createDigest();
  for (const frame of frames) digest.add(frame);
  assert.deepEqual([frames.length, recording.warnings], [70, []]);
  assert.equal(digest.hex(), "663010cb76412b23e8cddfb48d4f6ac6410a568a7a9cac489e7bdcf4d5323028");
  const sum = (array) => array.reduce((total, value) => total + value, 0);
  const sums = ["state", "id", "face", "goal"].map((lane) => sum(frames.map((frame) => sum(frame[lane]))));
  assert.deepEqual(sums, [417, 976, 47293784, 996]);
  assert.deepEqual([recording.header.surface.positions[899], recording.header.surface.triangles[596]], [899 / 8, 200]);
  assert.deepEqual([...(await recording.readFiles()).keys()], ["floor.obj"]);
  assert.equal((await recording.readStats())[69].arrived, 69);
});
