import assert from "node:assert/strict";
import { loadScenario } from "../../mod.ts";
import { fileError } from "../../src/host/deno/file-errors.ts";
import { replaceMethod } from "../support/replace.ts";

Deno.test("a path on a network share, which Deno keeps from us on Windows, gets advice", async () => {
  const refusal = new Deno.errors.NotCapable("Requires all access, run again with the --allow-all flag");
  using _ = replaceMethod(Deno, "stat", () => () => Promise.reject(refusal));
  await assert.rejects(loadScenario("\\\\server\\share\\a.yaml"), /network share\n.*drive letter/);
  assert.match(fileError(refusal, "//server/share/a.crowd", "written").message, /network share\n.*drive letter/);
  assert.doesNotMatch(fileError(refusal, "/proc/a.crowd", "written").message, /network share/);
});
