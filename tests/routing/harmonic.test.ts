import assert from "node:assert/strict";
import { randomStream } from "../../src/math/random.ts";
import { analyse } from "../../src/math/sparse.ts";
import { cross, distance, dot, length, pointAt, subtract } from "../../src/math/vector.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { refine } from "../../src/mesh/refine.ts";
import { sphere } from "../../src/mesh/shapes/balls.ts";
import { floor, plane } from "../../src/mesh/shapes/floor.ts";
import { cornersOf, faceOf } from "../../src/mesh/surface.ts";
import { pointSeeds } from "../../src/regions/disc.ts";
import { Field } from "../../src/routing/field.ts";
import { createGraph, forEachNeighbour, fromPolar } from "../../src/routing/graph.ts";
import { createEquation } from "../../src/routing/harmonic/equation.ts";
import { harmonicEdge, prepareHarmonic } from "../../src/routing/harmonic/method.ts";
import { createPotential } from "../../src/routing/harmonic/potential.ts";
import { pointWalkability } from "../../src/routing/layer.ts";
import { marching } from "../../src/routing/marching.ts";
import { assertNear, scatter, sheet, surfaceOf } from "../mesh/awkward.ts";
import { rectangle } from "./plans.ts";
import { walk } from "./walks.ts";

const graphOf = (mesh, edge) => createGraph(edge ? refine(surfaceOf(mesh), edge) : surfaceOf(mesh));
const pointsOf = ({ positions }) => Array.from({ length: positions.length / 3 }, (_, v) => pointAt(positions, v));
const unit = (a) => a.map((part) => part / length(a));
const degrees = (a, b) => Math.acos(Math.min(1, dot(unit(a), unit(b)))) * 180 / Math.PI;
const round = (sides, i, radius, y) => [
  radius * Math.cos(2 * Math.PI * (i % sides) / sides),
  y,
  radius * Math.sin(2 * Math.PI * (i % sides) / sides),
];

/** The goal is a point, or the vertices whose positions pass a test. */
function solve(graph, goal, options = {}, walkability = pointWalkability(graph)) {
  const seeds = Array.isArray(goal)
    ? pointSeeds(graph, createLocator(graph)(goal))
    : pointsOf(graph).flatMap((at, vertex) => goal(at) ? { vertex, distance: 0, origin: -1e5, heading: NaN } : []);
  const field = new Field(graph).start(walkability, seeds), vertices = seeds.map(({ vertex }) => vertex);
  prepareHarmonic(graph, walkability, options)(field);
  const heights = () => createPotential(createEquation(graph, walkability, options.perturbation)).ofRegion(vertices);
  return { field, seeds, heights };
}

/** A vertex's heading in space, in the face that it points into. */
function wayAt({ graph, heading }, vertex) {
  const corners = [...graph.corners.subarray(graph.firstCorner[vertex], graph.firstCorner[vertex + 1])];
  const outside = (c) =>
    Math.abs(fromPolar(graph, c, heading[vertex]) - graph.middleInFace[c]) - graph.middleInFace[c] + graph.edgeAngle[c];
  const corner = corners.reduce((a, b) => outside(b) < outside(a) ? b : a),
    [a, b, c] = cornersOf(graph, faceOf(corner));
  const x = unit(subtract(b, a)),
    y = unit(cross(cross(x, subtract(c, a)), x)),
    angle = fromPolar(graph, corner, heading[vertex]);
  return x.map((part, axis) => part * Math.cos(angle) + y[axis] * Math.sin(angle));
}

/** `truth` gives the direction at a position, or nothing where it is not to be checked. */
function assertWays(field, truth, slack) {
  const errors = pointsOf(field.graph).flatMap((at, v) => truth(at) ? degrees(wayAt(field, v), truth(at)) : []);
  assert.ok(errors.length > 0 && errors.every((error) => error <= slack), `${Math.max(...errors)}° off`);
}

function assertNoMinimum({ field, seeds }) {
  const shortest = new Field(field.graph).start(field.walkability, seeds);
  marching(shortest);
  assert.deepEqual(field.settled, shortest.settled);
  assert.equal(field.reachedCount, shortest.reachedCount);
  field.settled.forEach((isSettled, vertex) => {
    if (!isSettled || seeds.some((seed) => seed.vertex === vertex)) return;
    let least = Infinity;
    forEachNeighbour(field.graph, vertex, (other) => least = Math.min(least, field.distance[other]));
    assert.ok(least < field.distance[vertex] && Number.isFinite(field.heading[vertex] + field.distance[vertex]));
  });
}

