import assert from "node:assert/strict";
import { boundsOf, length, pointAt } from "../../../src/math/vector.ts";
import { meshArea } from "../../../src/mesh/mesh.ts";
import { vertexCount } from "../../../src/mesh/surface.ts";
import { weld } from "../../../src/mesh/weld.ts";
import { parseScenario } from "../../../src/scenario/parse.ts";
import { sourceMesh } from "../../../src/world/surface/source.ts";
import { assertNear, times } from "../awkward.ts";
import { normalsOf, smallestAngle, topologyOf, volumeOf } from "./measure.ts";

const FILE = new TextEncoder().encode("v 1 0 0\nv 3 0 0\nv 1 1 0\nv 99 99 99\nf 1 2 3");
const meshFor = async (settings) =>
  sourceMesh(await parseScenario(`agents: 1\nmesh: { ${settings} }`, "a.yaml", () => FILE));
const reachOf = (mesh) => Math.max(...times(vertexCount(mesh), (vertex) => length(pointAt(mesh.positions, vertex))));

const ROOM = "shape: floor, outline: [[0, 0], [5, 0], [10, 0], [10, 8], [0, 8], [0, 0]]";
const PILLARS = "holes: [[[1, 1], [2, 1], [2, 2], [1, 2]], [[4, 1], [4, 2], [6, 2], [6, 1]]]";

// The lattice has a handle for each independent loop of its struts.
const latticeEuler = (cells) => 2 * ((cells + 1) ** 3 - 3 * cells * (cells + 1) ** 2);

/** Settings, Euler characteristic, borders. */
const TOPOLOGIES = [
  ["shape: plane", 1, 1],
  [`${ROOM}, ${PILLARS}`, -1, 3],
  ["shape: sphere, detail: 0", 2, 0],
  ...["sphere", "blob", "waves", "meteorite"].map((shape) => [`shape: ${shape}, detail: 4`, 2, 0]),
  ["shape: torus", 0, 0],
  ["shape: torus, segments: 8", 0, 0],
  ["shape: knot", 0, 0],
  ["shape: knot, p: 3, q: 4, tube: 2, segments: 200", 0, 0],
  ["shape: moebius", 0, 1],
  ["shape: moebius, segments: 8", 0, 1],
  ["shape: costa", -3, 3],
  ["shape: costa, segments: 24", -3, 3],
  ...[1, 2, 3].map((cells) => [`shape: lattice, cells: ${cells}, segments: ${16 * cells}`, latticeEuler(cells), 0]),
];

for (const [settings, euler, borders] of TOPOLOGIES) {
  Deno.test(`{ ${settings.slice(0, 50)} } has its topology, faces out, and needs no repair`, async () => {
    const mesh = await meshFor(settings), oneSided = settings.includes("moebius");
    assert.deepEqual(topologyOf(mesh), {
      euler,
      borders,
      sides: oneSided ? 1 : 2,
      manifold: true,
      woundAlike: !oneSided,
    });
    const welded = weld(mesh);
    assert.deepEqual([welded.positions.length, welded.triangles.length], [
      mesh.positions.length,
      mesh.triangles.length,
    ]);
    assert.ok(smallestAngle(mesh) > 7, `${smallestAngle(mesh)}`);
    if (borders === 0) assert.ok(volumeOf(mesh) > 0);
    if (/plane|floor/.test(settings)) assert.ok(normalsOf(mesh).every(([, y]) => y > 0));
  });
}

Deno.test("shapes have the area of their formulas", async () => {
  const integral = (valueAt) => times(200, (i) => valueAt((i + 0.5) / 200)).reduce((sum, value) => sum + value) / 200;
  const turn = 2 * Math.PI, knotLength = integral((t) => turn * 20 / 3 * Math.hypot(2 * (2 + Math.cos(turn * t)), 3));
  const band = integral((t) => integral((s) => Math.hypot(20 + 10 * (s - 0.5) * Math.cos(Math.PI * t), 5 * (s - 0.5))));
  const cases = [
    ["shape: plane, width: 3, depth: 7", 21],
    [`${ROOM}, ${PILLARS}`, 77],
    ["shape: sphere, radius: 3", 2 * turn * 9],
    ["shape: torus", turn * 20 * turn * 8],
    ["shape: knot", knotLength * turn * 4],
    ["shape: moebius", turn * 10 * band],
  ];
  for (const [settings, area] of cases) assertNear(meshArea(await meshFor(settings)) / area, 1, 0.004);
});

Deno.test("Costa's surface and the lattice reach their radius, and the balls stay about it", async () => {
  for (const shape of ["costa", "lattice"]) {
    assertNear(reachOf(await meshFor(`shape: ${shape}, radius: 7, segments: 32`)), 7, 1e-4);
  }
  for (const shape of ["blob", "waves", "meteorite"]) {
    const mesh = await meshFor(`shape: ${shape}, radius: 7, detail: 4`),
      ballRadius = Math.cbrt(volumeOf(mesh) * 0.75 / Math.PI);
    assertNear(ballRadius, 7, 0.7);
    assert.ok(reachOf(mesh) > 1.04 * ballRadius);
  }
});

Deno.test("Costa's surface is minimal: pushing it about does not change its area at first", async () => {
  const mesh = await meshFor("shape: costa, radius: 1, segments: 64"), area = meshArea(mesh);
  // A smooth push that is zero at the rim.
  for (const axis of [0, 1, 2]) {
    const positions = mesh.positions.slice();
    for (let vertex = 0; vertex < vertexCount(mesh); vertex++) {
      const point = pointAt(mesh.positions, vertex);
      positions[3 * vertex + axis] += 1e-6 * point[axis] * (1 - length(point) ** 2);
    }
    assertNear((meshArea({ ...mesh, positions }) - area) / 1e-6 / area, 0, 0.005);
  }
});

Deno.test("a shape that cannot be built is refused at its setting", async () => {
  const cases = [
    ["shape: floor, outline: [[0, 0], [4, 4], [4, 0], [0, 4]]", /the outline crosses or touches itself/],
    ["shape: floor, outline: [[0, 0], [1, 0], [2, 0]]", /the outline crosses or touches itself/],
    ["shape: floor, outline: [[0, 0], [0, 0], [2, 0]]", /at least 3 different corners/],
    [`${ROOM}, holes: [[[-1, 1], [2, 1], [2, 2]]]`, /hole 1 crosses the outline/],
    [`${ROOM}, holes: [[[20, 1], [22, 1], [22, 2]]]`, /hole 1 lies outside/],
    [`${ROOM}, holes: [[[1, 1], [9, 1], [9, 7]], [[7, 2], [8, 2], [8, 3]]]`, /hole 2 lies inside hole 1/],
    ["shape: knot, tube: 15", /inside out/],
    ["shape: knot, p: 2, q: 4", /shares a factor/],
    ["shape: torus, tube: 20", /no hole/],
    ["shape: moebius, width: 40", /meets itself/],
  ];
  for (const [settings, pattern] of cases) {
    await assert.rejects(meshFor(settings), {
      name: "InputError",
      message: new RegExp(`^a\\.yaml:2:\\d+: .*${pattern.source}`),
    });
  }
});

Deno.test("a mesh is scaled about its origin, and its size ignores stray points", async () => {
  const boxOf = async (settings) => boundsOf((await meshFor(`file: a.obj, ${settings}`)).positions.subarray(0, 9));
  assert.deepEqual(await boxOf("size: 10"), [[5, 0, 0], [15, 5, 0]]);
  assert.deepEqual(await boxOf("scale: [2, 3, 4]"), [[2, 0, 0], [6, 3, 0]]);
});
