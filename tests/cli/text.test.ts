import assert from "node:assert/strict";
import { byteSize, figure, percent, shellWord } from "../../src/cli/print.ts";
import { describeProgress } from "../../src/cli/progress-bar.ts";
import { recordingName } from "../../src/cli/sim.ts";

Deno.test("the progress line gives the rate and the time left", () => {
  const walking = { stage: "stepping", share: 0.25, steps: { done: 1000, total: 4000, walking: 1200 } };
  assert.equal(
    describeProgress(walking, 100),
    "█████░░░░░░░░░░░░░░░  25%  100 steps/s, up to 30 s left, 1,200 walking",
  );
  assert.match(describeProgress(walking, 10), /up to 5 min left/);
  assert.match(describeProgress(walking, NaN), /25% {2}Walking$/);
});

Deno.test("figures are short, and never round to all or nothing", () => {
  assert.deepEqual([1234.5, 1.2345, 0].map(figure), ["1,235", "1.23", "0"]);
  assert.deepEqual([1, 0.99999, 1e-6, 0].map(percent), ["100%", ">99.9%", "0.0001%", "0%"]);
  assert.deepEqual([0, 1500, 2e9].map(byteSize), ["0 bytes", "1.5 kB", "2 GB"]);
});

Deno.test("a user's names stay names, in files and in suggested commands", () => {
  assert.deepEqual(["../../up", "Hall 2.1", "***"].map(recordingName), ["up.crowd", "Hall-2.1.crowd", "run.crowd"]);
  assert.deepEqual(["a/é.crowd", "-x", "it's $HOME"].map(shellWord), ["a/é.crowd", "./-x", "'it'\\''s $HOME'"]);
});
