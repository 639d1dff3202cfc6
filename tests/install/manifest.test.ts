import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { permissionsFor } from "../../bin/permissions.js";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { ROOT } from "./kit.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const IMPORT =
  /(?:^import |^(?:import|export|\}) .*from |\bimport\(|import\.meta\.resolve\()"((?:@[\w.-]+\/)?\w[\w.-]*)["/]/gm;

Deno.test("every package that the program or the viewer imports is a dependency", () => {
  const files = ["src", "viewer"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name))
  );
  const sources = files.filter((name) => /\.[jt]s$/.test(name)).map(read);
  const imported = new Set(sources.flatMap((text) => [...text.matchAll(IMPORT)].map(([, name]) => name)));
  assert.ok(imported.has("yaml") && imported.has("draco3dgltf") && imported.has("uplot"));
  assert.deepEqual([...imported].filter((name) => !(name in manifest.dependencies)), []);
});

Deno.test("only a command with a queue may reach other machines, and the manual names each permission", () => {
  const withQueue = permissionsFor(["worker", "--queue", "redis://localhost"]);
  for (const task of ["crowdfold", "sim", "view", "install"]) assert.match(config.tasks[task], /bin\/clone\.js/);
  assert.deepEqual(permissionsFor(["sweep", "--queue=redis://localhost"]), withQueue);
  assert.ok(permissionsFor(["sweep", "a.yaml"]).includes("--allow-net=127.0.0.1"));
  assert.deepEqual(withQueue.filter((flag) => !read("docs/install.md").includes("`" + flag.split("=")[0])), []);
});

Deno.test("an install gets the Deno that the checks run on", () => {
  assert.equal(read(".ci/run").match(/DENO_VERSION=(\S+)/)[1], manifest.optionalDependencies.deno);
});

Deno.test("a Deno program gets all that mod.ts exports", async () => {
  assert.deepEqual({ ...await import("../../bin/library.js") }, { ...await import("../../mod.ts") });
});

Deno.test("the package has none of the scripts for which npm prepares a clone", () => {
  // With one of them, `npm install -g git+URL` leaves only a link to a clone that it has deleted.
  const scripts = ["build", "prepare", "prepack", "preinstall", "install", "postinstall"];
  assert.deepEqual(scripts.filter((name) => manifest.scripts?.[name]), []);
});
