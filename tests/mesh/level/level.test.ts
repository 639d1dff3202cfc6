import assert from "node:assert/strict";
import * as fc from "fast-check";
import { connect } from "../../../src/mesh/connect.ts";
import { describeSurface } from "../../../src/mesh/describe.ts";
import { floorsOf } from "../../../src/mesh/level/level.ts";
import { positionOf, run } from "../../support/run.ts";
import { refusalsOf } from "../../world/kit.ts";
import { box, ground, groupedObj, insideOut, meshOf, moved, quad, stairs, turned } from "./solids.ts";

const figuresOf = (triangles, rules = {}) =>
  describeSurface(
    connect(
      floorsOf(meshOf(triangles), {
        up: "y",
        maxSlope: 45,
        maxStep: 0,
        maxGap: 0.1,
        headroom: 1.8,
        radius: 0.25,
        ...rules,
      }).floors,
    ),
  );
const near = (actual, expected, within) =>
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not within ${within} of ${expected}`);
const HALL = ground(0, 0, 20, 10);

Deno.test("a prop takes its footprint out of the floor, however it is wound, and its top is a floor", () => {
  const crate = box([4, 0, 4], [6, 3, 6]), bottomless = crate.filter((corners) => corners.some(([, y]) => y > 0));
  const mixed = crate.map((corners, i) => i % 2 ? corners.toReversed() : corners);
  for (const prop of [crate, bottomless, insideOut(crate), insideOut(bottomless), mixed, box([4, -1, 4], [6, 3, 6])]) {
    for (const floor of [HALL, insideOut(HALL), box([0, -0.2, 0], [20, 0, 10])]) {
      const { area, components } = figuresOf([...floor, ...prop]);
      assert.equal(components, 2);
      near(area, 200, 0.1);
    }
  }
});

Deno.test("a wall with no thickness parts a floor, unless it is lower than a step", () => {
  const wall = (height) => quad([8, 0, -1], [9, 0, 11], [9, height, 11], [8, height, -1]);
  assert.equal(figuresOf([...HALL, ...wall(2)], { maxStep: 0.3 }).components, 2);
  assert.equal(figuresOf([...HALL, ...wall(0.2)], { maxStep: 0.3 }).components, 1);
});

Deno.test("a low ceiling blocks the floor under it, and a high one does not", () => {
  const beam = (y) => box([8, y, -1], [9, y + 0.2, 11]);
  assert.equal(figuresOf([...HALL, ...beam(1.5)]).components, 3);
  assert.equal(figuresOf([...HALL, ...beam(1.9)]).components, 2);
});

Deno.test("a room that faces inwards has one floor, and floors that overlap are one", () => {
  near(figuresOf(insideOut(box([0, 0, 0], [20, 3, 10]))).area, 200, 0.7);
  const { area, components, borderLength } = figuresOf([
    ...HALL,
    ...ground(15, 5, 25, 15),
    ...ground(2, 2, 4, 4, 1e-5),
  ]);
  assert.equal(components, 1);
  near(area, 275, 0.01);
  near(borderLength, 80, 0.01);
});

Deno.test("stairs of separate boxes join two floors with no stray wall, at any angle and place", async () => {
  const angle = fc.double({ min: 0, max: 7, noNaN: true }), rise = fc.double({ min: 0.05, max: 0.3, noNaN: true });
  await fc.assert(
    fc.property(
      angle,
      rise,
      fc.constantFrom(0, 300, 5412000),
      fc.constantFrom(0, 0.004, 0.012),
      (angle, rise, far, gap) => {
        const flight = [0, 1, 2, 3].flatMap((i) => box([5 + i * 0.5 + gap, 0, 0], [5.5 + i * 0.5, (i + 1) * rise, 4]));
        const level = turned([...ground(0, 0, 5, 4), ...flight, ...ground(7, 0, 12, 4, 5 * rise)], angle, [far, far]);
        const { components, borderLength } = figuresOf(level, { maxStep: rise });
        assert.equal(components, 1);
        near(borderLength, 2 * (12 + 5 * rise) + 8, 0.2);
        assert.equal(figuresOf(level, { maxStep: rise - 0.01 }).components, 6);
      },
    ),
    { seed: 6, endOnFailure: true, numRuns: 40 },
  );
});

Deno.test("low platforms that overlap leave one floor whose only border is the outer one", async () => {
  const place = fc.double({ min: 4, max: 7, noNaN: true }), angle = fc.double({ min: 0, max: 3, noNaN: true });
  await fc.assert(
    fc.property(fc.array(fc.tuple(place, place, angle, fc.constantFrom(0.1, 0.2, 0.25)), { maxLength: 5 }), (list) => {
      const platforms = list.flatMap(([x, z, angle, top]) => turned(box([-1, 0, -1], [1, top, 1]), angle, [x, z]));
      const { components, borderLength } = figuresOf([...HALL, ...platforms], { maxStep: 0.3 });
      assert.equal(components, 1);
      near(borderLength, 60, 0.01);
    }),
    { seed: 7, endOnFailure: true, numRuns: 60 },
  );
});

Deno.test("a bevelled kerb is a step, and a cliff of small faces is not", () => {
  const bank = (count) =>
    Array.from({ length: count }, (_, i) => {
      const [x, y] = [5 + 0.1 * i, 0.2 * i];
      return quad([x, y, 0], [x, y, 4], [x + 0.1, y + 0.2, 4], [x + 0.1, y + 0.2, 0]);
    }).flat().concat(ground(0, 0, 5, 4), ground(5 + 0.1 * count, 0, 9, 4, 0.2 * count));
  assert.equal(figuresOf(bank(1), { maxStep: 0.3 }).components, 1);
  assert.equal(figuresOf(bank(6), { maxStep: 0.3 }).components, 2);
});

Deno.test("agents go round props and up the stairs, with either axis up", async () => {
  const level = [...HALL, ...box([5, 0, 2], [6, 2, 10]), ...stairs(10, 0, 10, 8), ...box([12.4, 0, 0], [20, 1.6, 10])];
  for (const up of ["y", "z"]) {
    const at = ([x, y, z]) => up === "y" ? [x, y, z] : [x, -z, y];
    const { summary, frames, header } = await run({
      mesh: { file: "level.obj", up, maxSlope: 40, maxStep: 0.25 },
      agents: [{
        count: 20,
        spawn: { box: [at([0, 0, 5]), at([4, 0, 10])] },
        goal: { at: at([18, 1.6, 5]), radius: 1 },
      }],
    }, { "level.obj": groupedObj({ level: moved(level, at) }) });
    assert.equal(summary.arrived, 20);
    assert.ok(header.scenery.triangles.length > 0);
    for (const frame of frames) {
      for (let agent = 0; agent < 20; agent++) {
        const [x, y, z] = positionOf(frame, agent);
        assert.ok(!(frame.state[agent] && x > 4.85 && x < 6.15 && (up === "y" ? z : -y) > 2), `inside at ${x}`);
      }
    }
  }
});

Deno.test("a level with no floor is refused at `maxSlope`, and the other axis is suggested", async () => {
  const files = { "wall.obj": groupedObj({ wall: moved(HALL, ([x, y, z]) => [x, z, y]) }) };
  const [problem] = await refusalsOf({ mesh: { file: "wall.obj", maxSlope: 30 }, agents: 1 }, files);
  assert.match(problem.text, /maxSlope/);
  assert.match(problem.hint, /up: z/);
});

Deno.test("no floor is left under a prop that hovers lower than a step", () => {
  for (const gap of [0.005, 0.015, 0.1]) {
    assert.equal(figuresOf([...HALL, ...box([4, gap, 4], [6, 3, 6])], { maxStep: 0.3 }).components, 2);
  }
});

Deno.test("tiles that overlap, and a ramp through a landing, leave no slit at any angle", () => {
  const tiles = [0, 2, 4, 6].flatMap((x) => [0, 2, 4].flatMap((z) => ground(x - 0.05, z - 0.05, x + 2.05, z + 2.05)));
  const ramp = [
    ...ground(13, 0, 30, 20, 3),
    ...quad([5, -0.3, 9], [5, -0.3, 11], [13.4, 3.165, 11], [13.4, 3.165, 9]),
  ];
  const rounded = (triangles, digits) => triangles.map((all) => all.map((at) => at.map((c) => +c.toFixed(digits))));
  for (const angle of [0, 0.6, 1.1, 2.9]) {
    for (const digits of [6, 4]) {
      const lengthOf = (level) => figuresOf(rounded(turned(level, angle), digits), { maxStep: 0.3 }).borderLength;
      near(lengthOf(tiles), 2 * (8.1 + 6.1), 0.01);
      near(lengthOf(ramp), 2 * (17 + 20) + 2 * Math.hypot(8, 3.3), 0.01);
    }
  }
});

Deno.test("a floor of tiles that touch is walked on top when they are all inside out", () => {
  const tiles = [[0, 0], [2, 0], [0, 2]].flatMap(([x, z]) => box([x, -0.2, z], [x + 2, 0, z + 2]));
  const { area, bounds } = figuresOf(insideOut(tiles));
  near(area, 12, 0.01);
  near(bounds[0][1], 0, 1e-9);
});
