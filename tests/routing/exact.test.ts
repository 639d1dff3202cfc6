import assert from "node:assert/strict";
import { randomStream } from "../../src/math/random.ts";
import { distance, pointAt } from "../../src/math/vector.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { edgeShapes, faceCount, worldPosition } from "../../src/mesh/surface.ts";
import { pointSeeds } from "../../src/regions/disc.ts";
import { coveringPatch, goalSeeds } from "../../src/regions/patch.ts";
import { dijkstra } from "../../src/routing/dijkstra.ts";
import { createDomain } from "../../src/routing/exact/domain.ts";
import { prepareExact } from "../../src/routing/exact/method.ts";
import { propagate } from "../../src/routing/exact/propagate.ts";
import { Field, Walkability } from "../../src/routing/field.ts";
import { createGraph, wrap } from "../../src/routing/graph.ts";
import { pointWalkability } from "../../src/routing/layer.ts";
import { marching } from "../../src/routing/marching.ts";
import { assertNear, forAwkwardMeshes, meshOf, scatter, sheet, surfaceOf, times } from "../mesh/awkward.ts";
import { worldOf } from "../world/kit.ts";
import { floorPlan, shortestPaths } from "./plans.ts";

const graphOf = (mesh, seed = 0) => createGraph(surfaceOf(scatter(mesh, randomStream(seed))));

function spread(
  graph,
  point,
  method = prepareExact(graph, pointWalkability(graph), {}),
  walkability = pointWalkability(graph),
) {
  const field = new Field(graph).start(walkability, pointSeeds(graph, point), { point, radius: 0 });
  method(field);
  return field;
}

function anyPoint(graph, random) {
  const u = random();
  return { face: Math.floor(faceCount(graph) * random()), u, v: (1 - u) * random() };
}

/** Compares the field with `truth(position)` at every vertex, and at points between them. */
function assertField(field, truth, slack = 1e-8, samples = 200) {
  const { graph } = field, random = randomStream(7);
  field.distance.forEach((found, vertex) => assertNear(found, truth(pointAt(graph.positions, vertex)), slack));
  for (const point of times(samples, () => anyPoint(graph, random))) {
    assertNear(field.distanceAt(point), truth(worldPosition(graph, point)), slack);
  }
}

const fieldTo = (graph, at) => spread(graph, createLocator(graph)(at));

Deno.test("exact is the straight line on a plane, from a face, an edge or a vertex", () => {
  for (let seed = 0; seed < 12; seed++) {
    const random = randomStream(seed), stretch = [1, 3, 100][seed % 3];
    const shake = (i) => i % 12 === 0 || seed < 3 ? i : i + 0.45 * (random() - 0.5);
    const graph = graphOf(sheet(12, 12, (i, j) => [stretch * shake(i), 0, shake(j)]), seed);
    for (const place of [{}, { u: 0.5, v: 0 }, { u: 0.5, v: 0.5 }, { u: 0, v: 1 }]) {
      const point = { ...anyPoint(graph, random), ...place }, source = worldPosition(graph, point);
      assertField(spread(graph, point), (at) => distance(at, source), 1e-7 * stretch);
    }
  }
});

Deno.test("exact has the headings and origins that marching has on a plane", () => {
  const graph = graphOf(sheet(8, 8, (i, j) => [i, 0, j])), point = createLocator(graph)([3.3, 0, 4.15]);
  const field = spread(graph, point), marched = spread(graph, point, marching);
  assert.equal(field.reachedCount, 81);
  field.heading.forEach((heading, vertex) => {
    assertNear(wrap(heading - marched.heading[vertex]), 0, 1e-4);
    assertNear(field.origin[vertex], 0, 0);
    assert.equal(field.settled[vertex], 1);
  });
});

Deno.test("exact follows the helix on a cylinder", () => {
  const sides = 12, step = 2 * Math.PI / sides, side = 2 * Math.sin(step / 2);
  const graph = graphOf(sheet(sides, 6, (i, j) => [Math.cos(i % sides * step), j / 2, Math.sin(i % sides * step)]));
  assertField(fieldTo(graph, [1, 0.7, 0]), ([x, y, z]) => {
    const angle = Math.abs(Math.atan2(z, x)), facet = Math.floor(angle / step);
    const along = Math.hypot(x - Math.cos(facet * step), Math.abs(z) - Math.sin(facet * step));
    return Math.hypot(facet * side + along, y - 0.7);
  });
});

