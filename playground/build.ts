// Builds the playground in memory: one page, and a folder with all that it loads.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions, type Plugin, stop } from "esbuild";
import { stringify } from "yaml";
import { bundleDecoder, FOR_BROWSERS } from "../src/cli/viewer/site.ts";
import { flatScenario } from "../tests/bench/workloads.ts";

type Files = Map<string, Uint8Array<ArrayBuffer>>;

const HERE = fileURLToPath(new URL(".", import.meta.url)), SCENARIOS = join(HERE, "../scenarios");

/** Each is fetched from beside the engine, and only by a scenario that needs it. */
const WASM_FILES = [
  "esbuild-wasm/esbuild.wasm",
  "@jitl/quickjs-wasmfile-release-sync/wasm",
  "draco3dgltf/draco_decoder_gltf.wasm",
];

const FLAT_NOTE = `# The benchmark's flat workload: 140,000 agents, each with a goal of its own.
# Run it to measure your GPU. Only its two ends are frames. To watch the crowd, set \`every\` to 0.2.
`;

const swapHost: Plugin = {
  name: "swap-host",
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/host\.ts$/ }, ({ path, resolveDir }) => {
      const isHost = resolve(resolveDir, path) === join(HERE, "../src/host/host.ts");
      return isHost ? { path: join(HERE, "engine/host.ts") } : undefined;
    }),
};

function readExamples(): Files {
  const names = readdirSync(SCENARIOS, { recursive: true, encoding: "utf8" })
    .filter((name) => Deno.statSync(join(SCENARIOS, name)).isFile).map((name) => name.replaceAll("\\", "/"));
  const flat = FLAT_NOTE + stringify(flatScenario(), { collectionStyle: "block" });
  return new Map(names.sort().map((name) => [name, Deno.readFileSync(join(SCENARIOS, name))]))
    .set("benchmark/flat.yaml", new TextEncoder().encode(flat));
}

async function bundle(options: BuildOptions): Promise<[string, Uint8Array<ArrayBuffer>][]> {
  const { outputFiles } = await build({
    absWorkingDir: HERE,
    outdir: "out",
    splitting: true,
    ...FOR_BROWSERS,
    ...options,
    write: false,
  });
  return outputFiles.map(({ path, contents }) => [basename(path), contents.slice()]);
}

export async function buildPlayground(): Promise<Files> {
  try {
    const examples = readExamples(), EXAMPLE_FILES = JSON.stringify([...examples.keys()]);
    const WORKER_SOURCE = JSON.stringify(await bundleDecoder()), { resolve: locate } = createRequire(import.meta.url);
    const bundles = await Promise.all([
      bundle({ entryPoints: ["main.ts", "style.css"], define: { EXAMPLE_FILES, WORKER_SOURCE } }),
      bundle({
        entryPoints: { engine: "engine/worker.ts" },
        define: { EXAMPLE_FILES },
        plugins: [swapHost],
        // package.json leaves it out of pages, since they would not have its WebAssembly.
        alias: { draco3dgltf: locate("draco3dgltf") },
        // The glTF libraries ask for these only under Node.
        external: ["node:*", "fs", "path"],
      }),
    ]);
    const files: Files = new Map([["playground.html", Deno.readFileSync(join(HERE, "playground.html"))]]);
    for (const [name, bytes] of bundles.flat()) files.set(`playground/${name}`, bytes);
    for (const path of WASM_FILES.map((name) => locate(name))) {
      files.set(`playground/${basename(path)}`, Deno.readFileSync(path));
    }
    for (const [name, bytes] of examples) files.set(`playground/examples/${name}`, bytes);
    return files;
  } finally {
    await stop();
  }
}
