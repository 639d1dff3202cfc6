import assert from "node:assert/strict";
import { checkExpectations } from "../../src/measure/expectations.ts";
import { run, scenarioOf } from "../support/run.ts";
import { assertNear, PLANE } from "./kit.ts";

const strip = (from, to) => ({ box: [[from, -1, -3], [to, 1, 3]] });
const across = (x) => ({ line: [[x, 0, -10], [x, 0, 10]] });

Deno.test("a stream is counted at its rate, whatever is recorded", async () => {
  const settings = {
    mesh: PLANE,
    agents: [{ count: 30, rate: 2, spawn: strip(-4, -3.9), goal: strip(3, 5) }],
    measure: { middle: across(0), exit: across(3), hall: strip(-1, 1) },
  };
  const { measure } = (await run(settings)).summary;
  assert.deepEqual([measure.middle.forward, measure.middle.backward, measure.exit.count], [30, 0, 30]);
  assertNear(measure.middle.flow, 2, 0.1);
  assertNear(measure.hall.speed.mean, 1.34, 0.1);
  for (const every of [0.05, 3.35]) {
    assert.deepEqual((await run({ ...settings, record: { every } })).summary.measure, measure);
  }
});

Deno.test("a line rides a deforming surface, and every number of the summary can be expected", async () => {
  const settings = {
    mesh: PLANE,
    agents: [{ count: 10, spawn: strip(-4, -2), goal: strip(4, 6) }],
    deform: [{
      type: "bump",
      region: { at: [0, 0, 0], radius: 8 },
      keyframes: [{ time: 0, amount: 0 }, { time: 2, amount: 3 }],
    }],
    measure: { "gate.1": across(0), hall: strip(-1, 1) },
  };
  const expect = {
    "measure.gate.1.count": { min: 10, max: 10 },
    "limits.deferredSpawns": { max: 0 },
    arrived: { max: 9 },
  };
  const { summary } = await run({ ...settings, expect });
  assert.deepEqual(summary.expect.map(({ value, passed }) => [value, passed]), [[10, true], [0, true], [10, false]]);

  const pathsIn = (value, path) =>
    typeof value === "number"
      ? [path.join(".")]
      : typeof value !== "object" || Array.isArray(value) || path.at(-1) === "series"
      ? []
      : Object.entries(value).flatMap(([key, part]) => pathsIn(part, [...path, key]));
  const all = Object.fromEntries(pathsIn(summary, []).map((path) => [path, { min: 0 }]));
  assert.deepEqual(checkExpectations(await scenarioOf({ ...settings, expect: all })), []);
});

Deno.test("an expectation that can never be met is refused before the run", async () => {
  const cases = [
    [{ arivedShare: { min: 1 } }, /Did you mean "arrivedShare"/],
    [{ "measure.door.flwo": { min: 1 } }, /Did you mean "flow"/],
    [{ "measure.dor.flow": { min: 1 } }, /Did you mean "measure.door.flow"/],
    [{ travelTime: { min: 1 } }, /Use "travelTime.mean" or "travelTime.max"/],
    [{ "limits.fullBin": { max: 0 } }, /Did you mean "fullBins"/],
    [{ digest: { min: 1 } }, /no number "digest"/],
    [{ arrived: {} }, /has no limit/],
    [{ arrived: { min: 2, max: 1 } }, /above the `max`/],
  ];
  for (const [expect, message] of cases) {
    const onFrame = () => assert.fail("it ran");
    await assert.rejects(
      run({ mesh: PLANE, agents: 1, measure: { door: across(0) }, expect }, {}, { onFrame }),
      message,
    );
  }
  await assert.rejects(
    run({ mesh: PLANE, agents: 1, duration: 0.1, expect: { "timing.passes.step": { max: 0 } } }),
    /no number "timing.passes.step"/,
  );
});