Deno.test("the solver satisfies every row to rounding, however small its unknown", () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = randomStream(seed), size = 1 + 15 * seed, rows = Array.from({ length: size }, () => new Set());
    for (let i = 0; i < 2 * size; i++) {
      const a = Math.floor(random() * size), b = Math.floor(random() * size);
      if (a !== b) [rows[a].add(b), rows[b].add(a)];
    }
    const starts = new Uint32Array(size + 1), items = Uint32Array.from(rows.flatMap((row) => [...row]));
    rows.forEach((row, i) => starts[i + 1] = starts[i] + row.size);
    const draw = (count) => Float64Array.from({ length: count }, () => 10 ** (-20 * random()));
    const weights = draw(items.length), leak = draw(size), source = new Float64Array(size).fill(1, 0, 1);
    const x = analyse({ starts, items })(weights, leak)(source);
    x.forEach((value, i) => {
      let left = leak[i] * value, right = source[i];
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        [left, right] = [left + weights[k] * value, right + weights[k] * x[items[k]]];
      }
      assertNear(left, right, 1e-12 * right);
    });
  }
});

Deno.test("on an annulus the potential is a logarithm, and routes are radial", () => {
  const graph = graphOf(sheet(64, 24, (i, j) => round(64, i, 2 * 5 ** (j / 24), 0)));
  const { field, heights } = solve(graph, (at) => length(at) < 2.01), height = heights();
  pointsOf(graph).forEach((at, v) => {
    assertNear(1 - Math.exp(-height[v]), Math.log(length(at) / 2) / Math.log(5), 0.003);
    assertNear(field.distance[v], length(at) - 2, 0.01);
  });
  assertWays(field, (at) => length(at) > 2.01 && at.map((part) => -part), 1);
});

Deno.test("on a cylinder and a cone routes run straight down to the rim", () => {
  for (const flare of [0, 0.75]) {
    const graph = graphOf(scatter(sheet(48, 30, (i, j) => round(48, i, 3 + flare * j / 3, j / 3)), randomStream(1)));
    const { field, heights } = solve(graph, ([, y]) => y < 0.01), height = heights();
    const rise = (y) => flare ? Math.log(1 + flare * y / 3) : y;
    pointsOf(graph).forEach(([, y], v) => {
      assertNear(1 - Math.exp(-height[v]), rise(y) / rise(10), 0.003);
      assertNear(field.distance[v], y * Math.hypot(1, flare), 0.02);
    });
    assertWays(field, ([x, y, z]) => y > 0.01 && [-flare * x, -Math.hypot(x, z), -flare * z], 2);
  }
});

Deno.test("on a square the potential is its Fourier series, with and without a perturbation", () => {
  const graph = graphOf(sheet(40, 40, (i, j) => [i / 4, 0, j / 4]));
  for (const lean of [0, 0.6, -0.6]) {
    const height = solve(graph, ([x]) => x === 0, { perturbation: [lean, 1, 0] }).heights();
    pointsOf(graph).forEach(([x, , z], v) => {
      let depth = 0;
      for (let n = 1; n < 60; n += 2) {
        const rate = Math.hypot(n * Math.PI / 10, lean / 2), wave = 4 / n / Math.PI * Math.sin(n * Math.PI * z / 10);
        depth += wave * Math.exp(lean * x / 2) * Math.sinh(rate * (10 - x)) / Math.sinh(rate * 10);
      }
      if (x >= 1) assertNear(Math.exp(-height[v]), depth, 0.01);
    });
  }
});

Deno.test("routes lean towards the perturbation", () => {
  const graph = graphOf(plane(20, 20), 0.7), start = pointsOf(graph).findIndex((at) => distance(at, [-5, 0, 0]) < 0.01);
  const aside = (z) => wayAt(solve(graph, [5, 0, 0], { perturbation: [0, 0, z] }).field, start)[2];
  assertNear(aside(0), 0, 0.05);
  assert.ok(aside(0.3) > 0.3 && aside(1.5) > aside(0.3) && aside(-0.3) < -0.3);
});

Deno.test("on a sphere routes follow the meridians, and on a cube the planes of symmetry", () => {
  const ball = graphOf(sphere(10, 4)), pole = pointAt(ball.positions, 0);
  const { field } = solve(ball, (at) => distance(at, pole) < 1e-6), isMidway = (at) => Math.abs(dot(at, pole)) < 95;
  assertWays(field, (at) => isMidway(at) && cross(cross(at, pole), at), 3);
  pointsOf(ball).forEach((at, v) => assertNear(field.distance[v], degrees(at, pole) * Math.PI / 18, 0.7));

  const positions = Float64Array.from({ length: 24 }, (_, i) => Math.floor(i / 3) >> i % 3 & 1 ? 4 : -4);
  const quads = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
  const cube = graphOf(
    { positions, triangles: Uint32Array.from(quads.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])) },
    0.6,
  );
  const onCube = solve(cube, (at) => distance(at, [0, 4, 0]) < 1e-6);
  assertWays(onCube.field, ([x, y, z]) => x * z === 0 && Math.abs(y) < 4 && [0, 1, 0], 2);
  assertWays(
    onCube.field,
    ([x, y, z]) => x * z === 0 && y === -4 && Math.abs(Math.abs(x + z) - 2) < 1.9 && [x, 0, z],
    2,
  );
  assertNoMinimum(onCube);
});

