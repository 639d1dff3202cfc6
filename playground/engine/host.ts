// The host that the playground's build puts in place of src/host/host.ts: the browser's, which can also build scripts.
import { host as browserHost } from "../../src/host/browser/host.ts";
import type { Host } from "../../src/host/types.ts";
import { once } from "../../src/math/arrays.ts";

export const host: Host = {
  ...browserHost,
  loadBundler: once(async () => {
    const { default: esbuild } = await import("esbuild-wasm");
    await esbuild.initialize({ wasmURL: new URL("esbuild.wasm", import.meta.url), worker: false });
    return esbuild.build;
  }),
};
