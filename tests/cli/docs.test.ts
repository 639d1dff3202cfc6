// Runs the examples in the README, the docs and mod.ts.
import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { encode } from "fast-png";
import { parse } from "yaml";
import { InputError, simulate } from "../../mod.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { createFolder, ROOT, SHORT, succeeded } from "./kit.ts";

const read = (file) => Deno.readTextFileSync(ROOT + file);
const PAGES = [
  "README.md",
  ...readdirSync(`${ROOT}docs`).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`),
];

function blocksIn(file, language) {
  const text = read(file).replace(/^ \* ?/gm, "");
  return [...text.matchAll(new RegExp("^( *)```" + language + "\\n([^]*?)^\\1```", "gm"))].map(([, , code]) => code);
}

function examplesIn(file, language) {
  const blocks = blocksIn(file, language);
  assert.ok(blocks.length > 0, `${file} has no ${language} example`);
  return blocks;
}

/** A small crowd stands in for those of the examples, to keep these tests quick. */
async function createCheckout() {
  const folder = await createFolder();
  await Deno.mkdir(folder.path("scenarios"));
  for (const name of ["planet", "town", "alarm", "museum"]) {
    await Deno.writeTextFile(
      folder.path(`scenarios/${name}.yaml`),
      SHORT.replace("width: 10, depth: 10", "width: 30, depth: 30"),
    );
  }
  for (const name of ["scenarios/courtyard.obj", "level.obj", "bunny.obj"]) {
    await Deno.writeTextFile(folder.path(name), "v 0 0 0\nv 0 0 12\nv 12 0 12\nv 12 0 0\nf 1 2 3 4\n");
  }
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

/** The commands of a page, as lists of arguments. Those with a queue name another machine, and have their own tests. */
const commandsIn = (page) =>
  blocksIn(page, "sh").flatMap((code) => code.split("\n"))
    .map((line) => line.match(/^(?:npx -y )?deno task (?:crowdfold |(?=sim|view))([^#]*)/)?.[1].trim())
    .filter((line) => line && !line.includes("--queue"))
    .map((line) => line.split(" ").map((word) => word.replaceAll("'", "")));

for (const page of PAGES.filter((page) => commandsIn(page).length > 0)) {
  Deno.test(`the commands of ${page} run`, async () => {
    await using folder = await createCheckout();
    const saved = read(page).match(/Save this as `(.*?)`[^]*?```yaml\n([^]*?)```/);
    if (saved) await Deno.writeTextFile(folder.path(saved[1]), saved[2]);
    for (let args of commandsIn(page)) {
      // Fewer runs, since a sweep has its own tests.
      if (args[0] === "sweep") args = args.with(args.indexOf("--seeds") + 1, "1");
      if (args[1] === "run.crowd" && !existsSync(folder.path(args[1]))) {
        succeeded(await folder.run("sim", "scenarios/planet.yaml", "-o", args[1]));
      }
      if (args[0] === "view" || args.includes("--view")) {
        const { until, child, ended } = folder.start([...args, "--no-open"]);
        const recording = args[0] === "sim" ? args[1].replace(/.*\//, "").replace(".yaml", ".crowd") : args[1];
        await until(({ out, err }) => (out + err).includes("http://") && existsSync(folder.path(recording)));
        child.kill("SIGKILL");
        await ended;
      } else {
        const { code, err } = await folder.run(...args);
        // The tutorial shows an expectation that is not met.
        assert.equal(code, args.includes("full.crowd") ? 1 : 0, `${args.join(" ")}\n${err}`);
      }
    }
  });
}

Deno.test("the scripts in the docs run", async () => {
  const scenario = `script: rush.ts
mesh: { shape: plane, width: 20, depth: 20 }
goals: { platform: { at: [8, 0, 0], radius: 2 } }
obstacles: [{ name: gate, box: [[0, 0, -2], [0.2, 1, 2]] }]
agents: [{ name: commuters, count: 1, goal: platform }]
duration: 31`;
  const results = [];
  for (const code of examplesIn("docs/scripts.md", "ts")) {
    const log = [], parsed = await parseScenario(scenario, "rush.yaml", () => new TextEncoder().encode(code));
    results.push([(await simulate(parsed, { onLog: (line) => log.push(line) })).agents, log]);
  }
  assert.deepEqual(results, [[161, []], [1, ["1"]]]);
});

Deno.test("the README's tasks and links exist", () => {
  const readme = read("README.md"), { tasks } = JSON.parse(read("deno.json"));
  const found = (pattern) => [...readme.matchAll(pattern)].map(([, name]) => name);
  assert.deepEqual(found(/deno task (\w+)/g).filter((name) => !(name in tasks)), []);
  assert.deepEqual(found(/\]\((?!http)([^)#]+)/g).filter((path) => !existsSync(ROOT + path)), []);
});

/** An example that lacks `mesh` or `agents` is a fragment, and gets these. */
const COMPLETION = { mesh: "{ shape: plane, width: 40, depth: 40 }", agents: "20" };
const TETRAHEDRON = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvt 0 0\nvt 1 0\nvt 0 1\nvt 1 1\n" +
  "f 1/1 3/3 2/2\nf 1/1 2/2 4/4\nf 2/2 3/3 4/4\nf 3/3 1/1 4/4\n";
const SLOPE = encode({ width: 8, height: 8, channels: 1, data: new Uint8Array(64).map((_, i) => 2 * i) });

/**
 * A file that an example names is in `scenarios/`, or is the page's first code of that kind, or is any model or image.
 */
function fileFor(page, name) {
  if (existsSync(`${ROOT}scenarios/${name}`)) return Deno.readFileSync(`${ROOT}scenarios/${name}`);
  if (name.endsWith(".png")) return SLOPE;
  const ending = name.split(".").at(-1), text = ending === "obj" ? TETRAHEDRON : blocksIn(page, ending)[0];
  if (text === undefined) throw new InputError({ message: `${page} does not show ${name}` });
  return new TextEncoder().encode(text);
}

Deno.test("every scenario in the README and the docs runs", async (test) => {
  const examples = PAGES.flatMap((page) =>
    blocksIn(page, "ya?ml").map((text, index) => ({ page, text, title: `${page}, example ${index + 1}` }))
  );
  assert.ok(examples.length > 5);
  for (const { page, text, title } of examples) {
    await test.step(title, async () => {
      const missing = Object.entries(COMPLETION).filter(([key]) => !(key in parse(text)));
      // Agents have no way across objects until they have watched them for a while.
      const overrides = [
        ...missing.map((entry) => entry.join("=")),
        ..."objects" in parse(text) ? [] : ["duration=0.5"],
      ];
      const summary = await simulate(await parseScenario(text, title, (name) => fileFor(page, name), overrides));
      assert.ok(summary.steps > 0);
      assert.deepEqual(summary.warnings, []);
    });
  }
});

Deno.test("the example of measuring meets its own expectations", async () => {
  const { expect } = await simulate(await parseScenario(examplesIn("docs/measuring.md", "yaml")[0], "door.yaml"));
  assert.deepEqual(expect.filter(({ passed }) => !passed), []);
});
