import assert from "node:assert/strict";
import * as fc from "fast-check";
import { describeSurface } from "../../src/mesh/describe.ts";
import { crackWidth, repair } from "../../src/mesh/repair/repair.ts";
import { worldOf } from "../world/kit.ts";
import { box, ground, groupedObj, meshOf, moved, quad, turned } from "./level/solids.ts";

function mend(triangles) {
  const { surface, repairs } = repair(meshOf(triangles), crackWidth);
  return { ...describeSurface(surface), ...repairs };
}

/** A 20 m square in strips, each cut into tiles of its own width, so that no two strips share a vertex. */
const brickwork = (counts) =>
  counts.flatMap((count, row) =>
    Array.from({ length: count }, (_, i) => {
      const depth = 20 / counts.length;
      return ground(20 * i / count, depth * row, 20 * (i + 1) / count, depth * (row + 1));
    }).flat()
  );

Deno.test("T-junctions and cracks from rounding close, at any angle and place", async () => {
  const counts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 2, maxLength: 6 });
  const angle = fc.double({ min: 0, max: 3, noNaN: true });
  await fc.assert(
    fc.property(counts, angle, fc.constantFrom(0, 5412000), (counts, angle, far) => {
      let serial = 0;
      const jitter = (part) => Number((part + 3e-4 * Math.sin(serial++)).toFixed(3));
      const { components, borderLength, area } = mend(
        moved(turned(brickwork(counts), angle, [far, far]), ([x, y, z]) => [jitter(x), y, jitter(z)]),
      );
      assert.equal(components, 1);
      assert.ok(Math.abs(borderLength - 80) < 0.02 && Math.abs(area - 400) < 0.1, `${borderLength} m, ${area} m²`);
    }),
    { seed: 3, endOnFailure: true, numRuns: 100 },
  );
});

Deno.test("a gap of a centimetre is meant", () => {
  assert.equal(mend([...ground(0, 0, 100, 100), ...ground(100.01, 0, 200, 100)]).components, 2);
});

Deno.test("each kind of fault is counted, and a clean mesh has none", () => {
  const square = ground(0, 0, 10, 10), [[a, b, c], other] = square;
  const counts = (triangles) =>
    Object.entries(repair(meshOf(triangles), crackWidth).repairs).filter(([, count]) => count > 0);
  assert.deepEqual(counts(box([0, 0, 0], [1, 1, 1])), []);
  assert.deepEqual(counts([...square, [c, b, a]]), [["doubledFaces", 1]]);
  assert.deepEqual(counts([...square, [a, b, b]]), [["degenerateFaces", 1]]);
  assert.deepEqual(counts([[c, b, a], other]), [["flippedFaces", 1]]);
  assert.deepEqual(counts(brickwork([1, 3])), [["tJunctions", 2]]);
  assert.deepEqual(counts([[a, b, [10, 0, 10.0005]], other]), [["cracks", 1]]);
  assert.deepEqual(counts(ground(0, 0, 10, 0.05)), [["slivers", 2]]);
  assert.deepEqual(counts([...square, ...ground(10, 10, 20, 20)]), [["nonManifoldVertices", 1]]);
  assert.equal(mend([...square, ...quad(a, c, [10, 5, 10], [0, 5, 0])]).nonManifoldEdges, 1);
});

Deno.test("a plan in millimetres gets a warning, until it is scaled", async () => {
  const files = { "plan.obj": groupedObj({ plan: ground(0, 0, 43000, 12000) }) };
  const warningsOf = async (mesh) => (await worldOf({ mesh, agents: 1 }, files)).findings.warnings;
  assert.match((await warningsOf("plan.obj"))[0].hint, /scale: 0\.001/);
  assert.deepEqual(await warningsOf({ file: "plan.obj", scale: 0.001 }), []);
});

Deno.test("a bare mesh in millimetres, written to six digits, closes too", () => {
  const plan = moved(turned(brickwork([3, 7, 4]), 0.4), (at) => at.map((part) => +(1000 * part).toPrecision(6)));
  const { components, borderLength } = mend(plan);
  assert.equal(components, 1);
  assert.ok(Math.abs(borderLength - 80_000) < 1);
});

Deno.test("a bare strip that is 100,000 times as long as it is wide is not taken for a crack", () => {
  assert.equal(Math.round(mend(ground(0, 0, 100_000, 1)).area), 100_000);
});
