// Well-known text as nested lists. The libraries for it take only capitals, or give no place for a fault.
import { InputError, type Place } from "../../errors.ts";
import { CUT_SHORT, quoteToken } from "./scanner.ts";

/** Something in brackets. It holds either points or further lists. */
export interface WktList {
  /** In capitals and without Z or M, such as POLYGON. It is empty for a list that has no word before it. */
  type: string;
  /** Where it starts in the text. */
  offset: number;
  lists: WktList[];
  /** x, y, and z if there is one. */
  points: number[][];
}

/** The time to check a plan's walls can grow with the square of their number. */
const MOST_POINTS = 200_000, MOST_DEPTH = 32;

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const TYPE =
  /^((?:MULTI)?(?:POINT|LINESTRING|POLYGON|SURFACE|CURVE)|GEOM(?:ETRY)?COLLECTION|LINEARRING|TRIANGLE|TIN|POLYHEDRALSURFACE|CURVEPOLYGON|COMPOUNDCURVE|CIRCULARSTRING)(ZM|Z|M)?$/;

export function placeIn(text: string, offset: number, file: string): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** A file may hold several geometries, as a column copied from a table does: with quotes, and under a heading. */
export function parseWkt(text: string, file: string): { geometries: WktList[]; srid?: number } {
  // A word stops at a bracket or a separator. Quotes, comments, and the end-of-file mark of DOS count as blanks.
  // deno-lint-ignore no-control-regex
  const tokens = /#.*|([(),;=]|[^\s(),;="'“”#\x1a\u200b]+)/g;
  let token = "", offset = 0, count = 0, srid: number | undefined;

  function advance(): string {
    const passed = token;
    let match = tokens.exec(text);
    while (match && match[1] === undefined) match = tokens.exec(text);
    [token, offset] = match ? [match[1].toUpperCase(), match.index] : ["", tokens.lastIndex = text.length];
    return passed;
  }
  const take = (wanted: string): boolean => token === wanted && advance() === wanted;
  function fail(message: string, hint?: string): never {
    throw new InputError({ message, place: placeIn(text, offset, file), hint });
  }
  function expected(what: string, hint?: string): never {
    if (token === "") fail(`expected ${what}, but the file ends`, count > 0 ? CUT_SHORT : undefined);
    return fail(`expected ${what}, but found ${quoteToken(text.slice(offset, offset + token.length))}`, hint);
  }

  function readPoint(hasMeasure: boolean): number[] {
    const point: number[] = [];
    for (; point.length < 4; advance()) {
      const word = token.replaceAll("−", "-"), value = Number(word);
      if (!(NUMBER.test(word) && Number.isFinite(value)) && !(point.length >= 2 && word === "NAN")) break;
      point.push(value);
    }
    if (point.length < 2) expected("a coordinate", "Write each corner as `x y`, with decimal points and not commas.");
    if (++count > MOST_POINTS) {
      fail(`the plan is too large: it has more than ${MOST_POINTS.toLocaleString("en")} corners`, "Simplify it.");
    }
    return point.slice(0, hasMeasure ? 2 : 3);
  }

  function readList(depth: number, hasMeasure: boolean): WktList {
    if (depth > MOST_DEPTH) fail("the brackets are nested too deeply");
    const [, type = "", joined] = TYPE.exec(token) ?? [], list: WktList = { type, offset, lists: [], points: [] };
    if (type) {
      advance();
      hasMeasure = (joined ?? (/^(ZM|Z|M)$/.test(token) ? advance() : "")) === "M";
    }
    if (take("EMPTY")) return list;
    if (!take("(")) expected('"("');
    const hasLists = token === "(" || token === "EMPTY" || TYPE.test(token);
    do {
      if (hasLists) list.lists.push(readList(depth + 1, hasMeasure));
      else list.points.push(readPoint(hasMeasure));
      if (list.points.length > 1 && list.points.at(-1)!.length !== list.points[0].length) {
        fail(
          "the corners differ in their number of coordinates",
          "Put a comma after each corner, and none in a number.",
        );
      }
    } while (take(","));
    if (!take(")")) expected('"," or ")"');
    return list;
  }

  const geometries: WktList[] = [];
  advance();
  if (/^(WKT|WKT_GEOM|GEOM|GEOMETRY|ST_ASTEXT)$/.test(token)) advance();
  do {
    if (take("SRID")) {
      if (!take("=") || !/^-?\d+$/.test(token)) expected("a code, as in `SRID=25832;`");
      if (srid !== undefined && srid !== Number(token)) fail("the geometries are in different coordinate systems");
      srid = Number(advance());
      take(";");
    }
    if (!TYPE.test(token)) expected("POLYGON, MULTIPOLYGON or GEOMETRYCOLLECTION");
    geometries.push(readList(0, false));
    while (take(",") || take(";"));
  } while (token !== "");
  return { geometries, srid };
}
