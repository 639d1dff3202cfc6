import assert from "node:assert/strict";
import { flatten } from "../../src/charts/flatten.ts";
import { LEVELS_PER_RANGE } from "../../src/charts/layouts.ts";
import { MAX_MEMBERS, Selection } from "../../src/charts/select.ts";
import { openGpu } from "../../src/gpu/device.ts";
import { distance, dot, length } from "../../src/math/vector.ts";
import { faceCount, worldPosition } from "../../src/mesh/surface.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { sourceMesh } from "../../src/world/surface/source.ts";
import { bentSheet, chartsOf, graphOf, RANGE } from "./kit.ts";

const CELL = 0.5;
const shape = async (mesh) =>
  graphOf(await sourceMesh(await parseScenario(JSON.stringify({ mesh, agents: 1 }), "a.yaml")));

/** A prism of `sides` flat sides, each one cell wide. */
const tube = (sides) => (i, z) => {
  const radius = CELL / 2 / Math.sin(Math.PI / sides), angle = 2 * Math.PI * i / sides;
  return [radius * Math.cos(angle), radius * Math.sin(angle), z];
};
/** Pleats, three cells deep, whose folds are 6° from shut. */
const pleats = (i, z) => [i * CELL * Math.sin(0.05), CELL * Math.cos(0.05) * Math.abs(i % 6 - 3), z];

function assertKeepsDistances({ read }, flat, girth = Infinity) {
  const between = (a, b) => {
    const across = Math.abs(flat[a][0] - flat[b][0]);
    return Math.hypot(Math.min(across, girth - across), flat[a][1] - flat[b][1]);
  };
  for (let face = 0; face < flat.length; face += 7) {
    const { members } = read(face), taken = new Set(members.map((member) => member.face));
    assert.equal(taken.size, members.length, "a face is in a chart twice");
    flat.forEach((_, other) =>
      assert(taken.has(other) || between(face, other) > RANGE.view, "a face in view is missing")
    );
    for (const { face: other, at, level } of members) {
      // Half way round a thin tube, a face may be reached by the side that is a little longer for its centroid.
      if (Math.abs(Math.abs(flat[face][0] - flat[other][0]) - girth / 2) < CELL) continue;
      assert(
        Math.abs(Math.hypot(...at) - between(face, other)) < 1e-3,
        `${Math.hypot(...at)} for ${between(face, other)}`,
      );
      assert(level * RANGE.view / LEVELS_PER_RANGE <= between(face, other) + 1e-6, "a level is too high");
    }
  }
}

Deno.test("charts on a cylinder and on a folded sheet keep distances", async () => {
  await using gpu = await openGpu();
  for (const [columns, bend, girth] of [[24, tube(24), 24 * CELL], [6, tube(6), 6 * CELL], [24, pleats, Infinity]]) {
    const { graph, flat } = bentSheet(columns, 16, CELL, bend), charts = await chartsOf(gpu, graph);
    assertKeepsDistances(charts, flat, girth);
    assert(Math.abs(charts.stats.stretch.mean - 1) < 1e-4);
    assert.equal(charts.stats.stretch.p99, 1);
    assert.equal(charts.stats.flippedShare, 0);
  }
});

Deno.test("projection keeps distances on a plane, and turns over the faces beyond a fold", async () => {
  await using gpu = await openGpu({ defaultLimits: true });
  const slope = bentSheet(12, 12, CELL, (i, z) => [1e6 + 0.6 * i * CELL, 0.8 * i * CELL, z]);
  assertKeepsDistances(await chartsOf(gpu, slope.graph, "project"), slope.flat);
  const { stats } = await chartsOf(gpu, bentSheet(24, 16, CELL, pleats).graph, "project");
  assert(stats.flippedShare > 0.4 && stats.flippedShare < 0.6, `${stats.flippedShare}`);
});

Deno.test("the stretch of a projection is that of its angle", async () => {
  await using gpu = await openGpu();
  // Two faces at 60°. Each sees the other at half its width, which is a stretch of √((1 + 2²) / 2).
  const positions = Float64Array.of(0, 0, 0, 0, 0, 1, -1, 0, 0, 0.5, Math.sqrt(0.75), 0);
  const { stats } = await chartsOf(gpu, graphOf({ positions, triangles: Uint32Array.of(0, 1, 2, 1, 0, 3) }), "project");
  assert(Math.abs(stats.stretch.mean - (1 + Math.sqrt(2.5)) / 2) < 1e-4);
  assert(Math.abs(stats.stretch.p99 / Math.sqrt(2.5) - 1) < 0.002);
});

