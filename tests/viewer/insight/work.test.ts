import assert from "node:assert/strict";
import * as fc from "fast-check";
import { distance, pointAt } from "../../../src/math/vector.ts";
import { createLocator } from "../../../src/mesh/locate.ts";
import { faceArea } from "../../../src/mesh/mesh.ts";
import { bytesSource, openRecording } from "../../../src/recording/reader.ts";
import { QUANTUM } from "../../../src/recording/types.ts";
import { byCrowding, countNear } from "../../../viewer/colourings/crowding.ts";
import { roundScale } from "../../../viewer/colourings/scale.ts";
import { insightJobs } from "../../../viewer/insight/jobs.ts";
import { createLattice, deposit, nodeAt } from "../../../viewer/insight/work/lattice.ts";
import { methodsOf } from "../../../viewer/insight/work/methods.ts";
import { seriesOf } from "../../../viewer/insight/work/series.ts";
import { makeFrame, makeHeader } from "../../recording/fixtures.ts";
import { assertNear } from "../pages.ts";
import { damageChunk } from "../recordings.ts";
import { fold, METHODS, record, standing, tiles } from "./runs.ts";

async function jobsFor(bytes) {
  const reader = await openRecording(bytesSource(await bytes, "run.crowd"));
  return insightJobs(() => reader);
}

Deno.test("crowding counts what a search of all pairs counts", async () => {
  const place = fc.integer({ min: -600, max: 600 });
  const agentIndex = fc.record({ state: fc.integer({ min: 0, max: 2 }), x: place, y: place, z: place });
  const agentIndices = fc.array(agentIndex, { maxLength: 150, size: "max" });
  await fc.assert(
    fc.property(agentIndices, fc.constantFrom(0.3, 1, 2.5), (agentIndices, metres) => {
      const isNear = (a, b) => b.state && a !== b && Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z) <= metres / QUANTUM;
      const expected = agentIndices.map((a) =>
        a.state && Math.min(agentIndices.filter((b) => isNear(a, b)).length, 12)
      );
      assert.deepEqual([...countNear(makeFrame(0, agentIndices), metres, 12)], expected);
    }),
    { seed: 1 },
  );
});

Deno.test("a large crowd is counted every few frames, and a small one at each", () => {
  for (const [size, expected] of [[2, [false, true, true]], [70_000, [false, false, true]]]) {
    const recording = { header: makeHeader(size) }, absent = makeFrame(0, Array(size).fill({}));
    const colourAt = (index, gap) => {
      const from = { ...absent, index, state: absent.state.with(0, 1).with(1, 1), x: absent.x.with(1, gap) };
      return byCrowding.painter(recording, { from, to: from })(0);
    };
    const alone = colourAt(0, 1000);
    assert.deepEqual([colourAt(0, 1000), colourAt(1, 100), colourAt(2, 100)].map((each) => each !== alone), expected);
  }
});

Deno.test("a scale ends at a round number", () => {
  const values = [Math.fround(1.6), 1.61, 37, 0.0042, 999.99, 0, NaN, -Infinity];
  assert.deepEqual(values.map((value) => roundScale(value)), [1.6, 2, 40, 0.005, 1000, 1, 1, 1]);
});