Deno.test("exact unrolls a cone, and goes through the middle of a saddle into its shadow", () => {
  const sides = 10, step = 2 * Math.PI / sides;
  for (const heightOf of [() => -1.5, (i) => i % 2 ? 0.6 : -0.6]) {
    const ray = (i) => [Math.cos(i % sides * step), heightOf(i), Math.sin(i % sides * step)];
    const between = (a, b) => 2 * Math.asin(distance(...[a, b].map((p) => p.map((c) => c / Math.hypot(...p)))) / 2);
    const graph = graphOf(sheet(sides, 4, (i, j) => ray(i).map((c) => c * j)));
    const source = ray(0).map((c) => 1.5 * c), far = Math.hypot(...source);
    assertField(fieldTo(graph, source), ([x, y, z]) => {
      const near = Math.hypot(x, y, z), facet = Math.floor(Math.abs(Math.atan2(z, x)) / step);
      const turn = near &&
        Math.min(Math.PI, facet * between(ray(0), ray(1)) + between(ray(facet), [x, y, Math.abs(z)]));
      return Math.hypot(far - near * Math.cos(turn), near * Math.sin(turn));
    });
  }
});

Deno.test("exact crosses a cube by its best unfolding", () => {
  const corners = times(8, (i) => [i & 1, i >> 1 & 1, i >> 2]);
  const quads = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];
  const graph = graphOf(meshOf(corners, quads.flatMap(([a, b, c, d]) => [[a, b, c], [a, c, d]])));
  assertField(fieldTo(graph, [0, 0, 0]), (at) => {
    const [low, middle] = at.toSorted((a, b) => a - b);
    return low < 1e-12 ? Math.hypot(...at) : Math.hypot(1 + low, middle);
  });
  assertNear(fieldTo(graph, [0.5, 0.5, 0]).distanceAt(createLocator(graph)([0.5, 0.5, 1])), 2, 1e-8);
});

Deno.test("exact goes round a hole, and round blocked vertices in the same way", () => {
  const whole = sheet(8, 8, (i, j) => [i - 4, 0, j - 4]), full = graphOf(whole);
  const faces = times(128, (face) => [...whole.triangles.subarray(3 * face, 3 * face + 3)]);
  const holed = graphOf(meshOf(times(81, (v) => pointAt(whole.positions, v)), faces.filter((f) => !f.includes(40))));
  // The hole is a hexagon, and the way leads along its side from (-1, 1) to (0, 1).
  const truth = Math.hypot(2, 1) + 1 + Math.hypot(3, 1);
  assertNear(fieldTo(holed, [-3, 0, 0]).distanceAt(createLocator(holed)([3, 0, 0])), truth, 1e-8);

  const walkability = pointWalkability(full).map((kind, v) => Math.hypot(...pointAt(full.positions, v)) ? kind : 0);
  const blocked = spread(full, createLocator(full)([-3, 0, 0]), prepareExact(full, walkability, {}), walkability);
  assert.equal(blocked.reachedCount, 80);
  assertField(fieldTo(holed, [-3, 0, 0]), (at) => {
    const point = createLocator(full)(at), weights = [1 - point.u - point.v, point.u, point.v];
    const corner = weights.findIndex((weight) => weight > 1 - 1e-9);
    return corner < 0 ? blocked.distanceAt(point) : blocked.distance[full.triangles[3 * point.face + corner]];
  });
});

Deno.test("exact gets through a passage that is only a line of free edges", () => {
  const graph = graphOf(sheet(9, 4, (i, j) => [i, 0, j]));
  const walkability = pointWalkability(graph).map((kind, vertex) => {
    const [x, , z] = pointAt(graph.positions, vertex);
    return x > 3 && x < 6 && z !== 2 ? Walkability.blocked : kind;
  });
  const field = spread(graph, createLocator(graph)([0.5, 0, 0.25]), prepareExact(graph, walkability, {}), walkability);
  assert.deepEqual(field.settled, walkability.map((kind) => +(kind > 0)));
  const truth = Math.hypot(2.5, 1.75) + 2 + Math.hypot(3.5, 1.25);
  assertNear(field.distanceAt(createLocator(graph)([8.5, 0, 0.75])), truth, 1e-8);
});

Deno.test("a box goal sends out straight fronts from its sides and round ones from its corners", () => {
  const graph = graphOf(sheet(10, 10, (i, j) => [i + (i < 4 || i > 6 ? 0.3 * Math.sin(j) : 0), 0, j]));
  const gap = ([x, , z]) => Math.hypot(Math.max(0, Math.abs(x - 5) - 1), Math.max(0, Math.abs(z - 5) - 2));
  const inside = times(200, (face) => face).filter((face) => !gap(worldPosition(graph, { face, u: 0.3, v: 0.3 })));
  const walkability = pointWalkability(graph), field = new Field(graph);
  prepareExact(graph, walkability, {})(field.start(walkability, coveringPatch(graph, inside).corners.values()));
  assertField(field, gap, 1e-6);
  field.heading.forEach((heading, vertex) => assert.equal(Number.isNaN(heading), field.distance[vertex] === 0));
});

