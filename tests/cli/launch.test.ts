import assert from "node:assert/strict";
import { openRecording } from "../../mod.ts";
import { createFolder, ENDLESS, ROOT, SHORT } from "./kit.ts";

/** Ends the process within `mapAsync`, as Deno's panic does when a device is really lost. */
const PANIC = `const { mapAsync } = GPUBuffer.prototype;
  let calls = 0;
  GPUBuffer.prototype.mapAsync = function (mode) {
    if (++calls > 8) Deno.exit(1);
    return mapAsync.call(this, mode);
  };`;

Deno.test("under a launcher, a panic gives exit code 3 and a recording that opens, and a missed `expect` gives 1", async () => {
  const launcher = `import { launch } from ${JSON.stringify(import.meta.resolve("../../bin/launch.js"))};
    launch(Deno.execPath(), ["--config", ${JSON.stringify(`${ROOT}deno.json`)}, "--preload", "./panic.js"], ${
    JSON.stringify(`${ROOT}src/cli/main.ts`)
  }, Deno.args);`;
  const files = {
    "a.yaml": ENDLESS,
    "b.yaml": `${SHORT}expect: { arrived: { min: 11 } }\n`,
    "panic.js": PANIC,
    "launch.js": launcher,
  };
  await using folder = await createFolder(files);
  const { code, err } = await folder.startDeno(["run", "-A", "launch.js", "sim", "a.yaml"]).ended;
  assert.equal(code, 3, err);
  assert.match(err, /crashed, most often because the adapter was lost/);
  using recording = await openRecording(folder.path("a.crowd"));
  assert.ok(recording.frameCount >= 64 && !recording.summary);

  const missed = await folder.startDeno(["task", "--config", `${ROOT}deno.json`, "sim", "b.yaml"]).ended;
  assert.deepEqual([missed.code, /crashed/.test(missed.err)], [1, false]);
});
