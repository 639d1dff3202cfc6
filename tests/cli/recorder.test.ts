import assert from "node:assert/strict";
import { loadScenario, simulate } from "../../mod.ts";
import { createFolder, SHORT } from "./kit.ts";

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
