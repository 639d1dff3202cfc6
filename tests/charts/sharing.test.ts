// Faces that share a chart, and charts that are made only where the crowd is.
import assert from "node:assert/strict";
import { chooseAnchors } from "../../src/charts/anchors.ts";
import { Charts } from "../../src/charts/charts.ts";
import { openGpu } from "../../src/gpu/device.ts";
import { faceCount } from "../../src/mesh/surface.ts";
import { leastClearance } from "../crowd/measure.ts";
import { objText, run } from "../support/run.ts";
import { bentSheet, chartsOf, RANGE } from "./kit.ts";

const SHARING = { reach: 1, detail: 0.25 }, CELL = 0.2;
const pleats = (i, z) => [i * CELL * Math.sin(0.6), CELL * Math.cos(0.6) * Math.abs(i % 6 - 3), z];

Deno.test("on a folded sheet that is wound at random, a shared chart puts every face in view at its true distance", async () => {
  await using gpu = await openGpu();
  for (const seed of [1, 2, 3]) {
    const { graph, flat } = bentSheet(40, 40, CELL, pleats, seed);
    const { read, stats, anchors: { anchor, pose } } = await chartsOf(gpu, graph, "unfold", RANGE, SHARING);
    assert(stats.count < faceCount(graph) / 10, `${stats.count} charts`);
    for (let face = 0; face < flat.length; face += 37) {
      const members = new Map(read(anchor[face]).members.map((member) => [member.face, member]));
      flat.forEach(([x, y], other) => {
        const truth = Math.hypot(x - flat[face][0], y - flat[face][1]);
        if (truth > RANGE.view) return;
        const { at, linear } = members.get(anchor[other]), [u, v] = pose.subarray(4 * other);
        const cos = ((linear & 0xfffe) << 16 >> 16) / 2 ** 14,
          sin = (linear >> 16) / 2 ** 14,
          sense = linear & 1 ? -1 : 1;
        const seen = Math.hypot(
          at[0] + cos * u - sense * sin * v - pose[4 * face],
          at[1] + sin * u + sense * cos * v - pose[4 * face + 1],
        );
        assert(Math.abs(seen - truth) < 2e-3, `${seen} for ${truth}`);
      });
    }
  }
});

Deno.test("faces share less where the surface is curved", () => {
  const count = (bend) => new Set(chooseAnchors(bentSheet(30, 30, CELL, bend).graph, SHARING).anchor).size;
  assert(
    count((i, z) => [i * CELL, Math.sin(2 * i * CELL) * Math.sin(2 * z), z]) > 4 * count((i, z) => [i * CELL, 0, z]),
  );
});

Deno.test("crowds pass each other and keep off the walls where faces share charts", async () => {
  const mesh = objText(bentSheet(40, 12, 0.4, (i, z) => [i * 0.4, 0, z]).graph);
  const end = (x) => ({ box: [[x, -1, 0], [x + 3, 1, 5]] });
  const agents = [[0, 13], [13, 0]].map(([from, to]) => ({ count: 12, spawn: end(from), goal: end(to) }));
  const result = await run({ mesh: "a.obj", agents }, { "a.obj": mesh });
  assert(result.summary.charts.count < result.header.surface.triangles.length / 3 / 2);
  assert.equal(result.summary.arrived, 24);
  assert(leastClearance(result) > 0.9);
});

Deno.test("a sparse crowd gets few charts, and walks as it does with all of them", async () => {
  const around = (y) => ({ at: [0, y, 20], radius: 3 });
  const agents = [{ count: 15, spawn: around(8), goal: around(-8), onArrival: "stay" }, {
    count: 15,
    rate: 3,
    speed: 3,
    spawn: around(-8),
    goal: around(8),
  }];
  for (const every of [0.1, 5]) {
    const settings = { mesh: { shape: "blob", radius: 20 }, agents, duration: 10, record: { every } };
    const { summary: few } = await run(settings), { cover } = Charts.prototype;
    Charts.prototype.cover = function () {
      cover.call(this, this.anchors, 0);
    };
    const { summary: all } = await run(settings).finally(() => Charts.prototype.cover = cover);
    assert(
      few.charts.count < all.charts.count / 10 && few.meanNeighbours > 1,
      `${few.charts.count} of ${all.charts.count}`,
    );
    assert.equal(few.digest, all.digest);
  }
});

Deno.test("round the corner of a step, only faces that are smaller than a body share a chart", () => {
  const { graph, flat } = bentSheet(40, 40, CELL, (i, z) => [i * CELL, i === 20 && Math.abs(z - 4) < 0.1 ? 0.3 : 0, z]);
  const { anchor } = chooseAnchors(graph, SHARING), apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const near = [...flat.keys()].filter((face) => apart(flat[face], [4, 4]) < 0.9);
  assert(near.length > 50 && near.every((face) => apart(flat[face], flat[anchor[face]]) < SHARING.detail));
});
