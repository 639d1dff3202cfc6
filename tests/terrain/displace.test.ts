import assert from "node:assert/strict";
import * as fc from "fast-check";
import { BoxGeometry, PlaneGeometry, SphereGeometry, Triangle, Vector3 } from "three";
import { areaNormal, meshArea } from "../../src/mesh/mesh.ts";
import { mendedWithUvs } from "../../src/terrain/displace-mend.ts";
import { displace, subdivide } from "../../src/terrain/displace.ts";
import { createChooser, MOST_ERROR } from "../../viewer/displacement/detail.ts";
import { seeded } from "../recording/fixtures.ts";

function refuse(path, message) {
  throw new Error(`${path}: ${message}`);
}

/** These geometries double their vertices at seams and hard edges. */
const meshOf = ({ index, attributes: { position, uv } }) => ({
  positions: Float64Array.from(position.array),
  triangles: Uint32Array.from(index.array),
  uvs: Float32Array.from([...index.array].flatMap((vertex) => [uv.getX(vertex), 1 - uv.getY(vertex)])),
});

/** It faces up, and x and z are u and v times `side`. */
const square = (side) => meshOf(new PlaneGeometry(side, side).rotateX(-Math.PI / 2).translate(side / 2, 0, side / 2));

const imageOf = (width, height, valueAt) => ({
  width,
  height,
  values: Float32Array.from({ length: width * height }, (_, i) => valueAt(i % width, Math.floor(i / width))),
});

/** The edges that no face runs along the other way. None may be run twice the same way. */
function openEdges(triangles) {
  const edges = [...triangles].map((from, i) => [from, triangles[i - i % 3 + (i + 1) % 3]]);
  const keys = new Set(edges.map(String));
  assert.equal(keys.size, edges.length);
  return edges.filter(([from, to]) => !keys.has(`${to},${from}`));
}

/** The height of a mesh over each point (x + 0.5, z + 0.5) of a square of `side` metres. */
function heightsOver({ positions, triangles }, side) {
  const heights = new Float64Array(side * side).fill(NaN), weights = new Vector3();
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = [0, 1, 2].map((k) => new Vector3().fromArray(positions, 3 * triangles[at + k]));
    const plan = new Triangle(...corners.map((corner) => corner.clone().setY(0)));
    const xs = corners.map(({ x }) => x), zs = corners.map(({ z }) => z);
    for (let z = Math.floor(Math.min(...zs)); z < Math.max(...zs) - 1e-3; z++) {
      for (let x = Math.floor(Math.min(...xs)); x < Math.max(...xs) - 1e-3; x++) {
        plan.getBarycoord(new Vector3(x + 0.5, 0, z + 0.5), weights);
        if (Math.min(...weights) > -1e-5) heights[side * z + x] = weights.dot(new Vector3(...corners.map((c) => c.y)));
      }
    }
  }
  return heights;
}

Deno.test("a square gets a vertex for each texel, raised by the image with its top row at v = 0", () => {
  const image = imageOf(16, 16, (x, y) => (x + 3 * y) / 60), mesh = displace(square(16), image, { amount: 6 }, refuse);
  assert.equal(mesh.positions.length / 3, 17 * 17);
  const heights = heightsOver(mesh, 16);
  for (let z = 1; z < 15; z++) {
    for (let x = 1; x < 15; x++) assert.ok(Math.abs(heights[16 * z + x] - (x + 3 * z) / 10) < 1e-5);
  }
  for (let face = 0; face < mesh.triangles.length / 3; face++) assert.ok(areaNormal(mesh, face)[1] > 0);
});

Deno.test("a closed mesh stays closed at every level of detail, whatever its seams", () => {
  const shapes = [meshOf(new BoxGeometry(2, 3, 4)), meshOf(new SphereGeometry(2, 5, 3))];
  const size = fc.integer({ min: 1, max: 14 }), tolerances = fc.constantFrom(undefined, 0.05, 0.3);
  const property = fc.property(fc.constantFrom(...shapes), fc.nat(), size, size, tolerances, (shape, seed, ...rest) => {
    const [width, height, tolerance] = rest, random = seeded(seed + 1), image = imageOf(width, height, random);
    // Every edge is a seam, with another length on each side, and the map is tiled.
    const mesh = { ...shape, uvs: shape.uvs.map(() => 2 * random() - 0.5) }, options = { amount: 0.5, tolerance };
    const { positions, triangles } = displace(mesh, image, options, refuse);
    assert.deepEqual(openEdges(triangles), []);
    assert.equal(positions.length / 3 - triangles.length / 6, 2);
    assert.ok(positions.every(Number.isFinite));
    const choose = createChooser(subdivide(mesh, image, options, refuse));
    for (const pixelSize of [0.02, 0.2]) {
      const drawn = choose([3, 4 * random(), 0], pixelSize).triangles;
      assert.deepEqual(openEdges(drawn), []);
      assert.ok(drawn.length <= triangles.length);
    }
  });
  fc.assert(property, { seed: 42, numRuns: 25 });
});

Deno.test("white moves a sphere out along its normals, and a negative amount moves it in", () => {
  for (const amount of [1, -1]) {
    const { positions } = displace(meshOf(new SphereGeometry(5, 32, 16)), imageOf(64, 64, () => 1), { amount }, refuse);
    for (let i = 0; i < positions.length; i += 3) {
      assert.ok(Math.abs(Math.hypot(...positions.subarray(i, i + 3)) - 5 - amount) < 0.06);
    }
  }
});

