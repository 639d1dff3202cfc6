// The host of this build. A build for the browser replaces this one module by browser/host.ts.
import { denoHost } from "./deno/host.ts";
import type { Host } from "./types.ts";

export const host: Host = denoHost;