Deno.test("on a floor plan exact reaches what marching does, near the shortest path that keeps clear", async () => {
  const mesh = floorPlan(0), radius = 0.25, shortest = shortestPaths(mesh, radius)([1.5, 1.5]);
  const goal = { at: [1.5, 0, 1.5], radius: 1.4 };
  const { navMesh: { graph, layers: [layer] }, goals } = await worldOf({
    mesh,
    agents: [{ count: 1, radius, goal }],
  });
  const source = { point: createLocator(graph)(goal.at), radius: goal.radius };
  const [field, marched] = [prepareExact(graph, layer.walkability, {}), marching].map((method) => {
    const field = new Field(graph).start(layer.walkability, goalSeeds(graph, layer, goals[0]), source);
    method(field);
    return field;
  });
  assert.deepEqual(field.settled, marched.settled);
  for (let vertex = 0; vertex < layer.walkability.length; vertex += 3) {
    const [x, , z] = pointAt(graph.positions, vertex), found = field.distance[vertex] + goal.radius;
    if (layer.walkability[vertex]) assertNear(found, shortest([x, z]), 0.05 * found + 0.1);
  }
});

Deno.test("on awkward meshes exact is symmetric, and between the chord and the way along edges", () => {
  forAwkwardMeshes((mesh, scale, random) => {
    const graph = createGraph(surfaceOf(mesh)), slack = 2e-5 * scale;
    if (faceCount(graph) === 0) return;
    const [a, b] = times(2, () => anyPoint(graph, random)), field = spread(graph, a);
    const edges = spread(graph, a, dijkstra);
    assert.deepEqual(field.settled, edges.settled);
    field.distance.forEach((found, vertex) => {
      assert.ok(found >= distance(worldPosition(graph, a), pointAt(graph.positions, vertex)) - slack);
      assert.ok(found <= edges.distance[vertex] + slack && Number.isFinite(field.heading[vertex]));
    });
    const there = field.distanceAt(b), back = spread(graph, b).distanceAt(a);
    if (there !== back) assertNear(there, back, slack);
  }, 300);
});

Deno.test("splitting the faces of rough ground changes no distance", () => {
  for (let seed = 0; seed < 8; seed++) {
    const random = randomStream(seed), mesh = sheet(10, 10, (x, z) => [x, [0.01, 2][seed % 2] * random(), z]);
    const pieces = times(200, (face) => {
      const at = (u, v) => worldPosition(mesh, { face, u, v }), middle = at(0.2, 0.5);
      // The middle piece has no area.
      const [a, b, c, onSide] = [at(0, 0), at(1, 0), at(0, 1), at(0.4, 0)];
      return [a, onSide, middle, a, b, onSide, onSide, b, middle, b, c, middle, c, a, middle];
    }).flat();
    const coarse = graphOf(mesh), fine = graphOf(meshOf(pieces, times(pieces.length, (i) => i)), seed);
    const source = worldPosition(coarse, anyPoint(coarse, random)), field = fieldTo(coarse, source);
    const locate = createLocator(coarse);
    assertField(fieldTo(fine, source), (at) => field.distanceAt(locate(at)), 1e-4);
  }
});

Deno.test("a large mesh is exact between vertices too, at its starts and elsewhere", () => {
  const graph = graphOf(sheet(34, 34, (i, j) => [i, 0, j])), locate = createLocator(graph), start = [30.2, 0, 9.4];
  const method = prepareExact(graph, pointWalkability(graph), { starts: [locate(start)] }), goal = [3.3, 0, 4.1];
  const field = spread(graph, locate(goal), method);
  assertNear(field.distanceAt(locate(start)), distance(start, goal), 1e-8);
  assertField(field, (at) => distance(at, goal), 1e-8, 5);
});

Deno.test("a window keeps its distances across a seam between faces of different scales", () => {
  const graph = graphOf(sheet(1, 1, (i, j) => [i, 0, j])), locate = createLocator(graph);
  const shapes = edgeShapes(graph).map((value, i) => i < 9 ? value : 1.25 * value);
  const scales = Array.from(graph.twins, (twin, edge) => twin < 0 ? 1 : shapes[3 * twin] / shapes[3 * edge]);
  const domain = createDomain({ ...graph, shapes }, { scales });
  const found = propagate(domain, { points: [{ point: locate([0.2, 0, 0.1]), distance: 3 }] }, { keep: "all" });
  assertNear(found.windows.distanceAt(found.distance, locate([0.7, 0, 0.8])), 3 + Math.hypot(0.5, 0.7), 1e-9);
});
