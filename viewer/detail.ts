// Layers that draw the ground in place of the plain surface. Each is a script of its own, fetched only if it is needed.
import { previewOf } from "../src/recording/preview.ts";
import type { RecordingHeader } from "../src/recording/types.ts";
import type { Layer } from "./context.ts";

/** In pixels: how far the outermost ring reaches. */
const LONGEST_SIDE = 8000;

/** Objects, jumps and routes have heights of their own, which only fit the surface that was walked. */
function suitsClipmaps(header: RecordingHeader): boolean {
  const { terrain, objects, links } = header;
  if (!terrain || objects?.length || links?.length || previewOf(header)?.routes) return false;
  return Math.max(terrain.width, terrain.height) <= LONGEST_SIDE;
}

/** The site's builder makes a script of each `./FOLDER/ground.ts` that is imported here. */
function importFor(header: RecordingHeader): Promise<Layer> | undefined {
  if (header.motion) return undefined;
  if (suitsClipmaps(header)) return import("./terrain/ground.ts").then((script) => script.terrainGround);
  // Scenery and a preview's paint lie on the walked triangles, and would show through any others.
  if (header.displacement && !header.scenery && !previewOf(header)) {
    return import("./displacement/ground.ts").then((script) => script.displacedGround);
  }
  return undefined;
}

const loaded = new WeakMap<RecordingHeader, Layer>();

/** Gives warnings. Without its script, a recording still plays on the plain surface. */
export async function loadDetail(header: RecordingHeader): Promise<string[]> {
  try {
    const layer = await importFor(header);
    if (layer) loaded.set(header, layer);
    return [];
  } catch (error) {
    return [`The ground is drawn plain, since the script for its detail did not load: ${(error as Error).message}`];
  }
}

export const detailOf = (header: RecordingHeader): Layer | undefined => loaded.get(header);
