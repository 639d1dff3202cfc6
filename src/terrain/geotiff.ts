// Single-band GeoTIFF files, with north in the top row and all lengths in metres.
import { fromArrayBuffer, type GeoTIFF, type TypedArray } from "geotiff";
import { InputError, type Problem } from "../errors.ts";
import { spacingOf, stepsOf, unitsOf } from "./geotiff-units.ts";
import { checkPixels } from "./limits.ts";
import { readSamples } from "./tiff-samples.ts";
import type { Raster } from "./types.ts";

const PALETTE = 3, MASK = 4;
/** Metres. Beyond this a value marks missing data, as the largest float does in files that do not declare it. */
const HIGHEST = 1e9;
/** Other such marks. One counts if every other sample is at least this much higher, as on no real sea floor. */
const USUAL_NO_DATA = [-9999, -32767, -32768, -99999, -999999], NO_DATA_GAP = 1000;

/** What the scenario gives. The file's unit for it then does not matter. */
type Given = { heights?: unknown; extent?: unknown };

export async function readGeoTiff(bytes: Uint8Array, file: string, given: Given): Promise<Raster> {
  try {
    return await rasterOf(await fromArrayBuffer(new Uint8Array(bytes).buffer), file, given);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({
      message: `the TIFF image cannot be read: ${error instanceof Error ? error.message : error}`,
      place: { file },
      hint: "If it is whole, save it again with `gdal_translate -ot Float32 -co COMPRESS=DEFLATE`.",
    });
  }
}

async function rasterOf(tiff: GeoTIFF, file: string, given: Given): Promise<Raster> {
  const image = await tiff.getImage(), width = image.getWidth(), height = image.getHeight(), place = { file };
  checkPixels(width, height, file);
  checkPixels(image.getTileWidth(), image.getTileHeight(), file);
  if (image.getSamplesPerPixel() !== 1 || image.fileDirectory.getValue("PhotometricInterpretation") === PALETTE) {
    const hint = "If one band holds the heights, take it out with `gdal_translate -b 1`.";
    throw new InputError({ message: "the TIFF is in colour or has several bands", place, hint });
  }
  const samples = await readSamples(image), band = await image.getGDALMetadata(0), warnings: Problem[] = [];
  const declared = image.getGDALNoData(), noData = Math.fround(declared ?? undeclaredNoData(samples));
  if (declared === null && !Number.isNaN(noData)) {
    warnings.push({ message: `pixels of ${noData} are taken as holes, though the file does not say so`, place });
  }
  const { across, up } = unitsOf(image, band?.UNITTYPE as string | undefined), steps = stepsOf(image);
  const spacing = steps && spacingOf(image, steps),
    isInFeet = typeof across === "number" && Math.abs(across - 1) > 0.01;
  if (spacing && across === undefined && !given.extent) {
    const hint = "If it is another, give the map's width and depth in metres as `extent`.";
    warnings.push({
      message: "the unit of the map's coordinates is not known, so it is taken as the metre",
      place,
      hint,
    });
  }
  if (up === undefined && !given.heights && (isInFeet || !steps && image.getSampleFormat() === 1)) {
    const cause = steps ? "the map is in feet and names no unit for its heights" : "the TIFF is a plain grey image";
    const hint = "If they are not, give those of the lowest and the highest pixel as `heights`.";
    warnings.push({ message: `${cause}, so its values are taken as metres`, place, hint });
  }
  const scale = Number(band?.SCALE ?? 1), offset = Number(band?.OFFSET ?? 0);
  const mask = await maskOf(tiff, width, height, file), heights = new Float32Array(width * height);
  for (let row = 0; row < height; row++) {
    const start = (steps && steps[1] > 0 ? height - 1 - row : row) * width;
    for (let column = 0; column < width; column++) {
      const sample = samples[start + column], metres = (sample * scale + offset) * (up ?? 1);
      const isData = Math.fround(sample) !== noData && Math.abs(metres) <= HIGHEST && mask?.[start + column] !== 0;
      heights[row * width + column] = isData ? metres : NaN;
    }
  }
  return { width, height, heights, spacing, warnings };
}

/** NaN if there is none. */
function undeclaredNoData(samples: TypedArray): number {
  let lowest = Infinity, second = Infinity;
  for (const sample of samples) {
    if (sample < lowest) [lowest, second] = [sample, lowest];
    else if (sample > lowest && sample < second) second = sample;
  }
  return USUAL_NO_DATA.includes(lowest) && second - lowest > NO_DATA_GAP ? lowest : NaN;
}

/** GDAL may mark missing data by zeros in a second image, in place of a value. */
async function maskOf(tiff: GeoTIFF, width: number, height: number, file: string): Promise<TypedArray | undefined> {
  const image = await tiff.getImage(1).catch(() => undefined);
  if (image?.fileDirectory.getValue("PhotometricInterpretation") !== MASK) return undefined;
  if (image.getWidth() !== width || image.getHeight() !== height || image.getSamplesPerPixel() !== 1) return undefined;
  checkPixels(image.getTileWidth(), image.getTileHeight(), file);
  return await readSamples(image);
}
