import assert from "node:assert/strict";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { objText, scenarioOf } from "../support/run.ts";
import { ball, moebius, rewound } from "../viewer/recordings.ts";

const settingsOf = (deform) => ({ mesh: { shape: "plane", width: 20, depth: 20 }, agents: 1, deform });
const stretch = (amount, more) => ({
  type: "stretch",
  axis: "x",
  keyframes: [{ time: 0, amount: 0 }, { time: 1, amount }],
  ...more,
});

Deno.test("a motion beyond what a recording holds is refused at the deformer that goes too far", async () => {
  await prepareWorld(await scenarioOf(settingsOf([stretch(1000)])));
  const cases = [[[stretch(1), stretch(999), stretch(999), stretch(1)], 2], [
    [stretch(1000, { centre: [9000, 0, 0] })],
    0,
  ]];
  for (const [deform, culprit] of cases) {
    const scenario = await scenarioOf(settingsOf(deform)),
      { problems } = await prepareWorld(scenario).catch((error) => error);
    assert.match(problems[0].message, /more than 4294 km from its middle/);
    assert.deepEqual(problems[0].place, scenario.source.placeOf(["deform", culprit, "keyframes"]));
  }
});

const keyframes = [{ time: 0, amount: 1 }];

Deno.test("a missing type, or a direction too short to use, is the one fault named", async () => {
  const cases = [[{ keyframes, loop: false }, /has no `type`/], [{ type: "bumb", keyframes }, /bump/], [{
    type: "bump",
    keyframes,
    direction: [1e-200, 0, 0],
  }, /has no length/]];
  for (const [deformer, message] of cases) {
    const error = await scenarioOf(settingsOf([deformer])).catch((error) => error);
    assert.match(error.message, message);
    assert.equal(error.problems.length, 1, error.message);
  }
});

Deno.test("a wave too short for the mesh gets a warning, and so do the normals of a one-sided surface", async () => {
  const files = { "strip.obj": objText(moebius()), "ball.obj": objText(rewound(ball(10), (face) => face % 3 === 0)) };
  async function warningsOf(mesh, deformer) {
    const { findings } = await prepareWorld(
      await scenarioOf({ mesh, agents: 1, deform: [{ ...deformer, keyframes }] }, files),
    );
    return findings.warnings.map(({ message }) => message).join();
  }
  assert.match(await warningsOf("ball.obj", { type: "wave", wavelength: 0.5 }), /too long to show this wave/);
  assert.equal(await warningsOf("ball.obj", { type: "wave" }), "");
  assert.match(await warningsOf("strip.obj", { type: "wave" }), /only one side/);
  assert.match(await warningsOf("strip.obj", { type: "bump" }), /only one side/);
  assert.equal(await warningsOf("strip.obj", { type: "bump", direction: [0, 1, 0] }), "");
});
