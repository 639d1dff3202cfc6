// Headless Chromium with WebGL 2: the system's, or else the one in @sparticuz/chromium, which needs no root.
import { createWriteStream, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { unpackTar } from "modern-tar/fs";
import { type Browser, chromium, type LaunchOptions } from "playwright-core";
import manifest from "../../package.json" with { type: "json" };
import { cacheFolder, fillOnce, unpackArchive } from "../../src/host/deno/cache.ts";

const SYSTEM_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

const FLAGS = [
  // Software WebGL, so that every machine draws the same pixels.
  "--use-gl=angle",
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  // No traffic but the tests' own.
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
];

const WEBGPU_FLAGS = ["--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader"];

function findSystemBrowser(): string | undefined {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter).filter(Boolean);
  return SYSTEM_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The package's own unpacker writes to fixed names in /tmp, and leaves out the libraries except on AWS. */
async function unpackEmbedded(folder: string): Promise<void> {
  await unpackArchive("chromium.br", createWriteStream(join(folder, "chromium"), { mode: 0o755 }));
  for (const name of ["swiftshader", "al2023", "fonts"]) await unpackArchive(`${name}.tar.br`, unpackTar(folder));
  const fonts = '<dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
  await Deno.writeTextFile(join(folder, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>\n`);
}

async function embeddedBrowser(): Promise<LaunchOptions> {
  if (Deno.build.os !== "linux" || Deno.build.arch !== "x86_64") {
    throw new Error("The embedded browser runs on Linux x64 only. Set CROWDFOLD_BROWSER to the path of a Chromium.");
  }
  const folder = await fillOnce(
    cacheFolder(`chromium-${manifest.dependencies["@sparticuz/chromium"]}`),
    unpackEmbedded,
  );
  return {
    executablePath: join(folder, "chromium"),
    env: { ...Deno.env.toObject(), LD_LIBRARY_PATH: join(folder, "lib"), FONTCONFIG_PATH: folder },
  };
}

/** `CROWDFOLD_BROWSER` may be `embedded` or the path of a browser. */
export async function launchBrowser({ webgpu = false } = {}): Promise<Browser> {
  const choice = Deno.env.get("CROWDFOLD_BROWSER") || (findSystemBrowser() ?? "embedded");
  const options = choice === "embedded" ? await embeddedBrowser() : { executablePath: choice };
  return await chromium.launch({ ...options, args: [...FLAGS, ...webgpu ? WEBGPU_FLAGS : []] });
}
