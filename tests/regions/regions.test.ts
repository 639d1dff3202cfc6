import assert from "node:assert/strict";
import { randomStream } from "../../src/math/random.ts";
import { distance, dot, length } from "../../src/math/vector.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { worldPosition } from "../../src/mesh/surface.ts";
import { createDiscMaker } from "../../src/regions/disc.ts";
import { patchContains } from "../../src/regions/patch.ts";
import { boxSampler, faceSampler } from "../../src/regions/sampler.ts";
import { createGraph } from "../../src/routing/graph.ts";
import { assertNear, scatter, sheet, surfaceOf } from "../mesh/awkward.ts";
import { rectangle, shortestPaths } from "../routing/plans.ts";
import { worldOf } from "../world/kit.ts";

/**
 * Tries random discs against `between`, the true distance. Points within `slack` of a disc's edge may go either way.
 */
function assertDiscs(graph, radii, between, slack, seed = 1) {
  const random = randomStream(seed), locate = createLocator(graph), discAt = createDiscMaker(graph);
  for (const radius of radii) {
    const centre = faceSampler(graph).sample(random), patch = discAt(locate(centre), radius), from = between(centre);
    const near = boxSampler(graph, [-1.2, 1.2].map((way) => centre.map((part) => part + way * radius)));
    for (let i = 0; i < 300; i++) {
      const at = near.sample(random), share = from(at) / radius;
      if (Math.abs(share - 1) < slack) continue;
      assert.equal(patchContains(graph, patch, locate(at)), share < 1, `${at} is ${share} radii from ${centre}`);
    }
  }
}

Deno.test("a disc is exact on a floor, whatever the triangles", () => {
  [[1, 1], [2, 30], [40, 3], [9, 9], [40, 40]].forEach(([columns, rows], seed) => {
    const mesh = sheet(columns, rows, (i, j) => [10 * i / columns, 0, 10 * j / rows]);
    const graph = createGraph(surfaceOf(scatter(mesh, randomStream(seed))));
    assertDiscs(graph, [0.05, 0.3, 1, 1, 2, 4, 7], (centre) => (at) => distance(centre, at), 0.01, seed);
  });
});

Deno.test("a disc is measured over a fold, not through it", () => {
  const mesh = sheet(8, 5, (i, j) => [4 - Math.abs(i - 4), 0.05 * i, j]), pitch = Math.hypot(1, 0.05);
  const flat = ([, y, z]) => [y / 0.05 * pitch, 0, z], between = (centre) => (at) => distance(flat(centre), flat(at));
  assertDiscs(createGraph(surfaceOf(mesh)), [0.5, 1, 1, 2, 2, 3, 3], between, 0.01);
});

Deno.test("a disc on a sphere is a cap", async () => {
  const { graph } = (await worldOf({ mesh: { shape: "sphere", radius: 10, detail: 4 }, agents: 1 })).navMesh;
  const between = (a) => (b) => 10 * Math.acos(dot(a, b) / length(a) / length(b));
  assertDiscs(graph, [0.2, 1, 3, 8, 20], between, 0.015);
});

Deno.test("a disc goes round a thin wall, not through it", async () => {
  const mesh = { shape: "floor", outline: rectangle(0, 0, 6, 6), holes: [rectangle(3, 1.5, 3.05, 4.5)] };
  const { graph } = (await worldOf({ mesh, agents: 1 })).navMesh, paths = shortestPaths(mesh, 0);
  const between = ([x, , z]) => {
    const from = paths([x, z]);
    return (at) => from([at[0], at[2]]);
  };
  assertDiscs(graph, [1, 1, 2, 2, 2, 3, 3, 3], between, 0.05);
});

Deno.test("a box holds just the surface inside it", async () => {
  const random = randomStream(3), between = (low, high) => low + random() * (high - low);
  for (const mesh of [{ shape: "plane", width: 20, depth: 20 }, { shape: "sphere", radius: 8, detail: 1 }]) {
    const boxes = [0, 1, 2, 3].map(() => [[between(-9, 0), -1, between(-9, 0)], [between(0.1, 9), 9, between(0.1, 9)]]);
    const world = await worldOf({ mesh, agents: [{ count: 4, goal: boxes.map((box) => ({ box })) }] });
    const { graph, locate } = world.navMesh;
    for (let i = 0; i < 1500; i++) {
      const point = locate(world.regions.anywhere.sample(random)), at = worldPosition(graph, point);
      boxes.forEach(([low, high], goal) => {
        const depth = Math.min(...at.flatMap((part, axis) => [part - low[axis], high[axis] - part]));
        if (Math.abs(depth) > 0.003) assert.equal(patchContains(graph, world.goals[goal], point), depth > 0);
      });
    }
  }
});

Deno.test("points in a box are spread evenly over large and small faces", () => {
  const sampler = boxSampler(sheet(6, 1, (i, j) => [i * i, 0, 10 * j]), [[2, 0, 3], [22, 0, 5]]);
  assertNear(sampler.area, 40, 1e-9);
  const random = randomStream(1), bins = [0, 0, 0, 0];
  for (let i = 0; i < 4000; i++) bins[Math.floor((sampler.sample(random)[0] - 2) / 5)]++;
  for (const count of bins) assertNear(count, 1000, 100);
});
