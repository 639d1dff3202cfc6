// The rules that keep the stages apart.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { fileURLToPath } from "node:url";

/** Each part of src/ may import only from those before it. */
// deno-fmt-ignore
const ORDER = [
  "errors.ts", "wording.ts", "progress.ts", "math", "host", "scenario", "mesh", "terrain", "routing", "regions", "motion",
  "gpu", "charts", "script", "recording", "platforms",
  "world", "navigation", "crowd", "systems", "measure", "simulation", "commands", "sweep", "cli",
];

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const PRINTS_OR_EXITS = /\bconsole\s*[.[]|\b(Deno|process)\.(exit|exitCode|stdout|stderr)\b/;
const NEEDS_RUNTIME = /\b(Deno|process|Buffer)\.\w|["']node:|^import (?!type).*"(esbuild|modern-tar\/fs)"/m;

function filesIn(folder) {
  return readdirSync(ROOT + folder, { recursive: true }).filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, name.replaceAll("\\", "/")));
}

const codeOf = (file) => Deno.readTextFileSync(ROOT + file).replace(/^\s*\/\*[^]*?\*\/|(^|\s)\/\/.*/gm, "");

/** Static, dynamic and of types alike, and the modules of workers. */
function importsOf(file, pattern = /(?:\bfrom|\bimport\(?|new URL\()\s*"(\.[^"]*\.ts)"/g) {
  return [...codeOf(file).matchAll(pattern)].map(([, path]) => join(dirname(file), path));
}

const rankOf = (file) => file.startsWith("src/") ? ORDER.indexOf(file.split("/")[1]) : -1;

function reachedFrom(files) {
  const reached = new Set(files);
  for (const file of reached) importsOf(file).forEach((other) => reached.add(other));
  return [...reached];
}

Deno.test("every part of src/ has a place in the order", () => {
  assert.deepEqual(filesIn("src").filter((file) => rankOf(file) < 0), []);
});

Deno.test("a folder imports only from those above it", () => {
  const imports = filesIn("src").flatMap((from) => importsOf(from).map((to) => ({ from, to })));
  assert.ok(imports.some(({ from, to }) => from === "src/cli/main.ts" && to === "src/cli/sim.ts"));
  assert.deepEqual(
    imports.filter(({ to }) => to !== "script.d.ts").filter(({ from, to }) =>
      rankOf(to) < 0 || rankOf(to) > rankOf(from)
    ),
    [],
  );
});

Deno.test("only the command line prints or exits, and the library does not reach it", () => {
  const printers = [...filesIn("src"), "mod.ts"].filter((file) => PRINTS_OR_EXITS.test(codeOf(file)));
  assert.ok(printers.includes("src/cli/exit.ts"));
  assert.deepEqual(printers.filter((file) => !file.startsWith("src/cli/")), []);
  assert.deepEqual(reachedFrom(["mod.ts"]).filter((file) => file.startsWith("src/cli/")), []);
});

Deno.test("what the viewer imports uses no Deno or Node API", () => {
  const files = reachedFrom(filesIn("viewer"));
  assert.ok(files.includes("src/recording/reader.ts"));
  assert.match(codeOf("src/host/deno/open.ts"), NEEDS_RUNTIME);
  assert.deepEqual(files.filter((file) => NEEDS_RUNTIME.test(codeOf(file))), []);
});

Deno.test("only the host, sweeps and the command line use an API of Deno or Node", () => {
  const engine = [...filesIn("src"), "mod.ts"].filter((file) => !/^src\/(host\/deno|sweep|cli)\//.test(file));
  assert.deepEqual(engine.filter((file) => NEEDS_RUNTIME.test(codeOf(file))), []);
  const reachInside = engine.filter((file) => importsOf(file).some((other) => other.startsWith("src/host/deno/")));
  assert.deepEqual(reachInside, ["src/host/host.ts"]);
});

Deno.test("text is imported with ?raw, which is how Vite knows it", () => {
  assert.deepEqual(filesIn("src").filter((file) => /(?<!\?raw)" with \{\s*type: "text"/.test(codeOf(file))), []);
});

Deno.test("no file imports itself by way of others", () => {
  // A thread's module is named by the file that starts it, which is no import.
  const staticImports = (file) => importsOf(file, /(?:\bfrom|\bimport\(?)\s*"(\.[^"]*\.ts)"/g);
  const done = new Set();
  function visit(file, path) {
    if (path.includes(file)) assert.fail([...path.slice(path.indexOf(file)), file].join(" → "));
    if (done.has(file)) return;
    for (const other of staticImports(file)) visit(other, [...path, file]);
    done.add(file);
  }
  for (const file of [...filesIn("src"), ...filesIn("viewer")]) visit(file, []);
  assert.ok(done.has("src/simulation/loop.ts"));
});

Deno.test("a world takes no GPU, and a system knows neither the crowd's tables nor another system", () => {
  assert.deepEqual(
    filesIn("src/world").flatMap((file) => importsOf(file)).filter((to) => to.startsWith("src/gpu/")),
    [],
  );
  const systemOf = (file) => file.match(/^src\/systems\/([^/]+)/)?.[1];
  for (const from of filesIn("src/systems").filter((file) => systemOf(file) !== "system.ts")) {
    const isForeign = (to) =>
      /^src\/(crowd|gpu)\//.test(to) || ![undefined, "system.ts", "shared", systemOf(from)].includes(systemOf(to));
    assert.deepEqual(importsOf(from).filter(isForeign), [], from);
  }
});

Deno.test("an exported name has one meaning", () => {
  const exports = [...filesIn("src"), ...filesIn("viewer")].flatMap((file) => {
    const found = codeOf(file).matchAll(/^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm);
    return [...new Set(Array.from(found, ([, name]) => name))].map((name) => ({ name, file }));
  });
  assert.deepEqual([...Map.groupBy(exports, ({ name }) => name).values()].filter(({ length }) => length > 1), []);
});