Deno.test("a tolerance spares flat ground, keeps a hill within it, and does not miss one bright texel", () => {
  const hill = imageOf(64, 64, (x, y) => Math.exp(-((x - 20) ** 2 + (y - 40) ** 2) / 80));
  const mesh = displace(square(64), hill, { amount: 3, tolerance: 0.05 }, refuse);
  assert.ok(mesh.triangles.length / 3 < 64 * 64 / 4);
  heightsOver(mesh, 64).forEach((height, i) => assert.ok(Math.abs(height - 3 * hill.values[i]) <= 0.05));
  const spike = imageOf(64, 64, (x, y) => +(x === 37 && y === 11)), options = { amount: 1, tolerance: 0.05 };
  assert.ok(heightsOver(displace(square(64), spike, options, refuse), 64)[64 * 11 + 37] >= 0.25);
  assert.equal(displace(square(64), imageOf(64, 64, () => 0.5), options, refuse).triangles.length, 6);
});

Deno.test("pieces keep their part", () => {
  const parts = { ofFace: Uint32Array.of(1, 0), names: [["far"], ["near"]] };
  const mesh = displace({ ...square(8), parts }, imageOf(8, 8, () => 0), { amount: 1 }, refuse);
  assert.deepEqual(mesh.parts.names, parts.names);
  assert.ok(Math.abs(meshArea(mesh) - 64) < 1e-6);
  mesh.parts.ofFace.forEach((label, face) => {
    const corners = [...mesh.triangles.subarray(3 * face, 3 * face + 3)];
    const sum = corners.reduce((sum, vertex) => sum + mesh.positions[3 * vertex] + mesh.positions[3 * vertex + 2], 0);
    assert.equal(label, +(sum / 3 < 8));
  });
});

Deno.test("missing, broken and boundless UVs are refused", () => {
  const mesh = square(1), image = imageOf(64, 64, () => 0);
  const withUvs = (uvs, tolerance) => () => displace({ ...mesh, uvs }, image, { amount: 1, tolerance }, refuse);
  assert.throws(withUvs(undefined), /displace: the mesh has no texture coordinates/);
  assert.throws(withUvs(mesh.uvs.with(3, NaN)), /are not numbers/);
  assert.throws(withUvs(mesh.uvs.map((value) => 40 * value)), /more than 4,000,000 triangles/);
  assert.throws(withUvs(mesh.uvs.map((value) => 1e37 * value), 0.1), /cover more than/);
});

Deno.test("what is drawn gets finer nearby, and is within a pixel of what is walked", () => {
  const image = imageOf(64, 64, (x, y) => 0.5 + 0.4 * Math.sin(x / 5) * Math.cos(y / 7)), options = { amount: 4 };
  const walked = displace(square(64), image, options, refuse), truth = heightsOver(walked, 64), pixelSize = 0.004;
  const choose = createChooser(subdivide(square(64), image, options, refuse));
  const counts = [5000, 400, 100, 6].map((height) => {
    const { triangles } = choose([0, height, 0], pixelSize);
    heightsOver({ positions: walked.positions, triangles }, 64).forEach((drawn, i) => {
      const away = Math.hypot(i % 64, height - drawn, i / 64);
      assert.ok(Math.abs(drawn - truth[i]) <= MOST_ERROR * pixelSize * away);
    });
    return triangles.length / 3;
  });
  assert.equal(counts[0], 2);
  counts.slice(1).forEach((count, i) => assert.ok(count > counts[i], String(counts)));
});

Deno.test("a crack, a T-junction and a face that is wound the other way do not show after displacing", () => {
  const points = [[0, 0], [16, 0], [16, 16], [0, 16], [5, 5], [16.0003, 16]];
  const triangles = Uint32Array.of(0, 3, 2, 0, 1, 4, 4, 5, 1);
  const mesh = {
    positions: Float64Array.from(points.flatMap(([x, z]) => [x, 0, z])),
    triangles,
    uvs: Float32Array.from([...triangles].flatMap((vertex) => points[vertex].map((part) => part / 16))),
    parts: { names: [["west"], ["east"]], ofFace: Uint32Array.of(0, 1, 1) },
  };
  const image = imageOf(16, 16, (x, y) => (x + 2 * y) / 48);
  const { positions, triangles: fine, parts } = displace(mendedWithUvs(mesh, 1), image, { amount: 48 }, refuse);
  const isOnRim = (vertex) => [0, 2].some((axis) => Math.abs(positions[3 * vertex + axis] - 8) > 7.99);
  assert.ok(openEdges(fine).flat().every(isOnRim));
  fine.forEach((vertex, corner) => {
    const [x, y, z] = positions.subarray(3 * vertex), inside = (part) => Math.min(15, Math.max(0, part - 0.5));
    assert.ok(Math.abs(y - inside(x) - 2 * inside(z)) < 0.01, `${y} at ${x}, ${z}`);
    if (Math.abs(x - z) > 0.01) assert.equal(parts.ofFace[Math.floor(corner / 3)], +(x > z));
  });
});
