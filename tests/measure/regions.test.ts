import assert from "node:assert/strict";
import * as fc from "fast-check";
import { worldPosition } from "../../src/mesh/surface.ts";
import { createRegionTest } from "../../src/world/inside.ts";
import { surfaceAt } from "../../src/world/poses.ts";
import { worldOf } from "../world/kit.ts";
import { assertNear, frameWith, HEADER, measured, PLANE, storeys } from "./kit.ts";

const STRETCH = [{ type: "stretch", axis: "x", keyframes: [{ time: 0, amount: 0 }, { time: 1, amount: 0.5 }] }];

Deno.test("a region that the surface was not cut for is exact, still or deformed", async () => {
  const files = { "a.obj": "v 0 0 0\nv 0 0 10\nv 10 0 10\nv 10 0 0\ng left\nf 1 2 3\ng right\nf 1 3 4\n" };
  const depths = [
    [{ box: [[1.3, 0, 2.1], [6.7, 0, 8.2]] }, (x, z) => Math.min(x - 1.3, 6.7 - x, z - 2.1, 8.2 - z)],
    [{ at: [4, 0, 5], radius: 3 }, (x, z) => 3 - Math.hypot(x - 4, z - 5)],
    [{ part: "left" }, (x, z) => z - x],
  ];
  const part = fc.integer({ min: 1, max: 999 }).map((centimetres) => centimetres / 100);
  for (const deform of [[], STRETCH]) {
    const world = await worldOf({ mesh: "a.obj", agents: 1, deform }, files);
    for (const [region, depthAt] of depths) {
      const isInside = createRegionTest(world, HEADER, region);
      fc.assert(
        fc.property(part, part, (x, z) => {
          fc.pre(Math.abs(depthAt(x, z)) > 0.02);
          const point = world.navMesh.locate([x, 0, z]), at = worldPosition(surfaceAt(world, 1), point);
          return isInside(frameWith(world, at, { time: 1, face: point.face }), 0) === depthAt(x, z) > 0;
        }),
        { seed: 1, numRuns: 300 },
      );
      assert.equal(isInside(frameWith(world), 0), false);
    }
  }
});

Deno.test("a region has its true area, and its density and speed", async () => {
  const measure = {
    box: { box: [[0, 0, -1], [2.5, 0, 1]] },
    disc: { at: [-5, 0, 3], radius: 2 },
    dot: { at: [5.2, 0, 5.1], radius: 0.1 },
  };
  const world = await worldOf({ mesh: PLANE, agents: 1, measure });
  const { box, disc, dot } = measured(world, Array.from({ length: 20 }, (_, i) => [0.1 * i - 0.95, 0, 0]));
  assertNear(disc.area, 4 * Math.PI, 0.02);
  assertNear(dot.area, 0.01 * Math.PI, 1e-4);
  assert.deepEqual([box.area, box.density, box.series.density], [5, { mean: 0.1, max: 0.2 }, [0, 0.2]]);
  assertNear(box.speed.mean, 1, 0.01);
  assert.deepEqual([disc.density.max, disc.speed.mean], [0, null]);
});

Deno.test("a disc does not hold the storey above it", async () => {
  const measure = { disc: { at: [5, 0, 5], radius: 3 } };
  const world = await worldOf({ mesh: "a.obj", agents: 1, measure }, { "a.obj": storeys([0, 10], [1, 10]) });
  assert.deepEqual([0, 1].map((y) => measured(world, [[5, y, 5]]).disc.density.max > 0), [true, false]);
});
