// The adapter of last resort: SwiftShader and a Vulkan loader, taken from the npm package @sparticuz/chromium.
import { createReadStream, existsSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { createBrotliDecompress } from "node:zlib";
import { unpackTar } from "modern-tar/fs";
import manifest from "../../package.json" with { type: "json" };
import { MachineError } from "../errors.ts";

/** Makes SwiftShader the only driver of this process. It has to run before the first request for an adapter. */
export async function useEmbeddedDriver(): Promise<void> {
  if (Deno.build.os !== "linux" || Deno.build.arch !== "x86_64") {
    throw new MachineError("the embedded adapter runs on Linux x64 only. Here a driver for WebGPU has to be installed");
  }
  const name = `swiftshader-${manifest.dependencies["@sparticuz/chromium"]}`;
  const cache = Deno.env.get("XDG_CACHE_HOME") || join(homedir(), ".cache");
  try {
    const folder = await unpackTo(join(cache, "crowdfold", name)).catch(() => unpackForThisProcess(name));
    for (const variable of ["VK_ICD_FILENAMES", "VK_DRIVER_FILES"]) {
      Deno.env.set(variable, join(folder, "vk_swiftshader_icd.json"));
    }
    // Once it is loaded, the search for a loader by name finds this one. It stays open as long as the process lives.
    Deno.dlopen(join(folder, "libvulkan.so.1"), {});
  } catch (error) {
    throw new MachineError(`the embedded adapter could not be set up: ${(error as Error).message}`);
  }
}

/** For a home that cannot be written to. A shared folder with a known name could hold another user's library. */
async function unpackForThisProcess(name: string): Promise<string> {
  const folder = await Deno.makeTempDir({ dir: tmpdir(), prefix: "crowdfold-" });
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  return await unpackTo(join(folder, name));
}

async function unpackTo(folder: string): Promise<string> {
  if (existsSync(folder)) return folder;
  const archive = fileURLToPath(new URL("../bin/swiftshader.tar.br", import.meta.resolve("@sparticuz/chromium")));
  // Renamed when it is whole, so that a run that is killed, or two at once, leave no half of a driver.
  const draft = `${folder}.${crypto.randomUUID()}`;
  await Deno.mkdir(draft, { recursive: true });
  try {
    await pipeline(createReadStream(archive), createBrotliDecompress({ chunkSize: 2 ** 20 }), unpackTar(draft));
    await Deno.rename(draft, folder);
  } catch (error) {
    await Deno.remove(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
