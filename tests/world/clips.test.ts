import assert from "node:assert/strict";
import { clipNamed } from "../../src/world/clips.ts";

Deno.test("a clip is found by a word of its name, unless another has that word too", () => {
  const clips = ["root|Run_root", "root|Walk_root", "Walk", "Walk fast"].map((name) => ({ name, channels: [] }));
  const find = (name) => clipNamed({ rig: { nodes: [], parts: [] }, clips }, name, "fox.fbx", {}).name;
  assert.deepEqual(["Run", "Walk", "fast"].map(find), ["root|Run_root", "Walk", "Walk fast"]);
  for (const name of ["root", "Ru"]) assert.throws(() => find(name), /has no clip/);
});
