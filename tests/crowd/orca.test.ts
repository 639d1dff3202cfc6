import assert from "node:assert/strict";
import { openGpu } from "../../src/gpu/device.ts";
import { randomStream } from "../../src/math/random.ts";
import { solveOnGpu } from "./orca-kernel.ts";
import { constraintFor, leastViolation, minus, nearestAllowed, polar, size, worstViolation } from "./orca-reference.ts";

const TIMES = { step: 0.05, horizon: 2 };
const body = (position, velocity = [0, 0]) => ({ position, velocity, radius: 0.25 });
const agent = (changes) => ({ ...body([0, 0]), preferred: [1, 0], topSpeed: 1.5, neighbours: [], ...changes });
const wall = (normal, bound) => ({ normal, bound });

const KNOWN = {
  "alone": [{}, [1, 0]],
  "a neighbour behind": [{ neighbours: [body([-1, 0])] }, [1, 0]],
  // Its half of a gap of 2 m, in 2 s.
  "a neighbour ahead": [{ neighbours: [body([2.5, 0])] }, [0.5, 0]],
  "following at one speed": [{ velocity: [1, 0], neighbours: [body([0.6, 0], [1, 0])] }, [1, 0]],
  // The cone's legs are at 30°. Each takes half of the way from (2, 0) to the right leg.
  "head-on": [{ velocity: [1, 0], neighbours: [body([1, 1e-6], [-1, 0])] }, [0.75, -Math.sqrt(3) / 4]],
  // Its half of 0.1 m, in one step.
  "overlapping": [{ preferred: [0, 0.5], neighbours: [body([0.4, 0])] }, [-1, 0.5]],
  "overlapping too far for one step": [{ neighbours: [body([0, 0.1])] }, [0, -1.5]],
  "pressed from three sides": [{ neighbours: [0, 1, 2].map((i) => body(polar(i * 2 * Math.PI / 3, 0.4))) }, [0, 0]],
  "along a wall": [{ preferred: [1, 1], walls: [wall([0, -1], -0.2)] }, [1, 0.2]],
  "in a corner": [{ preferred: [1, 1], walls: [wall([0, -1], -0.2), wall([-1, 0], 0)] }, [0, 0.2]],
  "pressed into a sharp corner": [
    { neighbours: [body([-0.1, 0])], walls: [wall(polar(1.8), 0), wall(polar(-1.8), 0)] },
    [0, 0],
  ],
  "between two walls that touch it": [{ preferred: [-1, 1], walls: [wall([0, -1], 0), wall([0, 1], 0)] }, [-1, 0]],
  "pressed into a corner": [
    { neighbours: [body([-0.2, -0.2])], walls: [wall([0, -1], 0), wall([-1, 0], 0)] },
    [0, 0],
  ],
};

Deno.test("ORCA gives the known answers", async () => {
  await using gpu = await openGpu();
  const results = await solveOnGpu(gpu, Object.values(KNOWN).map(([changes]) => agent(changes)), TIMES);
  Object.entries(KNOWN).forEach(([name, [, expected]], i) =>
    assert.ok(size(minus(results[i].velocity, expected)) < 1e-3, `${name}: ${results[i].velocity}`)
  );
});

/** On a grid, many constraints are parallel or the same. */
function randomCase(index, isOnGrid) {
  const random = randomStream(7, index), spread = [0.7, 1.5, 4][index % 3], topSpeed = 0.5 + 2 * random();
  const angle = () => 2 * Math.PI * (isOnGrid ? Math.floor(8 * random()) / 8 : random());
  const within = (most) => polar(angle(), most * Math.sqrt(random()));
  const moving = (position) => ({ position, velocity: within(isOnGrid ? 0 : 1.5), radius: 0.15 + 0.2 * random() });
  const some = (most, make) => Array.from({ length: Math.floor((most + 1) * random()) }, make);
  return {
    ...moving([0, 0]),
    preferred: within(topSpeed),
    topSpeed,
    neighbours: some(10, () => moving(within(spread))),
    walls: some(index % 2 * 4, () => wall(polar(angle()), -Math.max(0, random() - 0.3))),
  };
}

for (const isOnGrid of [false, true]) {
  Deno.test(`the solver agrees with brute force on ${isOnGrid ? "parallel" : "random"} constraints`, async () => {
    await using gpu = await openGpu();
    const cases = Array.from({ length: 1500 }, (_, index) => randomCase(index, isOnGrid));
    const results = await solveOnGpu(gpu, cases, TIMES), faults = [];
    let feasible = 0;
    cases.forEach((each, index) => {
      const { velocity, isCapped } = results[index], { walls, preferred, topSpeed } = each;
      const check = (name, amount, most) => amount <= most || faults.push(`case ${index}: ${name} by ${amount}`);
      const lines = each.neighbours.map((other) => constraintFor(each, other, TIMES));
      const best = nearestAllowed([...lines, ...walls], preferred, topSpeed);
      check("capped", +isCapped, 0);
      check("too fast", size(velocity) - topSpeed, 1e-5);
      check("into a wall", worstViolation(walls, velocity), 1e-3);
      if (best) check("off", size(minus(velocity, best)), 1e-3);
      else {
        const excess = worstViolation(lines, velocity) - leastViolation(lines, walls, topSpeed);
        check("worse", excess, walls.length > 0 ? 0.01 : 1e-3);
      }
      feasible += best ? 1 : 0;
    });
    assert.deepEqual(faults.slice(0, 12), [], `${faults.length} faults: ${faults.slice(0, 12).join("\n")}`);
    assert.ok(feasible > 300 && feasible < 1200, `${feasible} cases are feasible`);
  });
}
