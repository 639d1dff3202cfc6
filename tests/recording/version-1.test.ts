// version-1-run.crowd was written by the first release. Never write it again.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { openRecording, positionsOf } from "../../mod.ts";
import { verify } from "../../src/commands/verify/verify.ts";

const PATH = fileURLToPath(new URL("version-1-run.crowd", import.meta.url));

Deno.test("a run of format version 1 opens, with its events, obstacles, objects and files", async () => {
  using recording = await openRecording(PATH);
  const { version, header, summary, frameCount, warnings } = recording, [door] = header.obstacles;
  assert.deepEqual([version, frameCount, summary.arrived, warnings], [1, 45, 5, []]);
  assert.deepEqual([door.name, door.centre, door.switches.length], ["door", [6, 0.5, 3], 2]);
  // Events brought the stream's agents and the script's move.
  assert.deepEqual([...header.agents.group], [0, 0, 1, 1, 1]);
  assert.deepEqual(header.objects[0].keyframes.at(-1).at, [4, 0.5, 3.5]);
  assert.deepEqual([...(await recording.readFiles()).keys()], ["crate.ts"]);
  const [first] = await Array.fromAsync(recording.frames(), (frame) => [...positionsOf(frame, header)]);
  assert.deepEqual(first.slice(0, 6).map((value) => Math.round(10 * value) + 0), [10, 0, 7, 10, 0, 53]);
});

Deno.test("a run of format version 1 is verified, as it would be on any other adapter", async () => {
  using recording = await openRecording(PATH);
  const header = { ...recording.header, adapter: "another" };
  const { comparison, failures, frames } = await verify({ ...recording, header }, PATH);
  assert.deepEqual({ comparison, failures, frames }, { comparison: "tolerant", failures: [], frames: 45 });
});
