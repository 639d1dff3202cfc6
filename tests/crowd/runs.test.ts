import assert from "node:assert/strict";
import { AgentState, openRecording, positionsOf } from "../../mod.ts";
import { objText, positionOf, run } from "../support/run.ts";
import {
  assertAbove,
  assertNear,
  clearances,
  counterflow,
  distance,
  FIELD,
  presentIn,
  sum,
  walker,
} from "./measure.ts";

const LONER = walker([-3, 0, 0], [3, 0, 0]);

Deno.test("five runs give one digest, and another seed another", async () => {
  const agents = [{ count: 600, onArrival: "repeat" }, { count: 600, goal: { at: [0, 10, 0], radius: 3 } }];
  const settings = { mesh: { shape: "sphere", radius: 10, detail: 3 }, agents, duration: 4 }, summaries = [];
  for (const options of [{}, {}, {}, { profile: true }, { defaultLimits: true }]) {
    const { timing, ...summary } = (await run(settings, {}, options)).summary;
    assert.equal(timing.passes?.step > 0, options.profile === true);
    summaries.push(summary);
  }
  for (const summary of summaries) assert.deepEqual(summary, summaries[0]);
  assert.notEqual((await run({ ...settings, seed: 2 })).summary.digest, summaries[0].digest);
});

Deno.test("a run with walls and random goals needs only WebGPU's default limits", async () => {
  const settings = { mesh: FIELD, agents: [{ count: 100, onArrival: "repeat" }], duration: 3 };
  const modest = await run(settings, {}, { defaultLimits: true });
  assert.equal(modest.summary.digest, (await run(settings)).summary.digest);
});

Deno.test("on arrival an agent leaves, stays or takes another goal", async () => {
  const agents = [LONER, walker([-3, 0, 5], [3, 0, 5], { onArrival: "stay" }), { count: 3, onArrival: "repeat" }];
  const { summary, frames, header } = await run({ mesh: FIELD, agents, duration: 50 }), last = frames.at(-1);
  assert.deepEqual([...last.state], [AgentState.absent, AgentState.arrived, ...new Array(3).fill(AgentState.walking)]);
  assert.deepEqual([summary.arrived, last.stats.arrived, summary.simulatedSeconds], [5, 5, 50]);
  assert.ok(distance(positionOf(last, 1), [3, 0, 5]) < 1);
  for (const id of [2, 3, 4]) {
    const turns = frames.filter((frame, i) => i + 1 < frames.length && frame.goal[id] !== frames[i + 1].goal[id]);
    assertAbove(turns.length, 1, "the number of goals reached");
    for (const frame of turns) {
      const goal = header.goalPoints.subarray(3 * (frame.goal[id] - header.goals.length));
      assert.ok(distance(positionOf(frame, id), goal) < 1.15);
    }
  }
});

Deno.test("the summary agrees with the frames", async () => {
  const agents = counterflow(40, { speed: [1, 1.6] }), step = 0.05;
  const settings = { mesh: FIELD, agents, duration: 12, record: { every: step }, avoidance: { neighbours: 1 } };
  const { summary, frames, header } = await run(settings), topSpeeds = header.agents.speed;
  const trips = [...topSpeeds.keys()].map((id) => {
    const path = frames.filter((frame) => frame.state[id] > 0).map((frame) => positionOf(frame, id));
    const length = sum(path.slice(1).map((point, i) => distance(point, path[i])));
    return {
      steps: path.length - 1,
      length,
      ratio: length / topSpeeds[id] / step,
      isDone: path.length < frames.length,
    };
  });
  const done = trips.filter(({ isDone }) => isDone), steps = sum(trips.map((trip) => trip.steps));
  assert.ok(done.length > 10 && done.length < 70);
  assert.deepEqual([summary.arrived, frames.at(-1).stats.arrived], [done.length, done.length]);
  assertNear(summary.travelTime.mean, step * sum(done.map((trip) => trip.steps)) / done.length, 1e-3);
  assertNear(summary.travelTime.max, step * Math.max(...done.map((trip) => trip.steps)), 1e-6);
  assertNear(summary.travelDistance.mean, sum(done.map((trip) => trip.length)) / done.length, 0.02);
  assertNear(summary.speedRatio, sum(trips.map((trip) => trip.ratio)) / steps, 0.002);
  const overlaps = frames.slice(0, -1).flatMap((frame) => clearances(frame, header).filter((ratio) => ratio < 0.8));
  assertAbove(overlaps.length, 100, "the number of overlaps");
  assertNear(summary.overlapShare * steps / overlaps.length, 1, 0.05, "the ratio of overlaps");
  const [before, frame] = frames.slice(100);
  const moves = presentIn(frame).map((id) => distance(positionOf(before, id), positionOf(frame, id)));
  assertNear(frame.stats.meanSpeed, sum(moves) / moves.length / step, 0.01);
});

