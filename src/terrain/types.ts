// What a recording keeps of a terrain, as plain data.
import type { Problem } from "../errors.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { TerrainLayer } from "../scenario/schema/terrain.ts";

export type { TerrainLayer };

/**
 * A heightmap in metres, after any `scale` or `size`. Pixel (column, row) is at x = column * spacing[0]. With y up it
 * is at z = row * spacing[1], and with z up at y = (height - 1 - row) * spacing[1].
 */
export interface Terrain {
  width: number;
  height: number;
  /** Row by row from the top left. NaN is a hole, which takes the four cells around its pixel with it. */
  heights: Float32Array;
  spacing: [number, number];
  /** No pixel is farther above or below the mesh. */
  tolerance: number;
  /** Their images are among the recording's files. */
  layers?: TerrainLayer[];
}

/** What a displaced mesh was made from. */
export interface Displacement {
  /** Scaled, with `uvs`. */
  base: Mesh;
  /** The name of one of the recording's files. */
  map: string;
  amount: number;
  tolerance?: number;
}

/** A heightmap as its file gives it. */
export interface Raster {
  width: number;
  height: number;
  /** Row by row from the top left. NaN is a hole. */
  heights: Float32Array;
  /** Metres between columns and between rows, if the file says. */
  spacing?: [number, number];
  /** Metres from one grey level to the next. */
  level?: number;
  warnings?: Problem[];
}
