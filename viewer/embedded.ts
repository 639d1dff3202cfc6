import type { Viewer } from "./context.ts";
import type { Open } from "./open.ts";

/** Opens the recording that the page itself holds, if it holds one. */
export function openEmbedded(_viewer: Viewer, _open: Open): void {}
