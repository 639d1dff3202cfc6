// The host of this build. A build for another platform replaces this one module.
import { denoHost } from "./deno/host.ts";
import type { Host } from "./types.ts";

export const host: Host = denoHost;
