// Running other programs for the benchmark.
import { join } from "node:path";
import { cacheFolder } from "../../src/host/deno/cache.ts";

export const CACHE = cacheFolder("bench");

/** Returns what the program prints, and throws if it fails. */
export async function output(
  program: string,
  args: string[],
  options: { cwd?: string; input?: string } = {},
): Promise<string> {
  const child = new Deno.Command(program, { args, cwd: options.cwd, stdin: "piped", stdout: "piped" }).spawn();
  const [{ success, stdout }] = await Promise.all([
    child.output(),
    new Blob([options.input ?? ""]).stream().pipeTo(child.stdin),
  ]);
  if (!success) throw new Error(`${program} failed`);
  return new TextDecoder().decode(stdout);
}

/** Unpacks an npm package without running its scripts. The peers are no dependency of ours, so they come this way. */
export async function fetchPackage(name: string, version: string): Promise<string> {
  const folder = join(CACHE, `${name.replace("/", "-")}-${version}`), sources = join(folder, "package");
  if (await Deno.stat(join(folder, "done")).catch(() => false)) return sources;
  await Deno.mkdir(folder, { recursive: true });
  const archive = (await output("npm", ["pack", "--silent", "--ignore-scripts", `${name}@${version}`], { cwd: folder }))
    .trim();
  await output("tar", ["-xzf", archive], { cwd: folder });
  await Deno.writeTextFile(join(folder, "done"), "");
  return sources;
}
