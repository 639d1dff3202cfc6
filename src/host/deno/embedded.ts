// The adapter of last resort: SwiftShader and a Vulkan loader, taken from the npm package @sparticuz/chromium.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unpackTar } from "modern-tar/fs";
import manifest from "../../../package.json" with { type: "json" };
import { MachineError } from "../../errors.ts";
import { cacheFolder, fillOnce, unpackArchive } from "./cache.ts";

/** Makes SwiftShader the only driver of this process. It has to run before the first request for an adapter. */
export async function useEmbeddedDriver(): Promise<void> {
  if (Deno.build.os !== "linux" || Deno.build.arch !== "x86_64") {
    throw new MachineError("the embedded adapter runs on Linux x64 only. Here a driver for WebGPU has to be installed");
  }
  const name = `swiftshader-${manifest.dependencies["@sparticuz/chromium"]}`;
  try {
    const folder = await unpackTo(cacheFolder(name)).catch(() => unpackForThisProcess(name));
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

function unpackTo(folder: string): Promise<string> {
  return fillOnce(folder, (draft) => unpackArchive("swiftshader.tar.br", unpackTar(draft)));
}
