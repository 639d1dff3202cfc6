import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cross, dot } from "../../src/math/vector.ts";
import { pedpyBlocks } from "../../src/recording/exports/pedpy.ts";
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { makeFrame, makeHeader } from "./fixtures.ts";

async function linesOf(changes, frames) {
  const recording = { header: makeHeader(3, changes), frames: () => frames.map((slots, i) => makeFrame(i, slots)) };
  return new TextDecoder().decode(joinBytes(await Array.fromAsync(pedpyBlocks(recording)))).split("\n");
}

Deno.test("the PedPy file has two comments, then a row for each agent that is there", async () => {
  const frames = [[{ state: 1, x: 250, y: 500, z: 751 }, { id: 1 }], [{}, { state: 2, id: 1 }]];
  const heading = ["# framerate: 10 fps", "# id frame x/m y/m z/m"];
  assert.deepEqual(await linesOf({}, frames), [...heading, "0 0 1 -3.004 2", "1 1 0 0 0", ""]);
  assert.deepEqual(
    await linesOf({ up: "z", origin: [500000, 5400000, -7] }, frames),
    [...heading, "0 0 500001 5400002 -3.996", "1 1 500000 5400000 -7", ""],
  );
});

Deno.test("the frame rate is the recording's own", async () => {
  for (const [step, stepsPerFrame, rate] of [[1 / 30, 3, "10"], [0.04, 2, "12.5"], [0.03, 1, "33.3333333333"]]) {
    assert.equal((await linesOf({ step, stepsPerFrame }, []))[0], `# framerate: ${rate} fps`);
  }
});

Deno.test("either way up, the height comes last and nothing is mirrored", async () => {
  const part = fc.integer({ min: -20, max: 20 }), point = fc.tuple(part, part, part);
  const volumeOf = ([a, b, c]) => dot(a, cross(b, c)) + 0;
  const property = fc.asyncProperty(fc.constantFrom("y", "z"), fc.tuple(point, point, point), async (up, points) => {
    const slots = points.map(([x, y, z], id) => ({ state: 1, id, x: 250 * x, y: 250 * y, z: 250 * z }));
    const rows = (await linesOf({ up }, [slots])).slice(2, -1).map((line) => line.split(" ").slice(2).map(Number));
    assert.deepEqual(rows.map((row) => row[2]), points.map((point) => point[up === "y" ? 1 : 2]));
    assert.equal(volumeOf(rows), volumeOf(points));
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});
