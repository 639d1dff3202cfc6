import assert from "node:assert/strict";
import * as fc from "fast-check";
import { encode } from "fast-png";
import { layLine } from "../../src/measure/line.ts";
import { MOST_SPANS, Series } from "../../src/measure/series.ts";
import { objText } from "../support/run.ts";
import { refusalsOf, worldOf } from "../world/kit.ts";
import { assertNear, measured, PLANE, storeys } from "./kit.ts";

const lineOn = (mesh, line, files) => worldOf({ mesh, agents: 1, measure: { line: { line } } }, files);
const lengthOf = async (...given) => (await lineOn(...given)).measurements[0].line.length;
const alongX = (xs, y = 0, z = 0) => xs.map((x) => x === undefined ? x : [x, y, z]);

Deno.test("a line counts each way, once for jitter, and not beyond its ends", async () => {
  const world = await lineOn(PLANE, [[0, 0, -2], [0, 0, 2]]);
  const counts = (...given) => {
    const { forward, backward } = measured(world, ...given).line;
    return [forward, backward];
  };
  assert.deepEqual(counts(alongX([-0.3, -0.1, 0.1, -0.1, 0.1, 0, -0.05, 0.1, 0.3])), [1, 0]);
  assert.deepEqual(counts(alongX([-0.3, -0.1, 0.1, -0.1, -0.3])), [0, 0]);
  assert.deepEqual(counts(alongX([-0.3, 0.3, -0.3])), [1, 1]);
  assert.deepEqual(counts(alongX([-0.3, 0.3], 0, 1.98)), [1, 0]);
  assert.deepEqual(counts(alongX([-0.3, 0.3], 0, 2.02)), [0, 0]);
  assert.deepEqual(counts(alongX([-1, 1]), (i) => i), [0, 0], "a new agent in the same seat has not crossed");
  assert.deepEqual(counts(alongX([-0.2, -0.08, undefined])), [1, 0], "it left at the line");
  assert.deepEqual(counts(alongX([-0.1, 0.04, undefined])), [1, 0], "it left just past the line");
  assert.deepEqual(counts(alongX([-0.6, -0.48, undefined])), [0, 0], "it left short of the line");
  const { first, last, flow, specificFlow } = measured(world, alongX([-0.3, 0.9, -0.9])).line;
  assert.deepEqual([first, last, flow, specificFlow], [0.025, 0.15, 8, 2]);
  assert.equal(measured(world, alongX([1, 2])).line.first, null);
});

Deno.test("a line on a flat floor is as long as its ends are apart, also through vertices", async () => {
  const { navMesh } = await worldOf({ mesh: PLANE, agents: 1 }), part = fc.integer({ min: -19, max: 19 });
  fc.assert(
    fc.property(part, part, part, part, (ax, az, bx, bz) => {
      fc.pre(ax !== bx || az !== bz);
      const line = layLine(navMesh, [[ax / 2, 0, az / 2], [bx / 2, 0, bz / 2]], [0, 1, 0], false);
      assertNear(line.length, Math.hypot(ax - bx, az - bz) / 2, 1e-4);
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("a line leaves out walls and holes", async () => {
  const outline = [[0, 0], [10, 0], [10, 4], [16, 4], [16, 6], [10, 6], [10, 10], [0, 10]];
  const mesh = { shape: "floor", outline, holes: [[[4, 3], [6, 3], [6, 6], [4, 6]]] };
  for (const [x, length] of [[5, 7], [4, 7], [10, 2], [12, 2]]) {
    assertNear(await lengthOf(mesh, [[x, 0, -1], [x, 0, 11]]), length, 1e-4);
    assertNear(await lengthOf(mesh, [[x, 0, 10], [x, 0, 0]]), length, 1e-4);
  }
});

Deno.test("a line bends with a sphere, and does not count its far side", async () => {
  const side = 10 * Math.SQRT1_2,
    world = await lineOn({ shape: "sphere", radius: 10 }, [[0, side, -side], [0, side, side]]);
  assertNear(world.measurements[0].line.length, 5 * Math.PI, 0.1);
  assert.equal(measured(world, alongX([-0.3, 0.3], 9.99)).line.forward, 1);
  assert.equal(measured(world, alongX([-0.3, 0.3], -9.99)).line.count, 0);
});

Deno.test("a line keeps to its own storey, even where it juts out over another", async () => {
  const files = { "house.obj": storeys([0, 20], [0.8, 10]) };
  const world = await lineOn("house.obj", [[2, 0.8, 5], [18, 0.8, 5]], files);
  const count = (x, y) => measured(world, [[x, y, 4.7], [x, y, 5.3]]).line.count;
  assertNear(world.measurements[0].line.length, 8, 1e-4);
  assert.deepEqual([count(5, 0.8), count(5, 0), count(15, 0)], [1, 0, 0]);
});

Deno.test("a line goes on beyond cliffs, and on a heightmap the heights of its ends do not matter", async () => {
  // Terraces 10 m deep with cliffs between them, at heights of 0, 20 and 5 m.
  const heights = [0, 0, 20, 20, 5, 5], data = Uint8Array.from(heights.flatMap((height) => [height, height]));
  const files = {
    "land.png": encode({ width: 2, height: 6, channels: 1, data }),
    "land.obj": objText({
      positions: heights.flatMap((y, row) => [[0, y, 10 * row], [10, y, 10 * row]]),
      triangles: [0, 2, 4, 6, 8].flatMap((first) => [0, 2, 1, 1, 2, 3].map((corner) => first + corner)),
    }),
  };
  const land = { heightmap: "land.png", extent: [10, 50], heights: [0, 255] };
  for (const [mesh, lift] of [[{ file: "land.obj" }, 0], [land, 0], [land, 18]]) {
    const world = await lineOn({ ...mesh, maxSlope: 30 }, [[4, lift, 2], [4, 5 + lift, 47]], files);
    assertNear(world.measurements[0].line.length, 8 + 10 + 7, 1e-4);
    const count = (y, z) => measured(world, [[3.7, y, z], [4.3, y, z]]).line.count;
    assert.deepEqual([count(0, 1), count(0, 5), count(20, 25), count(5, 45), count(5, 49)], [0, 1, 1, 1, 0]);
  }
});

Deno.test("lines and regions that miss the surface are reported at their place", async () => {
  const measure = {
    beside: { line: [[50, 0, 0], [50, 0, 5]] },
    beyond: { line: [[5, 0, 30], [5, 0, 40]] },
    dot: { line: [[1, 0, 1], [1, 0, 1]] },
    slanted: { line: [[2, 0, 5], [8, 3, 5]] },
    air: { box: [[0, 5, 0], [5, 6, 5]] },
  };
  const problems = await refusalsOf({ mesh: "a.obj", agents: 1, measure }, { "a.obj": storeys([0, 10], [3, 10]) });
  assert.deepEqual(problems.map(({ text }) => text.match(/\w+/)[0]), ["line", "line", "line", "line", "box"]);
  const { findings } = await lineOn(PLANE, [[0, 30, -2], [0, 30, 2]]);
  assert.match(findings.warnings[0].message, /30 m off the surface/);
});

Deno.test("a series stays short, and loses nothing", () => {
  const series = new Series(1, 0.1);
  for (let time = 0; time < 10_000; time += 0.5) series.add(time, 1);
  const rates = series.perSecond(0);
  assert.ok(rates.length <= MOST_SPANS && rates.length > MOST_SPANS / 2);
  assert.deepEqual([series.total(0), ...new Set(rates.slice(0, -1))], [20_000, 2]);
});
