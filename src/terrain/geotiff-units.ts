// What a GeoTIFF's numbers are in metres.
import type { GeoTIFFImage } from "geotiff";
import {
  EQUATOR_RADIUS,
  horizontalUnit,
  isMercator,
  lengthUnit,
  mercatorScale,
  verticalUnit,
} from "../mesh/formats/epsg.ts";
import type { Raster } from "./types.ts";

const FOOT = 0.3048, SURVEY_FOOT = 1200 / 3937;
/** Values of GeoTIFF's keys. */
const GEOGRAPHIC = 2, MERCATOR = 7, USER_DEFINED = 32767;
/** How Web Mercator and its kin are named where they have no code. */
const MERCATOR_NAMES = /(web|pseudo|world|google[_ ]maps[_ ]global)[-_ ]?mercator|mercator_auxiliary|popular.visuali/i;
/** Of WGS 84. */
const ECCENTRICITY_SQUARED = 0.00669438;
/** A file that names no units and has smaller pixels than this is more likely in degrees than in metres. */
const LEAST_PIXEL = 0.01;

function unitNamed(name = ""): number | undefined {
  if (/ftUS|\bus[- _](survey[- _])?(ft|f[oe]{2}t)|foot_us/i.test(name)) return SURVEY_FOOT;
  return /\b(ft|f[oe]{2}t)\b/i.test(name) ? FOOT : /^(m|met(re|er)s?)$/i.test(name) ? 1 : undefined;
}

/**
 * Metres in a unit of the map and in one of height, where the file says. `bandUnit` is GDAL's name for the second.
 * GeoTIFF 1.1 leaves out the keys for units, so they show only in the code of the coordinate system, or in a name such
 * as "… (ftUS) + NAVD88 height (ftUS)".
 */
export function unitsOf(image: GeoTIFFImage, bandUnit?: string): { across?: number | "degrees"; up?: number } {
  const keys = image.getGeoKeys() ?? {}, [plane, height] = String(keys.GTCitationGeoKey ?? "").split(" + ");
  const own = keys.ProjLinearUnitsGeoKey === USER_DEFINED ? Number(keys.ProjLinearUnitSizeGeoKey) : undefined;
  // ArcGIS writes the whole definition, in which the last unit of a projection is that of the map.
  const defined = /PROJECTION\[[^]*?UNIT\["[^"]*",\s*([\d.]+)/.exec(String(keys.PCSCitationGeoKey))?.[1];
  const isGeographic = keys.GTModelTypeGeoKey === GEOGRAPHIC;
  return {
    across: isGeographic ? "degrees" : lengthUnit(keys.ProjLinearUnitsGeoKey) ?? (own || undefined) ??
      horizontalUnit(keys.ProjectedCSTypeGeoKey) ?? (Number(defined) || undefined) ?? unitNamed(plane) ??
      (MERCATOR_NAMES.test(plane) ? 1 : undefined),
    up: lengthUnit(keys.VerticalUnitsGeoKey) ?? unitNamed(bandUnit) ?? verticalUnit(keys.VerticalCSTypeGeoKey) ??
      unitNamed(height ?? keys.VerticalCitationGeoKey) ?? (height === undefined ? undefined : 1),
  };
}

/** Metres on the ground in one of the map's, at a northing in units of `unit` metres. Only Mercator's projection is far from 1. */
function groundScale(image: GeoTIFFImage, northing: () => number, unit: number): number {
  const keys = image.getGeoKeys() ?? {};
  const isNamed = MERCATOR_NAMES.test(`${keys.GTCitationGeoKey} ${keys.PCSCitationGeoKey}`);
  const isCoded = isMercator(keys.ProjectedCSTypeGeoKey);
  if (!isNamed && !isCoded && keys.ProjCoordTransGeoKey !== MERCATOR) return 1;
  const atEquator = keys.ProjStdParallel1GeoKey
    ? Math.cos(keys.ProjStdParallel1GeoKey * Math.PI / 180)
    : keys.ProjScaleAtNatOriginGeoKey || 1;
  return mercatorScale((northing() - (keys.ProjFalseNorthingGeoKey ?? 0)) * unit / atEquator) / atEquator;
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
  const { across = 1 } = unitsOf(image);
  const units = across === "degrees"
    ? metresPerDegree(middle() * Math.PI / 180)
    : [1, 1].fill(across * groundScale(image, middle, across));
  const [x, y] = steps.map((step, axis) => Math.abs(step) * units[axis]);
  return x > 0 && y > 0 && Number.isFinite(x + y) ? [x, y] : undefined;
}

/** Of longitude and of latitude, at a latitude in radians. */
function metresPerDegree(latitude: number): number[] {
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2,
    arc = EQUATOR_RADIUS / Math.sqrt(squeeze) * Math.PI / 180;
  return [arc * Math.cos(latitude), arc * (1 - ECCENTRICITY_SQUARED) / squeeze];
}
