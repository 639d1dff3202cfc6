import assert from "node:assert/strict";
import { randomStream } from "../../src/math/random.ts";
import { distance, pointAt } from "../../src/math/vector.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { frameCorners, vertexCount, worldPosition } from "../../src/mesh/surface.ts";
import { pointSeeds } from "../../src/regions/disc.ts";
import { Field, Walkability } from "../../src/routing/field.ts";
import { createGraph, forEachNeighbour, fromPolar, wrap } from "../../src/routing/graph.ts";
import { pointWalkability } from "../../src/routing/layer.ts";
import { marching } from "../../src/routing/marching.ts";
import { createBase } from "../../src/routing/parametric/base.ts";
import { prepareParametric } from "../../src/routing/parametric/method.ts";
import { DEFAULT_TOLERANCE } from "../../src/scenario/schema/methods.ts";
import { assertNear, forAwkwardMeshes, meshOf, scatter, sheet, surfaceOf, times } from "../mesh/awkward.ts";
import { worldOf } from "../world/kit.ts";
import { floorPlan, shortestPaths } from "./plans.ts";
import { walk } from "./walks.ts";

const graphOf = (mesh, seed = 0) => createGraph(surfaceOf(scatter(mesh, randomStream(seed))));
const baseSize = (graph, tolerance = DEFAULT_TOLERANCE) =>
  createBase(graph, pointWalkability(graph), tolerance).kept.length;

function spread(graph, at, { walkability = pointWalkability(graph), radius = 0, tolerance, method } = {}) {
  const point = createLocator(graph)(at);
  const field = new Field(graph).start(walkability, pointSeeds(graph, point, radius), { point, radius });
  (method ?? prepareParametric(graph, walkability, { tolerance }))(field);
  return field;
}

function assertDistances({ graph, distance }, truth, slack = 1e-4) {
  distance.forEach((found, vertex) => {
    assertNear(found, truth(pointAt(graph.positions, vertex)), slack);
  });
}

/** It covers what marching does, and from every vertex but the seeds the distance falls. */
function assertSound(field, reference) {
  const { graph, distance, source } = field, seeds = pointSeeds(graph, source.point).map(({ vertex }) => vertex);
  assert.deepEqual(field.settled, reference.settled);
  assert.equal(field.reachedCount, reference.reachedCount);
  for (const vertex of field.reached.subarray(0, field.reachedCount)) {
    assert.ok(Number.isFinite(distance[vertex] + field.origin[vertex] + field.heading[vertex]));
    let lowest = Infinity;
    forEachNeighbour(graph, vertex, (other) => lowest = Math.min(lowest, distance[other]));
    const isNear = distance[vertex] < 2 * graph.span[vertex];
    assert.ok(lowest <= distance[vertex] || seeds.includes(vertex) || isNear, `vertex ${vertex} is a pit`);
  }
}

Deno.test("parametric keeps only the corners of a plane, and is exact on it in distance and heading", () => {
  for (let seed = 0; seed < 9; seed++) {
    const random = randomStream(seed), stretch = [1, 3, 10][seed % 3];
    const shake = (i) => i % 12 === 0 ? i : i + 0.45 * (random() - 0.5);
    const graph = graphOf(sheet(12, 12, (i, j) => [stretch * shake(i), 0, shake(j)]), seed);
    const at = [12 * stretch * random(), 0, 12 * random()], field = spread(graph, at, { radius: 0.25 });
    assert.equal(baseSize(graph), 4);
    assertDistances(field, (point) => distance(point, at) - 0.25, stretch === 1 ? 1e-4 : 0.05);
    if (stretch > 1) continue;
    graph.triangles.forEach((vertex, corner) => {
      const face = Math.floor(corner / 3), angle = fromPolar(graph, corner, field.heading[vertex]);
      if (Math.abs(wrap(angle - graph.middleInFace[corner])) > 1) return;
      const [x0, y0, x1, , x2, y2] = frameCorners(graph.shapes, face), reach = field.distance[vertex] + 0.25;
      const v = reach * Math.sin(angle) / (y2 - y0), u = (reach * Math.cos(angle) - v * (x2 - x0)) / (x1 - x0);
      const end = worldPosition(graph, { face, u: u + +(corner % 3 === 1), v: v + +(corner % 3 === 2) });
      assertNear(distance(end, at), 0, 0.01);
    });
  }
});

