import assert from "node:assert/strict";
import { loadScenario, simulate } from "../../mod.ts";
import { explainFailure } from "../../src/cli/exit.ts";
import { openRecordingFile } from "../../src/recording/file.ts";
import { replaceMethod } from "../support/replace.ts";
import { assertFails, createFolder, ENDLESS, SHORT } from "./kit.ts";

Deno.test("during the set-up there is nothing on disk for a kill to leave behind or to spoil", async () => {
  await using folder = await createFolder({ "short.yaml": SHORT, "old.crowd": "an earlier run" });
  const stop = new AbortController(), output = folder.path("old.crowd");
  let names;
  const onProgress = () => (names = folder.names(), stop.abort());
  const run = simulate(await loadScenario(folder.path("short.yaml")), { output, onProgress, signal: stop.signal });
  await assert.rejects(run, { name: "AbortError" });
  assert.deepEqual(names, ["old.crowd", "short.yaml"]);
  assert.equal(await Deno.readTextFile(output), "an earlier run");
});

/** Runs ENDLESS over an earlier recording, and gives the exit code and the message of its failure. */
async function failureOf(folder, options) {
  await Deno.writeTextFile(folder.path("run.crowd"), "an earlier run");
  await Deno.writeTextFile(folder.path("run.yaml"), ENDLESS);
  const run = simulate(await loadScenario(folder.path("run.yaml")), { output: folder.path("run.crowd"), ...options });
  return explainFailure(await run.then(() => assert.fail("the run ended"), (error) => error));
}

for (const when of ["before", "after"]) {
  Deno.test(`a device that is lost ${when} the first frame gets exit code 3, and no frame is lost`, async () => {
    await using folder = await createFolder();
    let device, frames = 0;
    using _ = replaceMethod(GPUAdapter.prototype, "requestDevice", (request) =>
      async function (...options) {
        return device = await request.apply(this, options);
      });
    const [code, message] = await failureOf(folder, {
      onProgress: ({ stage }) => stage === "stepping" && (when === "before" || frames > 0) && device.destroy(),
      onFrame: () => void frames++,
    });
    assert.equal(code, 3);
    assert.match(message, /^error: the adapter .*lost[^\n]*$/);
    assert.deepEqual(folder.names(), ["run.crowd", "run.yaml"]);
    if (when === "before") return assert.equal(await Deno.readTextFile(folder.path("run.crowd")), "an earlier run");
    using recording = await openRecordingFile(folder.path("run.crowd"));
    assert.deepEqual([recording.stopped, recording.frameCount], ["failed", frames]);
  });
}

for (const [room, outcome] of [[100, "keeps the earlier recording"], [30_000, "leaves the whole chunks"]]) {
  Deno.test(`a disk that is full after ${room} bytes ${outcome}`, async () => {
    await using folder = await createFolder();
    let left = room;
    using _ = replaceMethod(Deno.FsFile.prototype, "write", (write) =>
      async function (bytes) {
        if (left === 0) throw new Error("No space left on device (os error 28)");
        const written = await write.call(this, bytes.subarray(0, left));
        left -= written;
        return written;
      });
    assert.match((await failureOf(folder)).join(" "), /^3 .*the disk is full$/);
    assert.deepEqual(folder.names(), ["run.crowd", "run.yaml"]);
    if (room === 100) return assert.equal(await Deno.readTextFile(folder.path("run.crowd")), "an earlier run");
    using recording = await openRecordingFile(folder.path("run.crowd"));
    assert.ok(recording.frameCount >= 64);
    assert.equal((await Array.fromAsync(recording.frames())).length, recording.frameCount);
    assert.match(recording.warnings.join(), /cut short/);
  });
}

Deno.test("the recording cannot replace a mesh that the scenario spells in another way", async () => {
  const mesh = "v 0 0 0\nv 9 0 0\nv 0 0 9\nf 1 2 3\n";
  await using folder = await createFolder({ "run.yaml": "mesh: .\\HALL.obj\nagents: 1\n", "hall.obj": mesh });
  assertFails(await folder.run("sim", "run.yaml", "-o", "hall.obj"), 2, /would replace a file that the scenario needs/);
});