Deno.test("walls are the borders in range, with the surface on their left", async () => {
  await using gpu = await openGpu();
  const { graph, flat } = bentSheet(24, 16, CELL, tube(24)), { read } = await chartsOf(gpu, graph);
  flat.forEach(([, z], face) => {
    const { walls } = read(face), toRim = Math.min(z, 16 * CELL - z);
    if (toRim < RANGE.walls) assert(walls.length > 0);
    if (toRim > RANGE.walls + 2 * CELL) assert.equal(walls.length, 0);
    for (const { start, end } of walls) assert(Math.abs((start[0] * end[1] - start[1] * end[0]) / CELL - toRim) < 1e-3);
  });
});

Deno.test("charts that many threads made in batches are those of each face by itself", async () => {
  await using gpu = await openGpu();
  const graph = await shape({ shape: "blob", size: 30 }), { read, stats } = await chartsOf(gpu, graph);
  assert(stats.count === faceCount(graph) && stats.bytes / stats.count / stats.meanTriangles < 16);
  const selection = new Selection(graph, RANGE);
  for (let face = 0; face < faceCount(graph); face += 499) {
    const { apart } = flatten(selection.select(face), "unfold"), { members } = read(face);
    assert.deepEqual(members[0].at.map(Math.abs), [0, 0]);
    members.forEach(({ face, at }, i) => {
      const [x, y] = [6 * i, 6 * i + 1].map((at) => (apart[at] + apart[at + 2] + apart[at + 4]) / 3);
      assert.equal(face, selection.face[i]);
      assert(Math.hypot(x - at[0], y - at[1]) < 2e-3);
    });
  }
});

Deno.test("on a sphere, unfolding keeps distances within 1%, which projection does not", async () => {
  const graph = await shape({ shape: "sphere", size: 6 }), selection = new Selection(graph, RANGE).select(0);
  const centre = worldPosition(graph, { face: 0, u: 1 / 3, v: 1 / 3 });
  const [unfolded, projected] = ["unfold", "project"].map((method) => {
    const { apart } = flatten(selection, method);
    let error = 0, total = 0;
    for (let i = 0; i < selection.count; i++) {
      const corner = worldPosition(graph, { face: selection.face[i], u: 0, v: 0 });
      const truth = 3 * Math.acos(dot(corner, centre) / length(corner) / length(centre));
      error += Math.abs(Math.hypot(apart[6 * i], apart[6 * i + 1]) - truth);
      total += truth;
    }
    return error / total;
  });
  assert(unfolded < 0.01 && projected > 0.01, `${unfolded} and ${projected}`);
});

Deno.test("a chart that is too large keeps its nearest faces, and says so", () => {
  const { graph, flat } = bentSheet(60, 60, 0.05, (i, z) => [0.05 * i, 0, z]), centre = 2 * (30 * 60 + 30);
  const { count, isCapped, face } = new Selection(graph, RANGE).select(centre);
  assert.deepEqual([count, isCapped], [MAX_MEMBERS, true]);
  const fullDisc = Math.sqrt(MAX_MEMBERS * 0.05 ** 2 / 2 / Math.PI);
  for (const member of face.subarray(0, count)) {
    assert(Math.hypot(flat[member][0] - flat[centre][0], flat[member][1] - flat[centre][1]) < 1.15 * fullDisc);
  }
});

Deno.test("among saddles and borders, no face lands nearer than it is in space, and none is taken from afar", async () => {
  await using gpu = await openGpu();
  const graph = await shape({ shape: "costa", size: 14, segments: 24 }), { read } = await chartsOf(gpu, graph);
  const middle = (face) => worldPosition(graph, { face, u: 1 / 3, v: 1 / 3 }), longest = Math.max(...graph.span);
  for (let face = 0; face < faceCount(graph); face += 37) {
    for (const member of read(face).members) {
      const inSpace = distance(middle(face), middle(member.face));
      assert(Math.hypot(...member.at) > inSpace - 1e-3 && inSpace < RANGE.view + 2 * longest);
    }
  }
});