Deno.test("parametric is exact on a cylinder and a cone", () => {
  const sides = 24, step = 2 * Math.PI / sides, chord = 2 * Math.sin(step / 2);
  const stepsRound = ([x, , z]) => Math.abs(Math.atan2(z, x)) / step;
  const ring = (side, radius, y) => [radius * Math.cos(side % sides * step), y, radius * Math.sin(side % sides * step)];
  const cylinder = graphOf(sheet(sides, 10, (i, j) => ring(i, 3, j)));
  assertDistances(spread(cylinder, [3, 2, 0]), (p) => Math.hypot(3 * chord * stepsRound(p), p[1] - 2));
  assert.ok(baseSize(cylinder) < 12);

  const cone = graphOf(sheet(sides, 10, (i, j) => ring(i, 0.6 * j, 0.8 * j))), wedge = 2 * Math.asin(0.3 * chord);
  assertDistances(spread(cone, [3, 4, 0], { tolerance: 0.01 }), (p) => {
    const slant = p[1] / 0.8;
    return Math.sqrt(Math.max(0, 25 + slant ** 2 - 10 * slant * Math.cos(wedge * stepsRound(p))));
  });
});

Deno.test("parametric keeps the eight corners of a cube, and is exact on it", () => {
  const sides = times(
    6,
    (side) => sheet(6, 6, (i, j) => times(3, (axis) => [i, j, side < 3 ? 0 : 6][(axis + side) % 3])),
  );
  const points = sides.flatMap(({ positions, triangles }) => [...triangles].map((v) => pointAt(positions, v)));
  const graph = graphOf(meshOf(points, [[...points.keys()]]));
  assert.equal(baseSize(graph), 8);
  assertDistances(spread(graph, [0, 0, 0]), (point) => {
    const [a, b, c] = point.toSorted((p, q) => p - q);
    return a === 0 ? Math.hypot(b, c) : Math.hypot(a + c, b);
  });
});

Deno.test("parametric goes round the holes in a floor", async () => {
  const plan = floorPlan(1), { graph } = (await worldOf({ mesh: plan, agents: 1 })).navMesh;
  const truth = shortestPaths(plan, 0.001)([1.5, 1.5]), field = spread(graph, [1.5, 0, 1.5]);
  let checked = 0;
  for (let vertex = 0; vertex < vertexCount(graph); vertex += 7) {
    if (graph.fullTurn[vertex] === Infinity) continue;
    const [x, , z] = pointAt(graph.positions, vertex);
    assertNear(field.distance[vertex], truth([x, z]), 0.02);
    checked++;
  }
  assert.ok(checked > 50);
});

Deno.test("a larger tolerance gives a smaller base mesh, and an error that stays well below it", () => {
  const graph = graphOf(sheet(50, 50, (i, j) => [i, 4 * Math.sin(i / 6) * Math.cos(j / 7), j])), at = [11.3, 0, 13.6];
  const truth = spread(graph, at, { tolerance: 1e-9 }), reference = spread(graph, at, { method: marching });
  let size = vertexCount(graph);
  for (const tolerance of [0.005, 0.02, 0.1]) {
    const field = spread(graph, at, { tolerance }), smaller = baseSize(graph, tolerance);
    const error = field.distance.reduce((sum, found, v) => sum + Math.abs(found / truth.distance[v] - 1), 0) / 51 ** 2;
    assert.ok(smaller < 0.8 * size && error < tolerance / 5, `${tolerance}: ${smaller} vertices, error ${error}`);
    assertSound(field, reference);
    size = smaller;
  }
});

