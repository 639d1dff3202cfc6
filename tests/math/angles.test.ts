import assert from "node:assert/strict";
import * as fc from "fast-check";
import { quickAtan2 } from "../../src/math/angles.ts";

Deno.test("the quick arc tangent is that of Math, at any scale and on the axes", () => {
  const part = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.integer().map((whole) => whole / 2 ** 31));
  fc.assert(
    fc.property(part, part, fc.integer({ min: -30, max: 30 }), (y, x, power) => {
      assert.ok(Math.abs(quickAtan2(y * 10 ** power, x * 10 ** power) - Math.atan2(y, x)) < 3e-8);
    }),
    { seed: 1, numRuns: 5000 },
  );
});
