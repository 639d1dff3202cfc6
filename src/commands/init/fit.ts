// Guesses what a mesh file does not say: its unit, and which way is up.
import { largest } from "../../math/arrays.ts";
import { cross, length, subtract, type Vec3 } from "../../math/vector.ts";
import { componentsOf } from "../../mesh/connect.ts";
import { describeSurface } from "../../mesh/describe.ts";
import { faceArea } from "../../mesh/mesh.ts";
import { cornersOf, faceCount, type Surface } from "../../mesh/surface.ts";

/** How a mesh is brought to metres. `resized` is for one whose own unit leaves no room, or cannot be told. */
export type Fit = { unit: "metres" } | { unit: "millimetres"; scale: number } | { unit: "resized"; size: number };

export interface Guess {
  up: "y" | "z";
  /** The longest side, in the file's units. */
  side: number;
  /** The likeliest first. Each of the later ones is for when those before it leave no room to walk. */
  fits: Fit[];
}

/** Metres. A model that is shorter than the first is an object, not a place. Only land is longer than the second. */
const SHORTEST_PLACE = 8, LONGEST_BUILDING = 3000, LONGEST_LAND = 1e6;
const SHORTEST_ROOM = 3;
/** Metres from the origin: where map projections put things, up to half the equator. */
const NEAREST_ON_MAP = 1e5, FARTHEST_ON_MAP = 2.1e7;
/** Square metres that a resized mesh gets. A fine one gets more, so that its charts stay small. */
const LEAST_AREA = 4000, MOST_AREA = 40_000, AREA_PER_FACE = 0.25;
/** Metres: the mean width that a resized strip gets. */
const LEAST_WIDTH = 3;
/** Cosines of a face's slope: one that can be climbed, and one that was built level. */
const GENTLE = 0.6, LEVEL = 0.99999;

export const isIfcFile = (file: string): boolean => /\.ifc$/i.test(file);

/** An IFC model is read in metres and with y up, and a floor plan is a place however small. */
export function guessFitOf(file: string, surface: Surface, isLevel = false): Guess {
  const guess = guessFit(surface, isLevel || /\.wkt$/i.test(file));
  return isIfcFile(file) ? { ...guess, up: "y", fits: [{ unit: "metres" }] } : guess;
}

/** A model that `isLevel` is a place, however small. */
export function guessFit(surface: Surface, isLevel = false): Guess {
  const { area, borderLength, bounds: [low, high] } = describeSurface(surface);
  const sides = subtract(high, low), side = largest(sides);
  const offsets = low.map((part, axis) => Math.max(part, -high[axis], 0)) as Vec3, offset = largest(offsets);
  const isOnMap = offset >= NEAREST_ON_MAP && offset <= FARTHEST_ON_MAP && offset > 50 * side;

  const alongZ = slopeShares(surface, 2);
  const liesOnXy = sides[2] < 0.5 * Math.min(sides[0], sides[1]) && (alongZ.gentle > 0.7 || alongZ.level > 0.25);
  const up = liesOnXy || (isOnMap && offsets[1] >= NEAREST_ON_MAP && offsets[2] < NEAREST_ON_MAP) ? "z" : "y";
  const { gentle, level } = up === "z" ? alongZ : slopeShares(surface, 1);
  const isLand = gentle > 0.7 && level < 0.5 && faceCount(surface) >= 500 && borderLength > 0;

  const fits: Fit[] = [];
  if (
    isOnMap ||
    (side >= (isLevel ? SHORTEST_ROOM : SHORTEST_PLACE) && side <= (isLand ? LONGEST_LAND : LONGEST_BUILDING))
  ) {
    fits.push({ unit: "metres" });
  } else if (side >= 1000 * SHORTEST_PLACE && side <= 1000 * LONGEST_BUILDING) {
    fits.push({ unit: "millimetres", scale: 0.001 });
  }
  const wanted = Math.min(MOST_AREA, Math.max(LEAST_AREA, AREA_PER_FACE * faceCount(surface)));
  // Among many small parts, the largest has to hold the crowd.
  const forArea = Math.max(Math.sqrt(wanted / area), Math.sqrt(LEAST_AREA / 4 / largestPartArea(surface)));
  const size = side * Math.max(forArea, LEAST_WIDTH * borderLength / (2 * area));
  for (const times of [1, 4]) fits.push({ unit: "resized", size: roundUp(times * size) });
  return { up, side, fits };
}

/** To a number that a person would choose. */
export function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return Number((unit * [1, 1.5, 2, 3, 4, 5, 6, 8, 10].find((step) => step * unit >= value * 0.999)!).toPrecision(2));
}

/** The cosine of the angle between a face's normal and an axis. */
export function facing(surface: Surface, face: number, axis: number): number {
  const [a, b, c] = cornersOf(surface, face), normal = cross(subtract(b, a), subtract(c, a));
  return normal[axis] / (length(normal) || 1);
}

/** The shares of the area that are gentle and level, if this axis is up. */
function slopeShares(surface: Surface, axis: number): { gentle: number; level: number } {
  let gentle = 0, level = 0, total = 0;
  for (let face = 0; face < faceCount(surface); face++) {
    const area = faceArea(surface, face), cosine = Math.abs(facing(surface, face, axis));
    total += area;
    if (cosine > GENTLE) gentle += area;
    if (cosine > LEVEL) level += area;
  }
  return { gentle: gentle / total, level: level / total };
}

function largestPartArea(surface: Surface): number {
  const { count, ofFace } = componentsOf(surface), areas = new Float64Array(count);
  ofFace.forEach((part, face) => areas[part] += faceArea(surface, face));
  return largest(areas);
}
