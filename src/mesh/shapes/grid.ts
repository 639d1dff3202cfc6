import { distanceBetween, type Vec3 } from "../../math/vector.ts";
import type { Mesh } from "../mesh.ts";

/** Diagonals within this ratio count as equal, so that rounding does not pick between them. */
const EQUAL_DIAGONALS = 1 + 1e-9;

/** Adds the quad a, b, c, d as two triangles, split along its shorter diagonal. */
export function addQuad(triangles: number[], positions: ArrayLike<number>, [a, b, c, d]: number[]): void {
  const first = distanceBetween(positions, a, c) <= EQUAL_DIAGONALS * distanceBetween(positions, b, d);
  if (first) triangles.push(a, b, c, a, c, d);
  else triangles.push(a, b, d, b, c, d);
}

/**
 * A closed loop of `rows` cross-sections with `columns` points each. A tube's cross-sections are rings; a twisted
 * band's are lines, and its last one joins the first reversed. Normals follow the row direction × column direction.
 */
export function loopGrid(
  kind: "tube" | "twisted band",
  rows: number,
  columns: number,
  pointOf: (row: number, column: number) => Vec3,
): Mesh {
  const positions = new Float64Array(3 * rows * columns), triangles: number[] = [];
  const vertexAt = (row: number, column: number): number =>
    kind === "twisted band" && row === rows ? columns - 1 - column : (row % rows) * columns + column % columns;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) positions.set(pointOf(row, column), 3 * vertexAt(row, column));
  }
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < (kind === "tube" ? columns : columns - 1); column++) {
      const steps = [[0, 0], [1, 0], [1, 1], [0, 1]];
      addQuad(triangles, positions, steps.map(([ahead, aside]) => vertexAt(row + ahead, column + aside)));
    }
  }
  return { positions, triangles: new Uint32Array(triangles) };
}
