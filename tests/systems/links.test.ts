import assert from "node:assert/strict";
import { AgentState } from "../../mod.ts";
import { objText, run } from "../support/run.ts";
import { refusalsOf } from "../world/kit.ts";
import { area, assertAbout, FORKED, GLOBE, HALL, tracksOf, walker } from "./kit.ts";

const deck = (x, y) => [[x, y, 0], [x, y, 4], [x + 10, y, 4], [x + 10, y, 0]];
const FILES = {
  "decks.obj": objText({
    positions: [...deck(0, 0), ...deck(10, 5), ...deck(20, 10)],
    triangles: [0, 4, 8].flatMap((i) => [[i, i + 1, i + 2], [i, i + 2, i + 3]]),
  }),
};
const LADDERS = [{ from: [9, 0, 2], to: [11, 5, 2], seconds: 6 }, { from: [19, 5, 2], to: [21, 10, 2], seconds: 3 }];
const climber = (from, to) => ({ speed: 1, spawn: { positions: [from] }, goal: { at: to, radius: 0.5 } });
const rode = (track) => track.some(({ state }) => state === AgentState.airborne);

Deno.test("links take their time, follow each other, and lead back only with `both`", async () => {
  const agents = [climber([1, 0, 2], [29, 10, 2]), climber([15, 5, 1], [1, 0, 1])];
  const oneWay = await run({ mesh: "decks.obj", links: LADDERS, agents }, FILES);
  // Each link is entered from half a metre away, and the goal too.
  assertAbout(oneWay.summary.travelTime.max, 3 * 7.5 + 6 + 3, 1);
  assert.deepEqual([oneWay.summary.arrived, oneWay.summary.unreachable], [1, 1]);
  const heights = tracksOf(oneWay.frames)[0].map(({ at: [, y] }) => y);
  assert.ok(
    heights.every((y, i) => i === 0 || (y >= heights[i - 1] - 0.01 && y < heights[i - 1] + 0.5)),
    "it rises smoothly",
  );

  const both = await run({ mesh: "decks.obj", links: LADDERS.map((link) => ({ ...link, both: true })), agents }, FILES);
  assert.equal(both.summary.arrived, 2);
});

Deno.test("a route takes a link only if that is quicker", async () => {
  for (const [seconds, isTaken] of [[10, true], [30, false]]) {
    const links = [{ from: [5, 0, 1], to: [25, 0, 1], seconds }];
    const { frames, summary } = await run({ mesh: FORKED, links, agents: [walker(2, 28)] });
    assert.deepEqual([rode(tracksOf(frames)[0]), summary.arrived], [isTaken, 1]);
  }
});

Deno.test("a link takes agents at its capacity, and puts nobody down on another", async () => {
  const { frames, summary } = await run({
    mesh: "decks.obj",
    duration: 90,
    links: [{ ...LADDERS[0], capacity: 0.5 }],
    agents: [{ count: 15, spawn: area(4, 0, 8, 4), goal: { box: [[19, 4, 0], [20, 6, 4]] } }],
  }, FILES);
  const entries = tracksOf(frames).map((track) => track.find(({ state }) => state === AgentState.airborne).time);
  assertAbout(Math.max(...entries) - Math.min(...entries), 14 / 0.5, 1);
  assert.equal(summary.arrived, 15);
  assert.ok(summary.overlapShare < 0.01);
});

Deno.test("a link leads through a globe that deforms, to where its end then is", async () => {
  const { frames, summary } = await run({
    mesh: GLOBE,
    deform: [{ type: "stretch", axis: "y", keyframes: [{ time: 0, amount: 0 }, { time: 2, amount: 0.2 }] }],
    links: [{ from: [0, 10, 0], to: [0, -10, 0], seconds: 2 }],
    agents: [climber([2, 9.8, 0], [2, -9.8, 0])],
  });
  assert.ok(summary.arrived === 1 && summary.travelTime.max < 8);
  assertAbout(Math.min(...tracksOf(frames)[0].map(({ at: [, y] }) => y)), -12, 0.1);
});

Deno.test("a link that ends in the air or in a wall is refused at that end", async () => {
  const obstacles = [{ box: [[20, -1, 4], [21, 2, 6]] }];
  for (const [to, fault] of [[[15, 3, 5], /3 m off the surface/], [[20.1, 0, 5], /in a wall/]]) {
    const [problem] = await refusalsOf({
      mesh: HALL,
      obstacles,
      links: [{ from: [5, 0, 5], to, seconds: 1 }],
      agents: 1,
    });
    assert.match(problem.message, fault);
    assert.match(problem.text, /"to"/);
  }
});

Deno.test("with `approach` a crowd gathers at a shut door, or at the edge nearest to a goal that it cannot reach", async () => {
  const { frames, summary } = await run({
    mesh: HALL,
    obstacles: [{ box: [[15, -1, -1], [15.2, 3, 11]], until: 20 }],
    agents: [
      { count: 10, spawn: area(0, 3, 4, 10), goal: area(29, 0, 30, 10), whenBlocked: "approach" },
      walker(2, 28),
    ],
  });
  const xs = tracksOf(frames).map((track) => track.find(({ time }) => time >= 19).at[0]);
  assert.ok(xs.slice(0, 10).every((x) => x > 13 && x < 15), `${xs}`);
  assertAbout(xs[10], 2, 0.1, "the one who stands");
  assert.equal(summary.arrived, 11);
  assert.ok(summary.travelDistance.mean > 25, "the way to the door counts too");

  const cutOff = await run({
    mesh: "decks.obj",
    duration: 20,
    agents: [{ ...climber([1, 0, 2], [15, 5, 2]), whenBlocked: "approach" }],
  }, FILES);
  assert.ok(tracksOf(cutOff.frames)[0].at(-1).at[0] > 9);
  assert.deepEqual([cutOff.summary.arrived, cutOff.summary.unreachable], [0, 1]);
});

Deno.test("`reachableFrom` keeps the floors that links lead to", async () => {
  const mesh = { file: "decks.obj", maxSlope: 45, reachableFrom: [1, 0, 2] };
  const agents = [climber([1, 0, 2], [29, 10, 2])];
  const { summary } = await run({ mesh, links: LADDERS.toReversed(), agents }, FILES);
  assert.deepEqual([summary.arrived, summary.warnings], [1, []]);
});