Deno.test("a deposit in a lattice keeps its weight and its place", async () => {
  const share = fc.integer({ min: 0, max: 60 }).map((part) => part / 60);
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), share, share, (n, u, rest) => {
      const lattice = createLattice(Uint8Array.of(n)),
        sums = new Float64Array(lattice.firstNode[1]),
        v = rest * (1 - u);
      deposit(lattice, sums, 0, u, v);
      const moments = [0, 0, 0];
      for (let j = 0; j <= n; j++) {
        for (let i = 0; i + j <= n; i++) [1, i / n, j / n].forEach((by, k) => moments[k] += by * sums[nodeAt(n, i, j)]);
      }
      [1, u, v].forEach((expected, k) => assertNear(moments[k], expected, 1e-9));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("a field follows the surface over a fold, by the run's method and clear of walls", async () => {
  const goals = [{ name: "disc", region: { at: [-3, 0, 0], radius: 1 } }], surface = fold();
  const corner = surface.triangles.findIndex((vertex) =>
    distance(pointAt(surface.positions, vertex), [0, 3, 2]) < 1e-6
  );
  const run = { walkers: [standing(0, 0)], surface, goals, goalPoints: Float64Array.of(-1, 0, -1) };
  const jobs = await jobsFor(record(run)), named = jobs.findField(0, 0);
  assertNear(named.values[corner], Math.hypot(6, 2) - 1, 0.02);
  assert.equal(named.values[0], -1);
  assertNear(jobs.findField(1, 0).values[corner], 5, 0.02);
  assert.throws(() => jobs.findField(2, 0), /no place/);

  const byEdges = await jobsFor(record({ ...run, methods: { ...METHODS, routing: ["dijkstra"] } }));
  assert.ok(byEdges.findField(0, 0).values[corner] > named.values[corner] + 0.1);
  const unsaid = (await jobsFor(record({ ...run, methods: undefined }))).findField(0, 0);
  assertNear(unsaid.values[corner], named.values[corner], 0.02);
  assert.ok(unsaid.values.every((value) => value >= 0));
});

Deno.test("an unfolded chart keeps the area of every face, and a projected one loses those that stand upright", async () => {
  const surface = fold(), { face } = createLocator(surface)([-0.2, 0, -4]);
  for (const method of ["unfold", "project"]) {
    const jobs = await jobsFor(record({ walkers: [standing(0, 0)], surface, methods: { ...METHODS, charts: method } }));
    const { faces, corners, walls } = jobs.findChart(face);
    const isUpright = (each) => [0, 1, 2].some((k) => surface.positions[3 * surface.triangles[3 * each + k] + 1] > 0);
    assert.ok(faces[0] === face && faces.some(isUpright) && walls.some(Boolean));
    faces.forEach((each, member) => {
      const [ax, ay, bx, by, cx, cy] = corners.subarray(6 * member);
      const area = Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
      assertNear(area, method === "project" && isUpright(each) ? 0 : faceArea(surface, each), 1e-6);
    });
  }
});

Deno.test("density is in agents to the square metre however the floor is cut, and passes over damage", async () => {
  const across = (i) => i / 4 - 4.875;
  const walkers = Array.from({ length: 1600 }, (_, i) => standing(across(i % 40), across(Math.floor(i / 40))));
  for (const [count, isDamaged] of [[1, false], [7, true], [60, false]]) {
    const bytes = await record({ walkers, surface: tiles(count), seconds: isDamaged ? 7 : 0 });
    const jobs = await jobsFor(isDamaged ? damageChunk(bytes, 0) : bytes);
    while (Math.max(...await Promise.all([jobs.tallyDensity(), jobs.tallyDensity()])) < 1);
    const { values, high, lostFrames } = jobs.mapDensity();
    for (const value of [...values, high]) assertNear(value, 16, 1.6);
    assertNear(values.reduce((sum, value) => sum + value) / values.length, 16, 0.2);
    assert.equal(lostFrames, isDamaged ? 64 : 0);
  }
});

Deno.test("each part of a header's methods is checked", () => {
  assert.deepEqual(methodsOf(makeHeader(1, { methods: METHODS })), METHODS);
  const faults = {
    routing: [["constructor"], [], "marching", [["marching"]]],
    passageRadii: [[NaN], [0.1, 0.2], [-1], {}],
    charts: ["toString", 1],
    chartRange: [0, Infinity, "2"],
    neighbours: [1.5, 0, undefined],
  };
  for (const [key, values] of Object.entries(faults)) {
    for (const value of values) {
      assert.throws(
        () => methodsOf(makeHeader(1, { methods: { ...METHODS, [key]: value } })),
        RegExp(`methods.${key}`),
      );
    }
  }
  for (const methods of [null, 7, "x"]) assert.throws(() => methodsOf(makeHeader(1, { methods })), /is damaged/);
});

Deno.test("plots leave a gap where nobody walks, or a figure is no number", () => {
  const series = seriesOf([{ walking: 0, arrived: 3, meanSpeed: 0 }, { walking: 1, arrived: "3", meanSpeed: 1.5 }]);
  assert.deepEqual([...series.arrived, ...series.meanSpeed], [3, NaN, NaN, 1.5]);
});
