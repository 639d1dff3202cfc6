// The keys of `mesh` that take heights from an image.
import { z } from "zod";
import { choice, color, coordinate, extent, list, quantity, rule, text, worded } from "./parts.ts";

const image = text("a file name", 4096), tolerance = quantity({ min: 0, max: 1e6, unit: "m" });

export const layer = z.strictObject({
  color: color.describe("The layer's colour."),
  texture: image.optional().describe("A PNG that is repeated over the ground."),
  tile: extent.optional().describe("The width of one repeat of `texture`."),
  alpha: image.optional().describe("A grey PNG, stretched over the whole map, that is white where the layer shows."),
});

const layers = list(layer, 1, { expects: "a list of 1 to 4 layers", example: '[{ color: "#5a7d3c" }]' })
  .refine((all) => all.length <= 4, rule("has more than 4 layers", "Merge or remove some."));

export const heightmapKeys = {
  extent: worded(z.tuple([extent, extent]).optional(), {
    expects: "two lengths in m",
    example: "[2000, 1500]",
    fallback: "a GeoTIFF's own",
  }).describe("From the first column of pixels to the last, and from the first row to the last."),
  heights: worded(z.tuple([coordinate, coordinate]).optional(), {
    expects: "two heights in m",
    example: "[0, 400]",
    fallback: "the file's own, unless it is grey",
  }).describe("The heights of black and white. In a file that holds metres, those of its lowest and highest pixels."),
  tolerance: worded(tolerance.optional(), { fallback: "by the map" }).describe(
    "How far the mesh may lie above or below any pixel, after scaling.",
  ),
  encoding: choice("grey", "terrain-rgb", "terrarium").optional().describe(
    "How a PNG holds its heights. A colour image has to say.",
  ),
  mask: image.optional().describe("A grey PNG, stretched over the whole map, that is black where there is a hole."),
  layers: worded(layers.optional(), { fallback: "by height and slope" }).describe("How the viewer paints the ground."),
};

export const displaceKeys = z.strictObject({
  map: image.describe("A grey PNG, laid on the mesh by its texture coordinates."),
  amount: coordinate.describe("How far white moves the surface along its normal, after scaling. Black leaves it."),
  tolerance: tolerance.optional().describe("How far the mesh may be from the fully displaced surface."),
});

export type TerrainLayer = z.output<typeof layer>;
export type DisplaceSettings = z.output<typeof displaceKeys>;
export type HeightmapSettings = { heightmap: string } & z.output<z.ZodObject<typeof heightmapKeys>>;
