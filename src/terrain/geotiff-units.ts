// What a GeoTIFF's numbers are in metres.
import type { GeoTIFFImage } from "geotiff";
import type { Raster } from "./types.ts";

const FOOT = 0.3048, SURVEY_FOOT = 1200 / 3937;
/** By their EPSG codes. */
const UNITS = new Map([[9001, 1], [9002, FOOT], [9003, SURVEY_FOOT]]);
const GEOGRAPHIC = 2, MERCATORS = [3857, 3395, 3785];
/** WGS 84: the equator's radius, and the square of the eccentricity. */
const RADIUS = 6378137, ECCENTRICITY_SQUARED = 0.00669438;
/** A file that names no units and has smaller pixels than this is more likely in degrees than in metres. */
const LEAST_PIXEL = 0.01;

function unitNamed(name = ""): number | undefined {
  if (/ftUS|\bus[- _](survey[- _])?(ft|f[oe]{2}t)|foot_us/i.test(name)) return SURVEY_FOOT;
  return /\b(ft|f[oe]{2}t)\b/i.test(name) ? FOOT : /^(m|met(re|er)s?)$/i.test(name) ? 1 : undefined;
}

/**
 * Metres in a unit of the map and in one of height, where the file says. `bandUnit` is GDAL's name for the second.
 * GeoTIFF 1.1 leaves out the keys for units, so they show only in a name such as "… (ftUS) + NAVD88 height (ftUS)".
 */
export function unitsOf(image: GeoTIFFImage, bandUnit?: string): { across?: number; up?: number } {
  const keys = image.getGeoKeys() ?? {}, [plane, height] = String(keys.GTCitationGeoKey ?? "").split(" + ");
  return {
    across: UNITS.get(keys.ProjLinearUnitsGeoKey) ?? unitNamed(plane),
    up: UNITS.get(keys.VerticalUnitsGeoKey) ?? unitNamed(bandUnit) ??
      unitNamed(height ?? keys.VerticalCitationGeoKey) ?? (height === undefined ? undefined : 1),
  };
}

/** From one column to the next and one row to the next, in the map's units. The second is negative if north is up. */
export function stepsOf({ fileDirectory }: GeoTIFFImage): [number, number] | undefined {
  const scale = fileDirectory.getValue("ModelPixelScale"), matrix = fileDirectory.getValue("ModelTransformation");
  if (scale) return [scale[0], -scale[1]];
  return matrix && [Math.hypot(matrix[0], matrix[4]), Math.hypot(matrix[1], matrix[5]) * (matrix[5] > 0 ? 1 : -1)];
}

/** Metres on the ground, in the middle of the map. */
export function spacingOf(image: GeoTIFFImage, steps: [number, number]): Raster["spacing"] {
  const keys = image.getGeoKeys() ?? {}, middle = () => image.getOrigin()[1] + steps[1] * image.getHeight() / 2;
  if (keys.GTModelTypeGeoKey === undefined && Math.abs(steps[0]) < LEAST_PIXEL) return undefined;
  let units = [1, 1].fill(unitsOf(image).across ?? 1);
  if (keys.GTModelTypeGeoKey === GEOGRAPHIC) units = metresPerDegree(middle() * Math.PI / 180);
  else if (MERCATORS.includes(keys.ProjectedCSTypeGeoKey)) units.fill(1 / Math.cosh(middle() / RADIUS));
  const [x, y] = steps.map((step, axis) => Math.abs(step) * units[axis]);
  return x > 0 && y > 0 && Number.isFinite(x + y) ? [x, y] : undefined;
}

/** Of longitude and of latitude, at a latitude in radians. */
function metresPerDegree(latitude: number): number[] {
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2, arc = RADIUS / Math.sqrt(squeeze) * Math.PI / 180;
  return [arc * Math.cos(latitude), arc * (1 - ECCENTRICITY_SQUARED) / squeeze];
}
