// What a level's floors leave out, and what they bridge.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { connect } from "../../../src/mesh/connect.ts";
import { describeSurface } from "../../../src/mesh/describe.ts";
import { floorsOf } from "../../../src/mesh/level/level.ts";
import { meshArea } from "../../../src/mesh/mesh.ts";
import { findUnreachable } from "../../../src/navigation/reach.ts";
import { prepareWorld } from "../../../src/simulation/prepare.ts";
import { positionOf, run, scenarioOf } from "../../support/run.ts";
import { box, ground, groupedObj, meshOf, quad, turned } from "./solids.ts";

const RULES = { up: "y", maxSlope: 45, maxStep: 0.4, maxGap: 0.1, headroom: 1.8, radius: 0.25 };
const floorsIn = (triangles, rules) => connect(floorsOf(meshOf(triangles), { ...RULES, ...rules }).floors);
const figuresOf = (triangles, rules) => describeSurface(floorsIn(triangles, rules));
const between = (low, high) => fc.integer({ min: 1000 * low, max: 1000 * high }).map((value) => value / 1000);
const HALL = ground(0, 0, 10, 6);
/** An upright rod of 24 sides. */
const rod = (x, z, radius, height) =>
  Array.from({ length: 24 }, (_, i) => {
    const [a, b] = [i, i + 1].map((
      k,
    ) => [x + radius * Math.cos(k * Math.PI / 12), z + radius * Math.sin(k * Math.PI / 12)]);
    return quad([a[0], 0, a[1]], [a[0], height, a[1]], [b[0], height, b[1]], [b[0], 0, b[1]]);
  }).flat();

/** What `check` says of a walk from x = 1 to x = 9, or undefined if there is a way. */
async function whyNot(level, { height = 0, angle = 0, mesh, group } = {}) {
  const at = (point) => turned([[point]], angle)[0][0];
  const agents = [{ spawn: { positions: [at([1, 0, 3])] }, goal: { at: at([9, height, 3]), radius: 0.3 }, ...group }];
  const settings = { mesh: { file: "a.obj", maxSlope: 45, maxStep: 0.4, ...mesh }, agents };
  const world = await prepareWorld(
    await scenarioOf(settings, { "a.obj": groupedObj({ level: turned(level, angle) }) }),
  );
  return findUnreachable(world)[0]?.hint;
}

Deno.test("a thicket of rods takes a few faces, and small things on a floor take none", () => {
  const thicket = Array.from({ length: 49 }, (_, i) => rod(4 + 0.15 * (i % 7), 2 + 0.15 * Math.floor(i / 7), 0.02, 1))
    .flat();
  assert.ok(floorsIn([...HALL, ...thicket]).triangles.length / 3 < 40);
  const litter = Array.from({ length: 30 }, (_, i) => box([1 + 0.25 * i, 0, 3], [1.05 + 0.25 * i, 0.03, 3.05])).flat();
  assert.equal(floorsIn([...HALL, ...litter]).triangles.length / 3, 2);
});

Deno.test("a mosaic of stones that are smaller than a foot is still a floor", () => {
  const stones = Array.from({ length: 400 }, (_, i) => {
    const [x, z] = [0.12 * (i % 20), 0.12 * Math.floor(i / 20)];
    return ground(x, z, x + 0.1, z + 0.1);
  }).flat();
  const { components, area } = figuresOf(stones);
  assert.ok(components === 1 && area > 0.9 * 2.38 ** 2, `${components} parts of ${area} m²`);
});

Deno.test("an island that nobody fits on is dropped", () => {
  const wall = (width) => figuresOf([...HALL, ...box([4, 0, 1], [4 + width, 2, 5])]).components;
  assert.deepEqual([wall(0.2), wall(0.6)], [1, 2]);
});

Deno.test("among clutter at any angle, a gap that an agent fits stays open, and a narrower one shut", async () => {
  const holds = async (angle, width, spacing, radius) => {
    const bars = Array.from({ length: Math.ceil(3.2 / spacing) }, (_, i) => width / 2 + radius + i * spacing);
    const fence = bars.flatMap((offset) => [-1, 1].flatMap((side) => rod(5, 3 + side * offset, radius, 2)));
    assert.equal(await whyNot([...HALL, ...fence], { angle }) === undefined, width > 0.5);
  };
  const widths = fc.oneof(between(0.535, 0.6), between(0.3, 0.48));
  await fc.assert(fc.asyncProperty(between(0, 6), widths, between(0.05, 0.45), between(0.005, 0.1), holds), {
    seed: 1,
    numRuns: 25,
    endOnFailure: true,
    unbiased: true,
  });
});

Deno.test("a crack up to `maxGap` is bridged, unless something stands in it", async () => {
  const holds = async (angle, gap, rise) => {
    const slabs = [...box([0, -0.2, 0], [5, 0, 6]), ...box([5 + gap, -0.2, 0], [10, rise, 6])], x = 5 + gap / 2;
    const { components, borderLength } = figuresOf(turned(slabs, angle));
    assert.ok(
      components === 1 && borderLength < 32.1 + 2 * rise,
      `${components} parts with ${borderLength} m of border`,
    );
    const pane = quad([x, 0, -1], [x, 0, 7], [x, 2, 7], [x, 2, -1]),
      rail = box([x - 0.005, 1, -1], [x + 0.005, 1.05, 7]);
    for (const bar of [pane, rail]) assert.equal(figuresOf(turned([...slabs, ...bar], angle)).components, 2);
    assert.equal(await whyNot([...slabs, ...rod(x, 3, 0.01, 2)], { angle, height: rise }), undefined);
  };
  await fc.assert(fc.asyncProperty(between(0, 6), between(0.02, 0.1), between(0, 0.3), holds), {
    seed: 2,
    numRuns: 20,
    endOnFailure: true,
    unbiased: true,
  });
});

