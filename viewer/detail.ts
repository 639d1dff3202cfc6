// What draws terrain, displacement, materials and characters. Each is a script of its own, fetched only if it is needed.
import { previewOf } from "../src/recording/preview.ts";
import type { RecordingHeader } from "../src/recording/types.ts";
import type { Layer } from "./context.ts";
import type { OpenedRecording } from "./data/client.ts";
import type { LoadedLooks } from "./looks/script.ts";

/** In pixels: how far the outermost ring reaches. */
const LONGEST_SIDE = 8000;

/** Objects, jumps and routes have heights of their own, which only fit the surface that was walked. */
function suitsClipmaps(header: RecordingHeader): boolean {
  const { terrain, objects, links } = header;
  if (!terrain || objects?.length || links?.length || previewOf(header)?.routes) return false;
  return Math.max(terrain.width, terrain.height) <= LONGEST_SIDE;
}

function importFor(header: RecordingHeader): Promise<Layer> | undefined {
  if (header.motion) return undefined;
  if (suitsClipmaps(header)) return import("./terrain/ground.ts").then((script) => script.terrainGround);
  // Scenery and a preview's paint lie on the walked triangles, and would show through any others.
  if (header.displacement && !header.scenery && !previewOf(header)) {
    return import("./displacement/ground.ts").then((script) => script.displacedGround);
  }
  return undefined;
}

/** `ground` takes the place of the plain surface. */
type Detail = LoadedLooks & { ground?: Layer };

const loaded = new WeakMap<OpenedRecording, Detail>();

/** Gives warnings. Without its scripts, a recording still plays as pegs on clay. */
export async function loadDetail(recording: OpenedRecording): Promise<string[]> {
  const { header, looks } = recording, warnings: string[] = [];
  try {
    const hasLooks = looks.model || header.groups.some(({ look }) => look !== undefined);
    const own = hasLooks && await (await import("./looks/script.ts")).loadLooks(recording, warnings);
    loaded.set(recording, { ...own, ground: await importFor(header) });
  } catch (error) {
    warnings.push(
      `The scene is drawn plain, since the script for its detail did not load: ${(error as Error).message}`,
    );
  }
  return [...new Set(warnings)];
}

export const detailOf = (recording: OpenedRecording): Detail => loaded.get(recording) ?? {};
