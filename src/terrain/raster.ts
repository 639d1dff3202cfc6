// From a heightmap's file and its mask to a grid of heights in metres.
import { hasPngSignature } from "fast-png";
import { InputError } from "../errors.ts";
import type { Refuse } from "../scenario/finding.ts";
import type { HeightmapSettings } from "../scenario/schema/terrain.ts";
import { decodeImage, decodePixels, type GreyImage, isGrey, isTransparent } from "./image.ts";
import type { Raster } from "./types.ts";

const CODINGS = {
  "terrain-rgb": (red: number, green: number, blue: number) => (red * 65536 + green * 256 + blue) / 10 - 10000,
  terrarium: (red: number, green: number, blue: number) => red * 256 + green + blue / 256 - 32768,
};

/** Metres. No planet has land that is higher or lower, and each coding puts the other's tiles far beyond it. */
const FARTHEST_LAND = 23_000;
const MID_GREY = 0.5;

/** TIFF and BigTIFF, in either byte order. */
const TIFF_MARKS = ["II*\0", "MM\0*", "II+\0", "MM\0+"];

export async function readRaster(
  settings: HeightmapSettings,
  read: (name: string) => Uint8Array,
  refuse: Refuse,
): Promise<Raster> {
  const { heightmap: file, encoding, heights, mask } = settings, bytes = read(file);
  let raster: Raster;
  if (hasPngSignature(bytes)) raster = readPng(bytes, settings, refuse);
  else if (TIFF_MARKS.includes(String.fromCharCode(...bytes.subarray(0, 4)))) {
    if (encoding) refuse(["encoding"], "`encoding` is for PNG files, and this is a TIFF", "Remove it.");
    raster = await (await import("./geotiff.ts")).readGeoTiff(bytes, file, settings);
  } else {
    const hint = "Convert it to a 16-bit grey PNG or a GeoTIFF, for example with `gdal_translate`.";
    throw new InputError({ message: "this is neither a PNG nor a TIFF image", place: { file }, hint });
  }
  if (Math.min(raster.width, raster.height) < 2) refuse(["heightmap"], "a heightmap needs at least 2 × 2 pixels");
  if (heights && raster.level === undefined) stretch(raster.heights, heights);
  if (mask === undefined) return raster;
  const image = decodeImage(read(mask), mask);
  if (image.values.every((value) => value >= MID_GREY)) {
    const hint = "Paint the holes black. Its transparency is not read.";
    (raster.warnings ??= []).push({
      message: "the mask is nowhere dark, so it cuts no hole",
      place: { file: mask },
      hint,
    });
  }
  cutHoles(raster, image);
  return raster;
}

function readPng(bytes: Uint8Array, settings: HeightmapSettings, refuse: Refuse): Raster {
  const pixels = decodePixels(bytes, settings.heightmap), { width, height, channels, largest, samples } = pixels;
  const gridOf = (heightAt: (sample: number) => number) => {
    const heights = new Float32Array(width * height);
    for (let i = 0; i < heights.length; i++) heights[i] = isTransparent(pixels, i) ? NaN : heightAt(i * channels);
    return { width, height, heights };
  };
  const { encoding = "grey" } = settings;
  if (encoding !== "grey") {
    if (channels < 3 || largest !== 255) {
      const hint = "For a grey image, remove `encoding` and give `heights`.";
      refuse(["encoding"], `\`${encoding}\` needs a colour image with 8 bits a channel`, hint);
    }
    const gridBy = (coding: typeof CODINGS.terrarium) =>
      gridOf((at) => coding(samples[at], samples[at + 1], samples[at + 2]));
    const isLand = ({ heights }: Raster): boolean => heights.some((metres) => Math.abs(metres) < FARTHEST_LAND);
    const raster = gridBy(CODINGS[encoding]), other = encoding === "terrarium" ? "terrain-rgb" : "terrarium";
    if (isLand(raster) || !isLand(gridBy(CODINGS[other]))) return raster;
    const message = `as \`${encoding}\`, every pixel is over ${FARTHEST_LAND / 1000} km from sea level`;
    refuse(["encoding"], message, `Set \`encoding: ${other}\`.`);
  }
  if (!isGrey(pixels)) {
    refuse(
      [settings.encoding ? "encoding" : "heightmap"],
      "the heightmap is in colour, so `encoding` has to say how its colours hold heights",
      "Set `encoding: terrain-rgb` or `encoding: terrarium`. A tinted or shaded picture of a map holds no heights.",
    );
  }
  const [black, white] = settings.heights ??
    refuse(["heightmap"], "a grey heightmap needs `heights`", "Give those of black and white, as `heights: [0, 400]`.");
  const level = (white - black) / largest;
  return { ...gridOf((at) => black + level * samples[at]), level: Math.abs(level) };
}

/** The lowest and the highest, leaving out holes. */
export function rangeOf(heights: Float32Array): [number, number] {
  let low = Infinity, high = -Infinity;
  for (let i = 0; i < heights.length; i++) {
    if (heights[i] < low) low = heights[i];
    if (heights[i] > high) high = heights[i];
  }
  return [low, high];
}

function stretch(heights: Float32Array, [from, to]: [number, number]): void {
  const [low, high] = rangeOf(heights), factor = (to - from) / (high - low || 1);
  for (let i = 0; i < heights.length; i++) heights[i] = from + (heights[i] - low) * factor;
}

function cutHoles({ width, height, heights }: Raster, mask: GreyImage): void {
  for (let row = 0; row < height; row++) {
    const start = Math.floor((row + 0.5) / height * mask.height) * mask.width;
    for (let column = 0; column < width; column++) {
      if (mask.values[start + Math.floor((column + 0.5) / width * mask.width)] < MID_GREY) {
        heights[row * width + column] = NaN;
      }
    }
  }
}
