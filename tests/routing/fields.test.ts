import assert from "node:assert/strict";
import { randomStream } from "../../src/math/random.ts";
import { distance, dot, length, pointAt } from "../../src/math/vector.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { worldPosition } from "../../src/mesh/surface.ts";
import { pointSeeds } from "../../src/regions/disc.ts";
import { goalSeeds } from "../../src/regions/patch.ts";
import { dijkstra } from "../../src/routing/dijkstra.ts";
import { Field } from "../../src/routing/field.ts";
import { createGraph, forEachNeighbour } from "../../src/routing/graph.ts";
import { pointWalkability } from "../../src/routing/layer.ts";
import { marching } from "../../src/routing/marching.ts";
import { assertNear, scatter, sheet, surfaceOf } from "../mesh/awkward.ts";
import { worldOf } from "../world/kit.ts";
import { floorPlan, rectangle, shortestPaths } from "./plans.ts";

function spread(graph, at, method, extent) {
  const point = createLocator(graph)(at),
    field = new Field(graph).start(pointWalkability(graph), pointSeeds(graph, point));
  method(field, extent);
  return { field, source: worldPosition(graph, point) };
}

/** A square of uneven, stretched faces with random winding. */
function unevenFloor(random, stretch) {
  const shake = (i) => i % 12 === 0 ? i : i + 0.45 * (random() - 0.5);
  return createGraph(surfaceOf(scatter(sheet(12, 12, (i, j) => [stretch * shake(i), 0, shake(j)]), random)));
}

Deno.test("marching is exact on a flat floor, and within 5% on one of slivers", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = randomStream(seed), stretch = [1, 3, 10][seed % 3], graph = unevenFloor(random, stretch);
    const { field, source } = spread(graph, [12 * stretch * random(), 0, 12 * random()], marching);
    field.distance.forEach((found, vertex) => {
      const truth = distance(source, pointAt(graph.positions, vertex));
      assertNear(found, truth, (stretch === 1 ? 1e-4 : 0.05) * truth);
    });
  }
});

Deno.test("on a sphere marching is near the great circle, and dijkstra is longer by the grain", async () => {
  const { graph } = (await worldOf({ mesh: { shape: "sphere", radius: 10, detail: 4 }, agents: 1 })).navMesh;
  for (const [method, most, grain] of [[marching, 1.01, 0.02], [dijkstra, 1.25, 0.5]]) {
    const { field, source } = spread(graph, [3, 9, 2], method);
    field.distance.forEach((found, vertex) => {
      const arc = 10 * Math.acos(dot(source, pointAt(graph.positions, vertex)) / 10 / length(source));
      assert.ok(found > 0.99 * arc - 0.02 && found < most * arc + grain, `${method.name}: ${found} for ${arc}`);
    });
  }
});

Deno.test("dijkstra is never shorter than the straight line, and no edge shortens it", () => {
  for (let seed = 0; seed < 10; seed++) {
    const random = randomStream(seed), graph = unevenFloor(random, 1);
    const { field, source } = spread(graph, [12 * random(), 0, 12 * random()], dijkstra);
    field.distance.forEach((found, vertex) => {
      const truth = distance(source, pointAt(graph.positions, vertex));
      assert.ok(found >= truth - 1e-9 && found <= 1.5 * truth + 1);
      forEachNeighbour(graph, vertex, (other, edge) => assert.ok(found <= field.distance[other] + edge + 1e-9));
    });
  }
});

Deno.test("a field with a limit agrees with the whole one, and leaves nothing behind for the next", () => {
  for (const method of [marching, dijkstra]) {
    const graph = unevenFloor(randomStream(1), 1), whole = spread(graph, [3, 0, 3], method).field;
    const { field } = spread(graph, [10, 0, 9], method);
    method(field.start(field.walkability, pointSeeds(graph, createLocator(graph)([3, 0, 3]))), { limit: 4 });
    assert.ok(field.reachedCount < whole.reachedCount);
    whole.distance.forEach((found, vertex) => found <= 4 && assertNear(field.distance[vertex], found, 1e-3));
  }
});

Deno.test("marching bends round the corner of a wall", async () => {
  const mesh = { shape: "floor", outline: [[0, 0], [20, 0], [20, 20], [12, 20], [12, 8], [0, 8]] };
  const { graph } = (await worldOf({ mesh, agents: 1 })).navMesh, { field } = spread(graph, [1, 0, 6], marching);
  field.distance.forEach((found, vertex) => {
    const [x, , z] = pointAt(graph.positions, vertex);
    const isHidden = z > 6 + (x - 1) * 2 / 11 && x >= 12;
    assertNear(found, isHidden ? Math.hypot(11, 2) + Math.hypot(x - 12, z - 8) : Math.hypot(x - 1, z - 6), 0.01);
  });
});

Deno.test("on floor plans a field is near the shortest path that keeps the radius clear", async () => {
  for (let seed = 0; seed < 3; seed++) {
    const mesh = floorPlan(seed), radius = [0.25, 0.15, 0.4][seed], goal = { at: [1.5, 0, 1.5], radius: 1 };
    const { navMesh: { graph, layers: [layer] }, goals } = await worldOf({
      mesh,
      agents: [{ count: 1, radius, goal }],
    });
    const field = new Field(graph).start(layer.walkability, goalSeeds(graph, layer, goals[0]));
    marching(field);
    const shortest = shortestPaths(mesh, radius)([1.5, 1.5]);
    for (let vertex = 0; vertex < layer.walkability.length; vertex += 3) {
      const [x, , z] = pointAt(graph.positions, vertex), found = field.distance[vertex] + 1;
      if (layer.walkability[vertex]) assertNear(found, shortest([x, z]), 0.05 * found + 0.1);
    }
  }
});

Deno.test("a gap is a way only for those who fit through it", async () => {
  for (const [gap, rooms] of [[0.1, 2], [0.47, 2], [0.53, 1], [1, 1]]) {
    for (const thickness of [0.01, 0.3, 4]) {
      const holes = [rectangle(5, 0.01, 5 + thickness, 4), rectangle(5, 4 + gap, 5 + thickness, 9.99)];
      const { navMesh } = await worldOf({
        mesh: { shape: "floor", outline: rectangle(0, 0, 14, 10), holes },
        agents: 1,
      });
      assert.equal(new Set(navMesh.layers[0].island).size, rooms, `a gap of ${gap} m in a wall of ${thickness} m`);
    }
  }
});
