// A floor plan in well-known text. Its x and y become x and -z, so that from above it looks as it does on a map.
import { InputError, type Problem } from "../../errors.ts";
import { type PlanPoint, ringBounds } from "../../math/areas.ts";
import { decodeText } from "../../scenario/text.ts";
import type { Mesh } from "../mesh.ts";
import { floorPlan, type Room } from "../shapes/floor.ts";
import { horizontalUnit, isMercator, mercatorScale } from "./epsg.ts";
import { MOST_TEXT_BYTES } from "./limits.ts";
import { parseWkt, placeIn, type WktList } from "./wkt-syntax.ts";

/** No place is smaller than this in metres, and hardly any is larger in degrees. */
const LEAST_SIDE = 0.1;
const PROJECT = "Project it to a system in metres first, such as UTM, for example with QGIS or `ogr2ogr -t_srs`.";

export function readWkt(bytes: Uint8Array, file: string): Mesh {
  const place = { file }, warnings: Problem[] = [];
  if (bytes.length > MOST_TEXT_BYTES) throw new InputError({ message: "a WKT file can be at most 512 MB", place });
  const text = decodeText(bytes), { geometries, srid = 0 } = parseWkt(text, file);
  function fail({ offset }: WktList, message: string, hint?: string): never {
    throw new InputError({ message, place: placeIn(text, offset, file), hint });
  }

  let hasLines = false;
  function polygonsIn(list: WktList): WktList[] {
    if (/POINT|LINE/.test(list.type)) hasLines = true;
    else if (/CURVE|CIRCULAR/.test(list.type)) {
      fail(list, "curves cannot be read", "Turn them into straight walls first, as `ST_CurveToLine` in PostGIS does.");
    } else if (list.points.length > 0) {
      fail(list, "a polygon needs two brackets, as in `POLYGON ((0 0, 9 0, 9 9, 0 0))`");
    } else {return list.lists.some(({ type, points }) => !type && points.length > 0)
        ? [list]
        : list.lists.flatMap(polygonsIn);}
    return [];
  }
  const polygons = geometries.flatMap(polygonsIn);
  if (polygons.length === 0) {
    const hint = "Give the walkable area as a POLYGON, with its obstacles as holes.";
    throw new InputError({ message: "the file has no polygon to walk on", place, hint });
  }
  if (hasLines) warnings.push({ message: "points and lines are left out", place, hint: "Draw a wall as a hole." });
  const heights = new Set(
    polygons.flatMap(({ lists }) => lists.flatMap(({ points }) => points.map((at) => at[2] || 0))),
  );
  if (heights.size > 1) warnings.push({ message: "the heights are left out, because a floor plan is level", place });

  const rooms = polygons.map(({ lists }): Room => {
    const [outline, ...holes] = lists.map(({ points }) => points.map(([x, y]): PlanPoint => [x, y]));
    return { outline, holes, refuse: ([, hole = -1], message, hint) => fail(lists[Number(hole) + 1], message, hint) };
  });
  const [low, high] = ringBounds(rooms.flatMap(({ outline }) => outline)), unit = srid > 0 ? horizontalUnit(srid) : 1;
  if (unit === "degrees") {
    throw new InputError({ message: `the plan is in degrees (SRID ${srid})`, place, hint: PROJECT });
  }
  if (unit === undefined) {
    const hint = "If it is another, set `scale`.";
    warnings.push({ message: `the unit of SRID ${srid} is not known, so it is taken as the metre`, place, hint });
  }
  const side = Math.max(high[0] - low[0], high[1] - low[1]);
  if (side < LEAST_SIDE) {
    warnings.push({ message: "the plan is so small that it may be in degrees", place, hint: PROJECT });
  }
  const scale = isMercator(srid) ? mercatorScale((low[1] + high[1]) / 2) : unit ?? 1;
  const mesh = floorPlan(rooms, ([x, y]) => [scale * x, 0 - scale * y]);
  if (mesh.triangles.length === 0) fail(polygons[0], "the plan has no area to walk on");
  return { ...mesh, ...warnings.length > 0 && { warnings } };
}
