// Traced paths: against closed forms, and on fields that are wrong on purpose.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { pointGoal } from "../../src/commands/route/goal.ts";
import { survey } from "../../src/commands/route/route.ts";
import { bareTerrain } from "../../src/commands/route/surface.ts";
import { randomStream } from "../../src/math/random.ts";
import { distance, mix } from "../../src/math/vector.ts";
import { connect } from "../../src/mesh/connect.ts";
import { faceCount, worldPosition } from "../../src/mesh/surface.ts";
import { Field } from "../../src/routing/field.ts";
import { marching } from "../../src/routing/marching.ts";
import { inEveryFace, inFace } from "../../src/routing/trace-edges.ts";
import { pullTaut } from "../../src/routing/trace-taut.ts";
import { tracePath } from "../../src/routing/trace.ts";
import { repaired } from "../../src/world/surface/base.ts";
import { sourceMesh } from "../../src/world/surface/source.ts";
import { scenarioOf } from "../support/run.ts";
import { rectangle } from "./plans.ts";

const shape = async (mesh) => repaired(await sourceMesh(await scenarioOf({ mesh, agents: 1 })), { file: "" }).surface;
const routesOn = (terrain, to, from) => survey(terrain, { to, from }).found.routes;
const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
const HALL = { shape: "floor", outline: rectangle(0, 0, 30, 20), holes: [rectangle(12, 6, 18, 15)] };

