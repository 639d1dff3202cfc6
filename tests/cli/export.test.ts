import assert from "node:assert/strict";
import { MOST_RECORDING_BYTES } from "../../src/cli/viewer/single-page.ts";
import { recordCrossing } from "../viewer/recordings.ts";
import { assertFails, createFolder, succeeded } from "./kit.ts";

Deno.test("each format takes a cut recording, with a warning", async () => {
  await using folder = await createFolder();
  await Deno.writeFile(folder.path("cut.crowd"), (await recordCrossing()).slice(0, -40));
  for (const [name, start] of [["a.txt", "# framerate"], ["a.GLB", "glTF"], ["a.html", "<!DOCTYPE"]]) {
    assert.match(succeeded(await folder.run("export", "cut.crowd", "-o", name)).err, /^warning: .*cut short.*\n$/);
    assert.ok((await Deno.readTextFile(folder.path(name))).startsWith(start));
  }
});

Deno.test("an export that is refused leaves the earlier file as it was", async () => {
  await using folder = await createFolder({ "a.html": "earlier" });
  await Deno.writeFile(folder.path("run.crowd"), await recordCrossing());
  assertFails(await folder.run("export", "run.crowd", "-o", "a.html", "--sample", "1"), 2, /only for a \.glb/);
  assertFails(await folder.run("export", "run.crowd", "-o", "a.glb", "--sample", "0"), 2, /at least 1/);
  await Deno.truncate(folder.path("run.crowd"), 2 * MOST_RECORDING_BYTES);
  assertFails(await folder.run("export", "run.crowd", "-o", "a.html"), 2, /up to 250 MB, and this has 500 MB/);
  assert.equal(await Deno.readTextFile(folder.path("a.html")), "earlier");
  assert.deepEqual(folder.names(), ["a.html", "run.crowd"]);
});