Deno.test("tiles with cracks between them leave no pole where the cracks cross", () => {
  const tiles = [0, 1, 2].flatMap((x) => [0, 1, 2].flatMap((z) => ground(x, z, x + 0.95, z + 0.95)));
  for (const angle of [0, 0.3, Math.PI / 4]) {
    assert.ok(Math.abs(figuresOf(turned(tiles, angle)).borderLength - 4 * 2.95) < 0.01);
  }
});

Deno.test("agents climb open stairs without dropping through the cracks", async () => {
  const treads = Array.from(
    { length: 6 },
    (_, i) => box([3 + 0.3 * i, 0.14 + 0.18 * i, 2], [3.26 + 0.3 * i, 0.18 + 0.18 * i, 4]),
  );
  const level = [...HALL, ...treads.flat(), ...box([4.8, 1.2, 2], [9, 1.26, 4])];
  const agents = [{ spawn: { positions: [[1, 0, 3]] }, goal: { at: [8, 1.26, 3], radius: 0.3 } }];
  const { summary, frames } = await run({
    mesh: { file: "a.obj", maxSlope: 45, maxStep: 0.4 },
    agents,
    record: { every: 0.05 },
  }, { "a.obj": groupedObj({ level }) });
  assert.equal(summary.arrived, 1);
  const heights = frames.filter((frame) => frame.state[0]).map((frame) => positionOf(frame, 0)[1]);
  assert.ok(heights.every((y, i) => i === 0 || y > heights[i - 1] - 0.01));
});

Deno.test("a ramp of 45° whose corners were rounded is joined by `maxSlope: 45`", async () => {
  const level = [
    ...ground(0, 0, 4, 6),
    ...quad([4, 0, 0], [4, 0, 6], [5, 1.002, 6], [5, 1.002, 0]),
    ...ground(5, 0, 10, 6, 1.002),
  ];
  assert.equal(await whyNot(level, { height: 1 }), undefined);
});

Deno.test("a break is named, and the key that is suggested joins it", async () => {
  const west = ground(0, 0, 5, 6), ramp = quad([5, 0, 0], [5, 0, 6], [6, 1.5, 6], [6, 1.5, 0]);
  const treads = [0, 1, 2].flatMap((i) => box([5 + 0.3 * i, 0, 0], [5.3 + 0.3 * i, 0.5 + 0.5 * i, 6]));
  const cases = {
    "maxGap: 0.3": [[...west, ...ground(5.3, 0, 10, 6)]],
    "maxStep: 0.5": [[...west, ...treads, ...box([5.9, 0, 0], [10, 2, 6])], { height: 2 }],
    "maxSlope: 57": [[...west, ...ramp, ...ground(6, 0, 10, 6, 1.5)], { height: 1.5 }],
    "headroom: 1.2": [[...HALL, ...box([5, 1.205, -1], [5.2, 3, 7])], { group: { preset: "pedestrian" } }],
  };
  for (const [advice, [level, options]] of Object.entries(cases)) {
    const hint = await whyNot(level, options), [key, value] = advice.split(": ");
    assert.match(hint, new RegExp(`breaks at \\[5.*\`${advice}\``));
    assert.equal(await whyNot(level, { ...options, mesh: { [key]: Number(value) } }), undefined);
  }
  assert.match(
    await whyNot([...HALL, ...box([5, 0, -1], [6, 3, 2.76]), ...box([5, 0, 3.24], [6, 3, 7])]),
    /too narrow at \[5.*`radius`/,
  );
  assert.doesNotMatch(await whyNot([...HALL, ...box([5, 0, -1], [5.1, 4, 7])]), /max|headroom/);
});

Deno.test("with `reachableFrom`, nobody spawns on a roof or behind a slit, and the roof is still drawn", async () => {
  const level = [
    ...HALL,
    ...box([0, 0, 4], [6, 3, 6]),
    ...box([7, 0, -1], [7.1, 3, 2.78]),
    ...box([7, 0, 3.22], [7.1, 3, 7]),
  ];
  const mesh = { file: "a.obj", maxSlope: 45, reachableFrom: [1, 0, 1] };
  const { frames: [first], header } = await run({ mesh, agents: 30, duration: 0.1 }, {
    "a.obj": groupedObj({ level }),
  });
  for (let id = 0; id < 30; id++) assert.ok(positionOf(first, id)[1] < 0.01 && positionOf(first, id)[0] < 7.1);
  assert.ok(header.surface.positions.every((value, i) => i % 3 !== 1 || value < 0.01));
  assert.ok(
    describeSurface(connect(header.scenery)).area >
      describeSurface(connect(floorsOf(meshOf(level), RULES).scenery)).area + 11,
  );
});

Deno.test("the floor under a table is drawn, though it is not walked on", () => {
  const { floors, covered } = floorsOf(meshOf([...HALL, ...box([4, 0.7, 2], [6, 0.75, 3])]), RULES);
  assert.ok(Math.abs(meshArea(covered) - 2) < 0.1 && Math.abs(meshArea(floors) + meshArea(covered) - 62) < 0.01);
});
