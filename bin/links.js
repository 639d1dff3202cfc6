// Deno refuses TypeScript that lies under a node_modules folder. So it is shown the install through links from elsewhere.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FOLDERS = ["kernels", "scenarios", "src", "viewer"];
/** Copied, since on Windows only a folder can be linked without privileges. */
const FILES = ["mod.ts", "package.json", "scenario.schema.json", "script.d.ts"];

/** Each link's name and target. A dependency may lie in the install or in any folder above it. */
function listLinks() {
  const { dependencies } = JSON.parse(fs.readFileSync(join(ROOT, "package.json"), "utf8"));
  const { resolve } = createRequire(import.meta.url);
  const packages = Object.keys(dependencies).map((name) => {
    const target = resolve.paths(name).map((folder) => join(folder, name)).find(fs.existsSync);
    if (!target) throw new Error(`the package ${name} is missing`);
    return [join("node_modules", name), target];
  });
  return [...FOLDERS.map((name) => [name, join(ROOT, name)]), ...packages];
}

function fill(folder, links) {
  for (const name of FILES) fs.copyFileSync(join(ROOT, name), join(folder, name));
  for (const [name, target] of links) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.symlinkSync(target, join(folder, name), "junction");
  }
  return folder;
}

/** The folder is named after what it holds, once it is whole. So it is never stale, and two first runs can meet. */
function linkInCache(links) {
  const hash = createHash("sha256").update(JSON.stringify(links));
  for (const name of FILES) hash.update(fs.readFileSync(join(ROOT, name)));
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "crowdfold");
  const folder = join(cache, `links-${hash.digest("hex").slice(0, 16)}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(cache, { recursive: true });
  const draft = fs.mkdtempSync(`${folder}.`);
  try {
    fs.renameSync(fill(draft, links), folder);
  } catch (error) {
    fs.rmSync(draft, { recursive: true });
    if (!fs.existsSync(folder)) throw error;
  }
  return folder;
}

/** Gives a folder that is laid out like a clone, and a function to call once it is no longer needed. */
export function linkInstall() {
  const links = listLinks();
  try {
    return { folder: linkInCache(links), release() {} };
  } catch {
    // The home cannot be written to.
    const folder = fill(fs.mkdtempSync(join(tmpdir(), "crowdfold-")), links);
    return { folder, release: () => fs.rmSync(folder, { recursive: true, force: true }) };
  }
}
