// Headless Chromium with WebGL 2: the system's, or else the one in @sparticuz/chromium, which needs no root.
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { createBrotliDecompress } from "node:zlib";
import { unpackTar } from "modern-tar/fs";
import { type Browser, chromium, type LaunchOptions } from "playwright-core";
import manifest from "../../package.json" with { type: "json" };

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

function findSystemBrowser(): string | undefined {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter).filter(Boolean);
  return SYSTEM_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** The package's own unpacker writes to fixed names in /tmp, and leaves out the libraries except on AWS. */
async function unpackEmbedded(folder: string): Promise<void> {
  const archives = fileURLToPath(new URL("../bin/", import.meta.resolve("@sparticuz/chromium")));
  const unpack = (name: string, target: NodeJS.WritableStream) =>
    pipeline(createReadStream(join(archives, name)), createBrotliDecompress({ chunkSize: 2 ** 20 }), target);
  // Renamed when it is whole, so that a run that is killed, or two at once, leave no half of a browser.
  const draft = `${folder}.${crypto.randomUUID()}`;
  await Deno.mkdir(draft, { recursive: true });
  try {
    await unpack("chromium.br", createWriteStream(join(draft, "chromium"), { mode: 0o755 }));
    for (const name of ["swiftshader", "al2023", "fonts"]) await unpack(`${name}.tar.br`, unpackTar(draft));
    const fonts = '<dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
    await Deno.writeTextFile(join(draft, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>\n`);
    await Deno.rename(draft, folder);
  } catch (error) {
    await Deno.remove(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
}

async function embeddedBrowser(): Promise<LaunchOptions> {
  if (Deno.build.os !== "linux" || Deno.build.arch !== "x86_64") {
    throw new Error("The embedded browser runs on Linux x64 only. Set CROWDFOLD_BROWSER to the path of a Chromium.");
  }
  const cache = Deno.env.get("XDG_CACHE_HOME") || join(homedir(), ".cache");
  const folder = join(cache, "crowdfold", `chromium-${manifest.dependencies["@sparticuz/chromium"]}`);
  if (!existsSync(folder)) await unpackEmbedded(folder);
  return {
    executablePath: join(folder, "chromium"),
    env: { ...Deno.env.toObject(), LD_LIBRARY_PATH: join(folder, "lib"), FONTCONFIG_PATH: folder },
  };
}

/** `CROWDFOLD_BROWSER` may be `embedded` or the path of a browser. */
export async function launchBrowser(): Promise<Browser> {
  const choice = Deno.env.get("CROWDFOLD_BROWSER") || (findSystemBrowser() ?? "embedded");
  const options = choice === "embedded" ? await embeddedBrowser() : { executablePath: choice };
  return await chromium.launch({ ...options, args: FLAGS });
}
