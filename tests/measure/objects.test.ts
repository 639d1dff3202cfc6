// Lines and regions among objects that move, and agents who jump.
import assert from "node:assert/strict";
import { createObserver } from "../../src/measure/observer.ts";
import { AgentState } from "../../src/recording/types.ts";
import { createRegionTest } from "../../src/world/inside.ts";
import { worldOf } from "../world/kit.ts";
import { assertNear, frameWith, HEADER } from "./kit.ts";

const across = (x) => ({ line: [[x, 0, 1], [x, 0, 5]] });
/** The ferry lies from x = 9 to 13 at first, and makes 10 m/s. */
const world = await worldOf({
  mesh: { shape: "floor", outline: [[0, 0], [8, 0], [8, 6], [0, 6]] },
  objects: [
    { name: "ferry", box: [4, 0.2, 4], keyframes: [{ time: 0, at: [11, -0.1, 3] }, { time: 1, at: [21, -0.1, 3] }] },
    { name: "island", box: [6, 1, 6], at: [26.5, -0.5, 3] },
  ],
  agents: [{ spawn: { positions: [[1, 0, 1]] }, abilities: { height: 1.8 } }],
  measure: {
    deck: { part: "ferry" },
    stern: { at: [10, 0, 3], radius: 0.5 },
    amidships: across(11),
    shore: across(24),
    inland: across(26),
  },
});

/** Each look has the time, x at that time, x of the agent's face at rest, and the state. */
const frames = (looks) =>
  looks.map(([time, x, rest, state = AgentState.walking]) =>
    frameWith(world, [x, state === AgentState.airborne ? 0.4 : 0, 3], {
      time,
      state,
      face: world.navMesh.locate([rest, 0, 3]).face,
    })
  );

function measure(looks) {
  const observer = createObserver(world, world.measurements, HEADER), all = frames(looks);
  for (const frame of all) observer.observe(frame);
  return observer.finish(all.at(-1));
}

Deno.test("one who stands on a moving object stays in its regions, has no speed and crosses no line", () => {
  const looks = [0, 1, 2, 3, 4].map((i) => [i / 10, 10 + i, 10]), { deck, stern, amidships } = measure(looks);
  assertNear(stern.density.mean, 1 / stern.area, 1e-4);
  assertNear(deck.speed.mean, 0, 0.01);
  assert.equal(amidships.count, 0);
  const regions = [{ part: "ferry" }, { at: [10, 0, 3], radius: 0.5 }, { part: "island" }], last = frames(looks).at(-1);
  assert.deepEqual(regions.map((region) => createRegionTest(world, HEADER, region)(last, 0)), [true, true, false]);
});

Deno.test("a walk on a moving object is measured without the ride, also at a crouch", () => {
  const { deck, amidships } = measure(
    [0, 1, 2, 3, 4].map((i) => [i / 10, 10.7 + 1.2 * i, 10.7 + 0.2 * i, AgentState.crouching]),
  );
  assertNear(deck.speed.mean, 2, 0.02);
  assert.deepEqual([amidships.forward, amidships.backward].sort(), [0, 1]);
  assertNear(amidships.first, 0.15, 0.01);
});

Deno.test("one who jumps is in no region, and crosses only the lines under the flight", () => {
  const { airborne } = AgentState;
  const looks = [[1, 22.7, 12.7], [1.1, 23.2, 12.7, airborne], [1.2, 23.8, 12.7, airborne], [1.3, 24.4, 24.4]];
  const { deck, amidships, shore, inland } = measure(looks);
  assertNear(deck.density.mean, 1 / 4 / deck.area, 1e-4);
  assert.deepEqual([amidships.count, shore.count, inland.count], [0, 1, 0]);
  assert.equal(createRegionTest(world, HEADER, { part: "ferry" })(frames(looks)[1], 0), false);
});
