// Turns a script and its imports into one JavaScript module. Every byte comes through `read`: esbuild opens no file.
import { dirname, extname, join, normalize } from "pathe";
import type { BuildFailure, Loader, Message, Plugin } from "esbuild";
import { InputError, type Place, type Problem } from "../errors.ts";
import { host } from "../host/host.ts";
import { formatNumber, quote } from "../wording.ts";
import { MAX_PROBLEMS, MAX_SCRIPT_BYTES, MAX_SCRIPT_FILES } from "./limits.ts";
import { decodeText } from "./text.ts";
import type { ScenarioSource } from "./types.ts";

const LOADERS: Record<string, Loader> = { ".ts": "ts", ".mts": "ts", ".js": "js", ".mjs": "js", ".json": "json" };
const NAMESPACE = "scenario";

export interface Bundle {
  code: string;
  /** As JSON. Its sources are the values of `placeIn`'s `source`. */
  sourceMap: string;
  /** By name within the scenario's folder, in the order of those names. */
  files: Map<string, Uint8Array>;
  placeIn(source: string, line?: number, column?: number): Place;
}

/**
 * `entry` is the scenario's `script`. Throws an InputError with every syntax error, and every import that cannot be
 * had.
 */
export async function bundleScript(
  entry: string,
  placeOf: ScenarioSource["placeOf"],
  read: (name: string) => Uint8Array | Promise<Uint8Array>,
): Promise<Bundle> {
  // Files are known to esbuild by number, so that it cannot reword their names.
  const names: string[] = [], contents: Promise<Uint8Array>[] = [], folder = placeOf([]).file.replace(/[^\\/]*$/, "");
  const files = new Map<string, Uint8Array>();
  let size = 0;

  function placeIn(source: string, line?: number, column?: number): Place {
    return { file: folder + (names[parseInt(source.split(":").at(-1)!)] ?? entry), line, column };
  }

  async function readCounted(name: string): Promise<Uint8Array> {
    if (names.length > MAX_SCRIPT_FILES) refuse(`a script may have ${formatNumber(MAX_SCRIPT_FILES)} files at most`);
    const bytes = await read(name);
    if ((size += bytes.length) > MAX_SCRIPT_BYTES) refuse(`a script may have ${MAX_SCRIPT_BYTES / 1e6} MB at most`);
    files.set(name, bytes);
    return bytes;
  }

  const plugin: Plugin = {
    name: "scenario-folder",
    setup(bundler) {
      bundler.onResolve({ filter: /.*/ }, async ({ path, importer, kind }) => {
        try {
          const name = kind === "entry-point" ? entry : importedName(path, names[parseInt(importer)]);
          checkName(name, kind === "entry-point" ? entry : path);
          if (!names.includes(name)) contents[names.push(name) - 1] = readCounted(name);
          await contents[names.indexOf(name)];
          return { path: String(names.indexOf(name)), namespace: NAMESPACE };
        } catch (error) {
          return { errors: [{ text: "cannot import this", detail: error }] };
        }
      });
      bundler.onLoad({ filter: /.*/ }, async ({ path }) => ({
        // esbuild would follow such a comment to a file.
        contents: decodeText(await contents[Number(path)]).replace(
          /(?<=\/[/*][#@]\s*)sourceMappingURL=/g,
          "sourceMappingURL ",
        ),
        loader: loaderOf(names[Number(path)]),
      }));
    },
  };

  function problemsOf({ text, location, detail }: Message): Problem[] {
    if (detail instanceof Error && !(detail instanceof InputError)) throw detail;
    // esbuild counts columns in bytes.
    const before = location && new TextEncoder().encode(location.lineText).subarray(0, location.column);
    const place = location && before
      ? placeIn(location.file, location.line, new TextDecoder().decode(before).length + 1)
      : placeOf(["script"]);
    if (detail instanceof InputError) return detail.problems.map((problem) => ({ ...problem, place }));
    return [{ message: text.replace(/"scenario:(\d+)[^"]*"/g, (_, index) => quote(names[index])), place }];
  }

  const build = await host.loadBundler();
  try {
    const { outputFiles } = await build(
      {
        entryPoints: ["script"],
        plugins: [plugin],
        bundle: true,
        format: "esm",
        platform: "neutral",
        target: "es2023",
        tsconfigRaw: {},
        logLevel: "silent",
        write: false,
        outfile: "script.js",
        sourcemap: "external",
        sourcesContent: false,
      } as Parameters<typeof build>[0] & { write: false },
    );
    const [code, sourceMap] = [".js", ".map"].map((end) => outputFiles.find(({ path }) => path.endsWith(end))!.text);
    return { code, sourceMap, placeIn, files: new Map([...files].sort(([a], [b]) => a < b ? -1 : 1)) };
  } catch (error) {
    const { errors } = error as BuildFailure;
    throw errors?.length > 0 ? new InputError(errors.slice(0, MAX_PROBLEMS).flatMap(problemsOf)) : error;
  }
}

const slashed = (name: string): string => name.replaceAll("\\", "/");
const loaderOf = (name: string): Loader | undefined => LOADERS[extname(name).toLowerCase()];

function importedName(written: string, importer: string): string {
  if (/^\.\.?\//.test(written)) return join(dirname(slashed(importer)), slashed(written));
  refuse(
    `cannot import ${quote(written)}: a script can import only files in the scenario's folder`,
    'Start the name with "./". Types may come from anywhere, by `import type`.',
  );
}

function checkName(name: string, written: string): void {
  if (/^(\.\.\/|\/|[a-z]:)/i.test(normalize(slashed(name)))) {
    refuse(`${quote(written)} lies outside the scenario's folder`, "Move the file into that folder.");
  }
  if (!loaderOf(name)) {
    refuse(
      `${quote(written)} is not a script or JSON`,
      "Give the whole name, ending in .ts, .js, .mts, .mjs or .json.",
    );
  }
}

function refuse(message: string, hint?: string): never {
  throw new InputError({ message, hint });
}
