import assert from "node:assert/strict";
import { run } from "../support/run.ts";
import {
  assertAbove,
  assertNear,
  assertNoJumps,
  counterflow,
  FIELD,
  leastClearance,
  NO_LIMITS,
  walker,
} from "./measure.ts";

/** Each is its settings, and the least clearance that they have to keep. */
const SETTINGS = {
  "1 neighbour": [{ avoidance: { neighbours: 1 } }, 0.3],
  "24 neighbours": [{ avoidance: { neighbours: 24 } }, 0.85],
  "a horizon shorter than the step": [{ avoidance: { horizon: 0.01 } }, 0.6],
  "a step of 1 ms": [{ step: 0.001, agents: counterflow(4) }, 0.95],
  "a step of 1 s": [{ step: 1, agents: counterflow(15, { view: 5 }) }, 0],
  "projected charts": [{ charts: { method: "project" } }, 0.85],
};

for (const [name, [settings, clearance]] of Object.entries(SETTINGS)) {
  Deno.test(`two groups change ends with ${name}`, async () => {
    const result = await run({ mesh: FIELD, agents: counterflow(15), ...settings }), { summary } = result;
    assert.equal(summary.arrivedShare, 1);
    assert.deepEqual(summary.limits, NO_LIMITS);
    assert.deepEqual(summary.warnings.filter((text) => !(settings.step === 1 && /Lower `step`/.test(text))), []);
    assert.ok(summary.meanNeighbours > 0 && summary.meanNeighbours <= (settings.avoidance?.neighbours ?? 10));
    assertNoJumps(result);
    assertAbove(leastClearance(result), clearance, "the least clearance");
  });
}

Deno.test("a step that outruns the view gets a warning", async () => {
  const { summary } = await run({ mesh: FIELD, agents: counterflow(15), step: 1 });
  assert.equal(summary.arrivedShare, 1);
  assert.match(summary.warnings.join(), /overlap before they see each other/);
});

for (const radius of [0.01, 100]) {
  Deno.test(`a pair with a radius of ${radius} m passes as people do`, async () => {
    const at = (x) => [x * radius, 0, 0], speed = Math.min(100, 5 * radius);
    const agents = [-24, 24].map((x) => ({
      spawn: { positions: [at(x)] },
      goal: { at: at(-x), radius: 2 * radius },
      radius,
      speed,
      view: 10 * radius,
    }));
    const result = await run({ mesh: { shape: "plane", width: 80 * radius, depth: 80 * radius }, agents });
    assert.equal(result.summary.arrived, 2);
    assertNear(result.summary.travelDistance.mean / radius, 46, 1, "the distance in radii");
    // Positions are recorded to 4 mm.
    assertAbove(leastClearance(result), 0.97 - 0.003 / radius, "the least clearance");
  });
}

Deno.test("one agent among empty groups walks straight to its goal", async () => {
  const agents = [{ count: 0 }, walker([-6, 0, 0], [6, 0, 0]), { count: 0, goal: { at: [0, 0, 0], radius: 1 } }];
  const { summary, header } = await run({ mesh: FIELD, agents });
  assert.deepEqual([summary.agents, summary.arrived, summary.meanNeighbours, ...header.agents.group], [1, 1, 0, 1]);
  assertNear(summary.travelDistance.mean, 11.5, 0.1);
});

Deno.test("thousands on one triangle are all kept and move alike in each run, and the full bin is counted", async () => {
  const agents = [{ spawn: { positions: new Array(2500).fill([0.3, 0, 0.7]) }, goal: { at: [9, 0, 9], radius: 1 } }];
  const settings = { mesh: FIELD, agents, duration: 0.5 }, result = await run(settings), { summary, frames } = result;
  assertNoJumps(result);
  assert.equal(frames.at(-1).stats.walking, 2500);
  assertAbove(summary.limits.fullBins, 0);
  assert.match(summary.warnings.join(), /more agents than can be searched/);
  assert.equal((await run(settings)).summary.digest, summary.digest);
});

Deno.test("moves and charts that are cut short are counted, with warnings", async () => {
  const mesh = { shape: "torus", radius: 10, tube: 0.2, segments: 256 };
  const agents = [walker([10.2, 0, 0], [-10.2, 0, 0], { speed: 30, view: 0.5 })];
  const { summary } = await run({ mesh, agents, step: 1, duration: 3, charts: { method: "project" } });
  assertAbove(summary.limits.cappedWalks, 0);
  assertAbove(summary.limits.cappedCharts, 0);
  assert.match(summary.warnings.join(), /charts were cut off.*moves were cut short/);
});