Deno.test("on a closed surface a lone start is high, and still sets off towards the goal", () => {
  const graph = graphOf(sphere(10, 3)), goal = [0, 10, 0], random = randomStream(3), open = solve(graph, goal).field;
  for (let i = 0; i < 10; i++) {
    const start = createLocator(graph)(round(1, random(), 9, 8 * random() - 4));
    const solved = solve(graph, goal, { starts: [start] }),
      corners = graph.triangles.subarray(3 * start.face, 3 * start.face + 3);
    assertNoMinimum(solved);
    assert.notDeepEqual(solved.field.heading, open.heading);
    assert.ok(corners.reduce((sum, vertex) => sum + wayAt(solved.field, vertex)[1], 0) > 0);
  }
});

Deno.test("there is no local minimum among obtuse faces and blocked vertices", () => {
  for (let seed = 0; seed < 30; seed++) {
    const random = randomStream(seed), stretch = [1, 5, 40][seed % 3], shake = (i) => i + 0.45 * (random() - 0.5);
    const graph = graphOf(scatter(sheet(12, 12, (i, j) => [stretch * shake(i), random(), shake(j)]), random));
    const walkability = pointWalkability(graph).map((kind) => seed % 2 && random() < 0.3 ? 0 : kind);
    const perturbation = seed % 5 < 2 ? [1.4, 0, -1.4] : undefined;
    assertNoMinimum(solve(graph, [12 * stretch * random(), 0, 12 * random()], { perturbation }, walkability));
  }
});

Deno.test("a maze of 600 corridor widths has a slope to its very end", () => {
  const lanes = 20,
    lane = 30,
    teeth = (odd) => Array.from({ length: lanes - 1 }, (_, i) => i + 1).filter((i) => i % 2 === odd);
  const outline = [
    ...[[0, 0], [lane, 0]],
    ...teeth(0).flatMap((i) => [[lane, 2 * i - 1], [1, 2 * i - 1], [1, 2 * i], [lane, 2 * i]]),
    ...[[lane, 2 * lanes - 1], [0, 2 * lanes - 1]],
    ...teeth(1).reverse().flatMap((i) => [[0, 2 * i], [lane - 1, 2 * i], [lane - 1, 2 * i - 1], [0, 2 * i - 1]]),
  ].map(([x, z]) => [lane - x, z]);
  const mesh = floor(outline, [], assert.fail), graph = graphOf(mesh, 2 * harmonicEdge(surfaceOf(mesh)));
  const solved = solve(graph, [lane - 0.5, 0, 0.5]), height = solved.heights();
  assertNoMinimum(solved);
  assert.ok(Math.max(...height) > 1500 && Math.max(...height) < Infinity);
  assertNear(Math.max(...solved.field.distance), 620, 30);
  const isMidLane = ([x, , z]) => x > 3 && x < lane - 3 && Math.abs(z % 2 - 0.5) < 0.02;
  assertWays(solved.field, (at) => isMidLane(at) && [at[2] % 4 < 2 ? 1 : -1, 0, 0], 15);
});

Deno.test("a corridor with no inner vertex leads to its end", () => {
  const solved = solve(graphOf(sheet(400, 1, (i, j) => [i, 0, j])), ([x]) => x === 0);
  assertNoMinimum(solved);
  pointsOf(solved.field.graph).forEach(([x], v) => assert.ok(x === 0 || wayAt(solved.field, v)[0] < -0.5));
});

Deno.test("crowds arrive through a door and on a sphere", async () => {
  const rooms = {
    shape: "floor",
    outline: rectangle(0, 0, 20, 10),
    holes: [rectangle(10, 0.05, 10.3, 4.4), rectangle(10, 5.6, 10.3, 9.95)],
  };
  for (
    const [mesh, spawn, at] of [[rooms, { box: [[0, -1, 0], [9, 1, 10]] }, [17, 0, 2]], [
      { shape: "sphere", radius: 10 },
      undefined,
      [0, 10, 0],
    ]]
  ) {
    const agents = [{ count: 60, spawn, goal: { at, radius: 1 } }];
    const { summary } = await walk({ mesh, agents, routing: { method: "harmonic" }, duration: 120 });
    assert.equal(summary.arrived, 60);
  }
});