Deno.test("with no tolerance given, parametric keeps its error low on a surface that distorts much", () => {
  const graph = graphOf(sheet(90, 30, (i, j) => {
    const around = i % 90 * Math.PI / 45, across = j % 30 * Math.PI / 15, radius = 20 + 7 * Math.cos(across);
    return [radius * Math.cos(around), 7 * Math.sin(across), radius * Math.sin(around)];
  }));
  const at = [25, 5, 1], truth = spread(graph, at, { tolerance: 1e-9 }).distance;
  const errorWith = (tolerance) =>
    spread(graph, at, { tolerance }).distance.reduce((sum, found, v) => sum + Math.abs(found / truth[v] - 1), 0) /
    truth.length;
  assert.ok(errorWith(DEFAULT_TOLERANCE) > 0.017);
  assert.ok(errorWith(undefined) < 0.017);
});

Deno.test("parametric crosses the seam of a Möbius strip", () => {
  const graph = graphOf(sheet(60, 6, (i, j) => {
    const angle = i % 60 * Math.PI / 30,
      across = (i === 60 ? 3 - j : j - 3) / 3,
      radius = 8 + across * Math.cos(angle / 2);
    return [radius * Math.cos(angle), across * Math.sin(angle / 2), radius * Math.sin(angle)];
  }));
  const field = spread(graph, [8, 0, 1]), reference = spread(graph, [8, 0, 1], { method: marching });
  assertSound(field, reference);
  field.distance.forEach((found, vertex) => assertNear(found, reference.distance[vertex], 0.03 * found));
});

Deno.test("among blocked vertices parametric reaches all that marching does, also by single edges", () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = randomStream(seed), graph = graphOf(sheet(20, 20, (i, j) => [i, Math.sin(i / 3 + j / 4), j]), seed);
    const walkability = pointWalkability(graph).map((kind) => random() < 0.02 * seed ? Walkability.blocked : kind);
    walkability.forEach((kind, vertex) =>
      kind || forEachNeighbour(graph, vertex, (other) => walkability[other] &&= Walkability.rim)
    );
    const [field, reference] = [undefined, marching].map((method) =>
      spread(graph, [9.3, 0, 9.6], { walkability, method })
    );
    assertSound(field, reference);
    reference.distance.forEach((found, v) => found < Infinity && assertNear(field.distance[v], found, 0.2 * found + 2));
  }
});

Deno.test("seeds without a centre are all sources, and one preparation serves many fields", () => {
  const graph = graphOf(sheet(20, 20, (i, j) => [i, 0, j])),
    walkability = pointWalkability(graph),
    field = new Field(graph);
  const method = prepareParametric(graph, walkability, {});
  for (const axis of [0, 2]) {
    const inside = times(vertexCount(graph), (v) => v).filter((vertex) => graph.positions[3 * vertex + axis] <= 4);
    method(field.start(walkability, inside.map((vertex) => ({ vertex, distance: 0, origin: 0, heading: NaN }))));
    assertDistances(field, (point) => Math.max(0, point[axis] - 4));
    assert.ok(inside.every((vertex) => Number.isNaN(field.heading[vertex])));
  }
});

Deno.test("parametric covers awkward meshes", () => {
  forAwkwardMeshes((mesh) => {
    const graph = createGraph(surfaceOf(mesh)), at = worldPosition(graph, { face: 0, u: 0.3, v: 0.3 });
    assertSound(spread(graph, at), spread(graph, at, { method: marching }));
  }, 60);
});

Deno.test("crowds arrive by parametric routes, at a disc and a box on a floor plan, and on a torus", async () => {
  const cases = [
    [floorPlan(0), [{ at: [1.5, 0, 1.5], radius: 1 }, { box: [[0, -1, 0], [3, 1, 6]] }]],
    [{ shape: "torus" }, [{ at: [100, 0, 0], radius: 1 }]],
  ];
  const settings = { duration: 60, avoidance: { method: "none" }, routing: { method: "parametric" } };
  for (const [mesh, goals] of cases) {
    const { summary } = await walk({ ...settings, mesh, agents: goals.map((goal) => ({ count: 40, goal })) });
    assert.equal(summary.arrived, 40 * goals.length);
  }
});