Deno.test("a frame gives the full speed of an agent that walks freely", async () => {
  const { frames } = await run({ mesh: FIELD, agents: [LONER] });
  assertNear(frames[5].stats.meanSpeed, 1.34, 1e-6);
});

Deno.test("neighbours are the agents within view", async () => {
  const agents = [{ count: 120, view: 2 }], settings = { duration: 2, record: { every: 0.05 } };
  const { frames } = await run({ mesh: FIELD, agents, ...settings, avoidance: { neighbours: 24 } });
  for (let i = 1; i < frames.length; i++) {
    const points = presentIn(frames[i - 1]).map((id) => positionOf(frames[i - 1], id)), ids = presentIn(frames[i]);
    const within = (view) =>
      sum(ids.map((id) => points.filter((point) => distance(point, positionOf(frames[i - 1], id)) < view).length - 1));
    const seen = Math.round(frames[i].stats.meanNeighbours * ids.length);
    assert.ok(within(1.99) <= seen && seen <= within(2.01), `${seen} are seen of ${within(2)} in frame ${i}`);
  }
});

Deno.test("frames fall on whole steps, and their spacing does not change the run", async () => {
  const summaries = [];
  for (const [every, times] of [[0.001, [0, 0.05, 0.1]], [0.17, [0, 0.15, 0.3]], [1e7, [0]]]) {
    const { frames, summary } = await run({ mesh: FIELD, agents: counterflow(10), record: { every } });
    assert.deepEqual(frames.slice(0, 3).map(({ time }) => time), times);
    summaries.push({ ...summary, timing: undefined, digest: undefined });
  }
  for (const summary of summaries) assert.deepEqual(summary, summaries[0]);
});

Deno.test("a run ends once nobody walks, however far off the next frame is", async () => {
  for (const onArrival of ["leave", "stay"]) {
    const onProgress = ({ steps }) => assert.ok(!(steps?.done > 1000), "the run goes on");
    const settings = { mesh: FIELD, agents: [{ ...LONER, onArrival }], duration: 1e5, record: { every: 1e6 } };
    const { summary } = await run(settings, {}, { onProgress });
    assert.equal(summary.arrived, 1);
    assert.ok(summary.simulatedSeconds < 20);
  }
});

Deno.test("the last frame shows those who stay at their goals", async () => {
  const { frames } = await run({ mesh: FIELD, agents: [{ ...LONER, onArrival: "stay" }], record: { every: 30 } });
  assert.deepEqual(frames.map(({ time, state }) => [time, ...state]), [[0, AgentState.walking], [
    30,
    AgentState.arrived,
  ]]);
});

Deno.test("an aborted run stops at once, and leaves a recording of its frames so far", async () => {
  const folder = await Deno.makeTempDir();
  try {
    // The short run would have ended within the batch of steps that is under way.
    for (const [duration, lastIndex] of [[60, 70], [2, 3]]) {
      const stop = new AbortController(), output = `${folder}/${duration}.crowd`, seen = [];
      const onFrame = (frame, header) => {
        seen.push(positionsOf(frame, header));
        if (frame.index === lastIndex) stop.abort(new Error("enough"));
      };
      const settings = { mesh: FIELD, agents: counterflow(10), duration };
      await assert.rejects(run(settings, {}, { output, onFrame, signal: stop.signal }), /enough/);
      await using recording = await openRecording(output);
      const frames = await Array.fromAsync(recording.frames(), (frame) => positionsOf(frame, recording.header));
      assert.equal(recording.summary, undefined);
      assert.equal(frames.length, lastIndex + 1);
      assert.deepEqual(frames, seen);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("an agent with no way to its goal stands still, and is counted", async () => {
  const positions = [0, 30].flatMap((x) => [[x, 0, 0], [x + 20, 0, 0], [x, 0, 20]]);
  const files = { "islands.obj": objText({ positions, triangles: [0, 1, 2, 3, 4, 5] }) };
  const agents = [walker([2, 0, 2], [8, 0, 2]), walker([32, 0, 2], [8, 0, 2], { name: "castaway" })];
  const { summary, frames } = await run({ mesh: "islands.obj", agents }, files);
  assert.deepEqual([summary.arrived, summary.unreachable, summary.speedRatio], [1, 1, 1]);
  assert.match(summary.warnings.join(), /unreachable for 1 agent of .castaway./);
  assert.deepEqual(positionOf(frames.at(-1), 1), positionOf(frames[0], 1));
  assert.ok(summary.simulatedSeconds < 5);
});
