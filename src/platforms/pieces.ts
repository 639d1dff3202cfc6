// The forbidden volume of a mesh, as a few boxes that hold it.
import { bucketBy } from "../math/arrays.ts";
import { clipPolygon } from "../math/polygons.ts";
import { boundsOf, mix, subtract, type Vec3 } from "../math/vector.ts";
import { componentsOf } from "../mesh/connect.ts";
import { areaNormal } from "../mesh/mesh.ts";
import { invertedFaces } from "../mesh/outside.ts";
import { cornersOf, type Surface } from "../mesh/surface.ts";
import type { Solid } from "../scenario/types.ts";

/**
 * A part is cut into columns, at most this many along a side: at its own vertices if they are so few, or else evenly.
 */
const MOST_COLUMNS = 12;
/** Metres. Columns whose ends differ by less are one box, and a face that only grazes a column is not in it. */
const SAME_HEIGHT = 0.02, GRAZING = 1e-4;
/** Metres. Vertices that are closer make one cut, and a flat part is made this thick on each side. */
const THINNEST = 10 * GRAZING;
/** A face is upright if its area normal points down by less. */
const UPRIGHT = 1e-12;

/** `up` is an axis. Each box has it as its `axis`. */
export function piecesOf(surface: Surface, up: number): Solid[] {
  const { count, ofFace } = componentsOf(surface), { starts, items } = bucketBy(ofFace, count);
  const inverted = invertedFaces(surface, up);
  return Array.from({ length: count }, (_, part) => [...items.subarray(starts[part], starts[part + 1])])
    .flatMap((faces) =>
      boxesOf(
        faces.map((face) => ({
          corners: cornersOf(surface, face),
          facesDown: areaNormal(surface, face)[up] * (inverted[face] ? -1 : 1) < -UPRIGHT,
        })),
        up,
      )
    ).map(([low, high]) => {
      const halfSize = subtract(high, low).map((side) => side / 2) as Vec3;
      return { shape: "box", centre: mix(low, high, 0.5), halfSize, axis: up };
    });
}

interface Shard {
  corners: Vec3[];
  facesDown: boolean;
}

function boxesOf(shards: Shard[], up: number): Vec3[][] {
  const [across, along] = [(up + 1) % 3, (up + 2) % 3], points = shards.flatMap(({ corners }) => corners);
  const [rows, columns] = [across, along].map((axis) => stripsOf(points.map((point) => point[axis])));
  const boxes = rows.flatMap((row) => {
    const inRow = within(shards, across, row);
    return merged(
      columns.flatMap((column) =>
        spansOf(within(inRow, along, column), up).map((span) =>
          [0, 1].map((end) =>
            [0, 1, 2].map((axis) => (axis === up ? span : axis === across ? row : column)[end]) as Vec3
          )
        )
      ),
      along,
    );
  });
  return merged(boxes, across);
}

function stripsOf(coordinates: number[]): number[][] {
  const sorted = coordinates.toSorted((a, b) => a - b), [first, last] = [sorted[0], sorted.at(-1)!];
  const own = sorted.filter((value, i) => i === 0 || value - sorted[i - 1] > THINNEST);
  const even = Array.from({ length: MOST_COLUMNS + 1 }, (_, i) => first + (last - first) * i / MOST_COLUMNS);
  const cuts = last - first < 2 * THINNEST
    ? [first - THINNEST, last + THINNEST]
    : own.length < even.length && own.length > 1
    ? own
    : even;
  return cuts.slice(1).map((cut, i) => [cuts[i], cut]);
}

function within(shards: Shard[], axis: number, [low, high]: number[]): Shard[] {
  return shards.map(({ corners, facesDown }) => ({
    corners: clipPolygon(
      clipPolygon(corners, (point) => point[axis] - low - GRAZING),
      (point) => high - GRAZING - point[axis],
    ),
    facesDown,
  })).filter(({ corners }) => corners.length > 0);
}

/** The stretches of a column that are solid: where it has faces, and from each underside up to the next face. */
function spansOf(shards: Shard[], up: number): number[][] {
  const stretches = shards.map(({ corners, facesDown }) => {
    const [low, high] = boundsOf(corners.flat());
    return { low: low[up], high: high[up], facesDown };
  }).sort((a, b) => a.low - b.low);
  const spans: number[][] = [];
  let isInside = false;
  for (const { low, high, facesDown } of stretches) {
    const last = spans.at(-1);
    if (!last || (low > last[1] + SAME_HEIGHT && !isInside)) spans.push([low, high]);
    else if (high < last[1]) continue;
    else last[1] = high;
    isInside = facesDown;
  }
  return spans;
}

/** Joins boxes that meet along `axis` and are alike across it. They have to be in order along it. */
function merged(boxes: Vec3[][], axis: number): Vec3[][] {
  const kept: Vec3[][] = [], others = [0, 1, 2].filter((other) => other !== axis);
  for (const box of boxes) {
    const before = kept.find((other) =>
      other[1][axis] === box[0][axis] &&
      others.every((side) => [0, 1].every((end) => Math.abs(other[end][side] - box[end][side]) < SAME_HEIGHT))
    );
    if (before) before.splice(0, 2, ...boundsOf([...before, ...box].flat()));
    else kept.push(box);
  }
  return kept;
}
