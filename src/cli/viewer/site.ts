// Builds the viewer's static site, in memory.
// esbuild is a pinned dependency because `deno bundle` downloads it on first use, which would fail offline.
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type BuildOptions, type Plugin, stop } from "esbuild";
import manifest from "../../../package.json" with { type: "json" };

/** The text of each file, by its name. */
export type Site = Map<string, string>;

export interface SiteOptions {
  /** Whether the page gets `three` from esm.sh, or from a copy that is part of the site. */
  three: "esm.sh" | "local";
  /** What the page opens by itself. */
  recording?: { url: string; name: string };
  /** The address at which the page asks for news of `sim --watch`. */
  reruns?: string;
}

const VIEWER_FOLDER = new URL("../../../viewer/", import.meta.url);

/** Where Deno keeps our packages. After `deno install -g`, or in another project, that is not above the viewer. */
function packageFolders(): string[] {
  const urls = Object.keys(manifest.dependencies).map((name) => import.meta.resolve(name));
  return urls.flatMap((url) => url.match(/^file:.*\/node_modules\//) ?? []).map((url) => fileURLToPath(url));
}

/** Leaves `three` to the import map. Its add-ons are small, and are bundled. */
const leaveThree: Plugin = {
  name: "leave-three",
  setup: (bundler) => bundler.onResolve({ filter: /^three$/ }, ({ path }) => ({ path, external: true })),
};

/** Leaves to the import map each of the viewer's modules that is imported on demand, and notes it under its folder. */
const leaveDetail = (found: Map<string, string>): Plugin => ({
  name: "leave-detail",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.?\/.*\.ts$/ }, ({ path, kind, resolveDir }) => {
      const file = resolve(resolveDir, path), folder = basename(dirname(file));
      if (kind !== "dynamic-import" || !resolveDir.includes("viewer")) return undefined;
      found.set(folder, file);
      return { path: `crowdfold/${folder}`, external: true };
    }),
});

export const FOR_BROWSERS: BuildOptions = {
  bundle: true,
  format: "esm",
  minify: true,
  target: "es2022",
  logLevel: "silent",
};

async function bundle(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(VIEWER_FOLDER),
    nodePaths: packageFolders(),
    ...FOR_BROWSERS,
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/** What a page that holds the viewer defines as `WORKER_SOURCE`. */
export const bundleDecoder = (): Promise<string> => bundle({ entryPoints: ["./data/worker.ts"], format: "iife" });

async function bundleScript(details: Map<string, string>): Promise<string> {
  return await bundle({
    entryPoints: ["./main.ts"],
    plugins: [leaveThree, leaveDetail(details)],
    define: { WORKER_SOURCE: JSON.stringify(await bundleDecoder()) },
  });
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const addToHead = (page: string, tag: string): string => page.replace("</head>", () => `  ${tag}\n  </head>`);

async function writePage({ three, recording, reruns }: SiteOptions, details: string[]): Promise<string> {
  let page = await Deno.readTextFile(new URL("index.html", VIEWER_FOLDER));
  if (three === "local") page = page.replace(/https:\/\/esm\.sh\/three@[^"]+/, "./three.js");
  const entries = details.map((folder) => `"crowdfold/${folder}": "./${folder}.js", `).join("");
  page = page.replace('"three":', `${entries}"three":`);
  if (reruns) page = addToHead(page, `<link rel="crowdfold-reruns" href="${escapeHtml(reruns)}">`);
  if (!recording) return page;
  const [url, name] = [recording.url, recording.name].map(escapeHtml);
  return addToHead(page, `<link rel="crowdfold-recording" href="${url}" title="${name}">`);
}

export async function buildSite(options: SiteOptions): Promise<Site> {
  try {
    const found = new Map<string, string>(), script = await bundleScript(found), details = [...found.keys()].sort();
    const files: Record<string, string | Promise<string>> = {
      "index.html": writePage(options, details),
      "main.js": script,
      "style.css": bundle({ entryPoints: ["./style.css"] }),
    };
    for (const folder of details) {
      files[`${folder}.js`] = bundle({ entryPoints: [found.get(folder)!], plugins: [leaveThree] });
    }
    if (options.three === "local") files["three.js"] = bundle({ entryPoints: ["three"] });
    const texts = await Promise.all(Object.values(files));
    return new Map(Object.keys(files).map((name, i) => [name, texts[i]]));
  } finally {
    await stop();
  }
}