Deno.test("on a plane, distances and paths are straight between any two points", async () => {
  const terrain = bareTerrain(await shape({ shape: "floor", outline: rectangle(0, 0, 16, 8) }), "marching");
  // Quarters fall on vertices, edges and borders, and the small offsets inside faces.
  const part = (most) =>
    fc.tuple(fc.integer({ min: 0, max: 4 * most }), fc.constantFrom(0, 0, 1e-7, 0.037))
      .map(([quarters, offset]) => Math.min(most, quarters / 4 + offset));
  const point = fc.tuple(part(16), fc.constant(0), part(8));
  await fc.assert(
    fc.property(point, fc.array(point, { minLength: 5, maxLength: 5 }), (to, from) => {
      for (const route of routesOn(terrain, to, from)) {
        // A front that runs along the border from a goal on it takes the border's vertices for corners.
        const isOnBorder = to[0] % 16 < 1e-3 || to[2] % 8 < 1e-3, straight = distance(route.from, to);
        near(route.distance, straight, 2e-3 + (isOnBorder ? 0.01 * straight : 0));
        near(route.length, distance(route.from, to), 1e-3);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

Deno.test("a path bends at the corners of a wall, and a harmonic one swings wide of them", async () => {
  const surface = await shape(HALL), ends = [[26, 0, 10], [[4, 0, 10]]], shortest = 6 + 2 * Math.hypot(8, 4);
  for (const method of ["marching", "dijkstra"]) {
    near(routesOn(bareTerrain(surface, method), ...ends)[0].length, shortest, 1e-6);
  }
  const [{ points }] = routesOn(bareTerrain(surface, "harmonic"), ...ends);
  assert.ok(points.every(([x, , z]) => Math.hypot(Math.max(12 - x, 0, x - 18), Math.max(6 - z, 0, z - 15)) > 1));
});

Deno.test("a path over a cube unfolds to a straight line, however its faces are wound", () => {
  const positions = Float64Array.from({ length: 24 }, (_, i) => Math.floor(i / 3) >> i % 3 & 1);
  const quads = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];
  const triangles = Uint32Array.from(quads.flatMap(([a, b, c, d]) => [a, b, c, a, d, c]));
  const terrain = bareTerrain(connect({ positions, triangles }), "marching");
  near(routesOn(terrain, [0, 0, 0], [[1, 1, 1]])[0].length, Math.sqrt(5), 1e-6);
  near(routesOn(terrain, [0.4, 0, 0.3], [[0.6, 0.2, 0]])[0].length, Math.hypot(0.2, 0.5), 1e-6);
});

Deno.test("every method's path keeps to the surface, from the start to the goal", async () => {
  for (const mesh of [{ shape: "moebius" }, { shape: "torus" }, HALL]) {
    const surface = await shape(mesh), random = randomStream(3);
    const draw = () =>
      worldPosition(surface, { face: Math.floor(random() * faceCount(surface)), u: random() / 2, v: random() / 2 });
    for (const method of ["marching", "dijkstra", "exact", "parametric", "harmonic"]) {
      const terrain = bareTerrain(surface, method), to = draw();
      for (const { from, points } of routesOn(terrain, to, [draw(), draw(), draw()])) {
        near(distance(points[0], from) + distance(points.at(-1), to), 0, 1e-3);
        for (let k = 1; k < points.length; k++) {
          const middle = mix(points[k - 1], points[k], 0.5);
          near(distance(worldPosition(terrain.graph, terrain.locate(middle)), middle), 0, 1e-4);
        }
      }
    }
  }
});

Deno.test("tracing reaches the goal face by face, even through a field of noise", async () => {
  const terrain = bareTerrain(await shape(HALL), "marching"), { graph, layer, locate } = terrain;
  const { seeds, finish } = pointGoal(terrain, locate([26, 0, 10.1])), field = new Field(graph);
  const target = { seeds: new Set(seeds.map(({ vertex }) => vertex)), finish };
  for (let seed = 0; seed < 30; seed++) {
    const random = randomStream(seed);
    marching(field.start(layer.walkability, seeds));
    field.heading.set(field.heading.map(() => random() < 0.1 ? NaN : 7 * random()));
    if (seed % 2) field.distance.set(field.distance.map(() => Math.round(5 * random())));
    const traced = tracePath(field, target, locate([10 * random(), 0, 20 * random()]));
    for (const path of [traced, pullTaut(graph, traced, () => true)]) {
      near(distance(worldPosition(graph, path.at(-1)), [26, 0, 10.1]), 0, 1e-9);
      path.slice(1).forEach((point, k) => {
        assert.ok(inEveryFace(graph, path[k]).some(({ face }) => inFace(graph, point, face)), `seed ${seed}`);
      });
    }
  }
});

Deno.test("a bare mesh gives the same distances in any units", async () => {
  const { positions, ...ball } = await shape({ shape: "sphere", detail: 2 });
  const ends = [0, 40, 90, 130].map((vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 3)]);
  const [whole, ...others] = [1, 1e-4, 1e3].map((scale) => {
    const terrain = bareTerrain({ ...ball, positions: positions.map((part) => part * scale) }, "exact");
    const [to, ...from] = ends.map((end) => end.map((part) => part * scale));
    return routesOn(terrain, to, from).map((route) => route.distance / scale);
  });
  for (const scaled of others) scaled.forEach((found, i) => near(found / whole[i], 1, 1e-7));
});

Deno.test("distances are right on a mesh of many slivers, as CAD writes a pipe", () => {
  const sides = 1200, at = (turn, y) => [Math.cos(turn), y, Math.sin(turn)];
  const positions = Float64Array.from(
    Array.from({ length: 2 * sides }, (_, i) => at(2 * Math.PI * (i >> 1) / sides, i % 2 / 2)).flat(),
  );
  const triangles = Uint32Array.from(
    Array.from({ length: sides }, (_, i) => [0, 1, 2, 2, 1, 3].map((k) => (2 * i + k) % (2 * sides))).flat(),
  );
  const terrain = bareTerrain(connect({ positions, triangles }), "dijkstra");
  near(routesOn(terrain, at(0, 0.25), [at(0.1, 0.25)])[0].distance, 0.1, 0.03);
});

Deno.test("a point on an edge does not lie on another edge that has the same ends", () => {
  // Four faces meet at the edge from 0 to 1, and are joined in pairs.
  const graph = {
    triangles: Uint32Array.of(0, 1, 2, 1, 0, 3, 0, 1, 4, 1, 0, 5),
    twins: Int32Array.of(3, -1, -1, 0, -1, -1, 9, -1, -1, 6, -1, -1),
  };
  const onEdge = { face: 0, u: 0.25, v: 0 };
  assert.deepEqual(inFace(graph, onEdge, 1), { face: 1, u: 0.75, v: 0 });
  assert.equal(inFace(graph, onEdge, 2), undefined);
  assert.deepEqual(inFace(graph, { face: 0, u: 1, v: 0 }, 2), { face: 2, u: 1, v: 0 });
});
