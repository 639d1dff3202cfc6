// Runs the examples in the README, the docs and mod.ts.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { parseScenario } from "../../src/scenario/parse.ts";
import { createFolder, ROOT, SHORT, succeeded } from "./kit.ts";

const read = (file) => Deno.readTextFileSync(ROOT + file);

function examplesIn(file, language) {
  const text = read(file).replace(/^ \* ?/gm, "");
  const blocks = [...text.matchAll(new RegExp("^```" + language + "\\n([^]*?)^```", "gm"))].map(([, code]) => code);
  assert.ok(blocks.length > 0, `${file} has no ${language} example`);
  return blocks;
}

/** A small crowd stands in for the planet's, to keep these tests quick. */
async function createCheckout() {
  const folder = await createFolder();
  await Deno.mkdir(folder.path("scenarios"));
  await Deno.writeTextFile(folder.path("scenarios/planet.yaml"), SHORT);
  return folder;
}

Deno.test("the library's examples have the right types, and run", async () => {
  await using folder = await createCheckout();
  const examples = ["mod.ts", "docs/library.md"].flatMap((file) => examplesIn(file, "ts"));
  const names = examples.map((_, i) => `example-${i}.ts`), config = ["--config", `${ROOT}deno.json`];
  for (const [i, code] of examples.entries()) {
    await Deno.writeTextFile(folder.path(names[i]), code.replace("./mod.ts", pathToFileURL(`${ROOT}mod.ts`).href));
  }
  succeeded(await folder.startDeno(["check", ...config, ...names]).ended);
  for (const name of names) {
    const { out } = succeeded(await folder.startDeno(["run", "-A", ...config, name]).ended);
    assert.match(out, /\d/);
    assert.doesNotMatch(out, /undefined/);
  }
});

Deno.test("the library's page names all that it exports", () => {
  const names = [...read("mod.ts").matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) => list.split(","))
    .map((item) => item.trim().split(" ").at(-1));
  assert.ok(names.includes("simulate"));
  assert.deepEqual(names.filter((name) => !read("docs/library.md").includes("`" + name)), []);
});

Deno.test("the commands' examples run, and their page names every option", async () => {
  await using folder = await createCheckout();
  const lines = examplesIn("docs/commands.md", "sh").flatMap((code) => code.trim().split("\n"));
  for (const line of lines) {
    const args = line.replace(/^deno task (crowdfold )?/, "").split(" ");
    if (args[0] !== "view") succeeded(await folder.run(...args));
    else await folder.start(args).until(({ out }) => out.includes("http://"));
    const options = succeeded(await folder.run(args[0], "--help")).out.match(/--[a-z-]+/g);
    assert.deepEqual(options.filter((option) => !read("docs/commands.md").includes(option)), []);
  }
});

Deno.test("the README's scenario is valid, and its tasks and links exist", async () => {
  for (const text of examplesIn("README.md", "yaml")) await parseScenario(text, "README.yaml", () => new Uint8Array(1));
  const readme = read("README.md"), { tasks } = JSON.parse(read("deno.json"));
  const found = (pattern) => [...readme.matchAll(pattern)].map(([, name]) => name);
  assert.deepEqual(found(/deno task (\w+)/g).filter((name) => !(name in tasks)), []);
  assert.deepEqual(found(/\]\((?!http)([^)#]+)/g).filter((path) => !existsSync(ROOT + path)), []);
});
