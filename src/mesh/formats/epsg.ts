// The units of the coordinate systems that maps name by an EPSG code. Each function gives nothing for an unknown code.
import table from "./epsg-units.json" with { type: "json" };

/** Of WGS 84, in metres. */
export const EQUATOR_RADIUS = 6378137;

/** Mercator maps that are true at the equator: EPSG's, ESRI's, and the unofficial code of web maps. */
const MERCATORS = [3395, 3785, 3832, 3857, 53004, 54004, 102100, 102113, 900913];

export const isMercator = (code: number): boolean => MERCATORS.includes(code);

/** Metres on the ground in one of such a map's, at this distance from its equator. */
export const mercatorScale = (northing: number): number => 1 / Math.cosh(northing / EQUATOR_RADIUS);

/** In metres, from the code of a unit of length. */
export const lengthUnit = (code: number): number | undefined => (table.units as Record<number, number>)[code];

/** In metres, from the code of a map's coordinate system. */
export function horizontalUnit(code: number): number | "degrees" | undefined {
  const unit = isMercator(code) ? "1" : unitAmong(table.horizontal, code);
  return unit === undefined || unit === "degrees" ? unit : Number(unit);
}

/** In metres, from the code of a system of heights. */
export const verticalUnit = (code: number): number | undefined => Number(unitAmong(table.vertical, code)) || undefined;

function unitAmong(codesByUnit: Record<string, string>, code: number): string | undefined {
  return Object.keys(codesByUnit).find((unit) =>
    codesByUnit[unit].split(" ").some((run) => {
      const [first, last = first] = run.split("-").map(Number);
      return code >= first && code <= last;
    })
  );
}
