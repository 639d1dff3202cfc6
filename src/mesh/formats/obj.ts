// Wavefront OBJ. Only `v` and `f` shape the surface; lines, points, curves and materials are passed over.
import { InputError } from "../../errors.ts";
import type { Polygons } from "./polygons.ts";
import { Scanner } from "./scanner.ts";

export function readObj(bytes: Uint8Array, file: string): Polygons {
  const scanner = new Scanner(bytes, file);
  const positions: number[] = [], corners: number[] = [], sizes: number[] = [];
  // A face may come before its vertices, so only the end of the file tells whether an index is too high.
  let highest = -1, highestLine = 0;
  do {
    const keyword = scanner.word();
    if (keyword === "v") {
      // A weight, which only curves use, or a colour may follow.
      for (let axis = 0; axis < 3; axis++) positions.push(scanner.coordinate(scanner.word()));
    } else if (keyword === "f" || keyword === "fo") {
      const start = corners.length;
      for (let word = scanner.word(); word !== ""; word = scanner.word()) {
        const vertex = vertexOf(word, positions.length / 3, scanner);
        if (vertex > highest) [highest, highestLine] = [vertex, scanner.line];
        corners.push(vertex);
      }
      sizes.push(corners.length - start);
    }
  } while (scanner.nextLine());

  if (highest >= positions.length / 3) {
    const message = `a face uses vertex ${highest + 1}, but the file has ${positions.length / 3} vertices`;
    throw new InputError({ message, place: { file, line: highestLine } });
  }
  return { positions, corners, sizes };
}

/** The vertex in `v`, `v/vt`, `v//vn` or `v/vt/vn`. Files count from 1, or back from the latest vertex with -1. */
function vertexOf(word: string, verticesSoFar: number, scanner: Scanner): number {
  const slash = word.indexOf("/"), index = Number(slash < 0 ? word : word.slice(0, slash));
  if (!Number.isSafeInteger(index) || index === 0) scanner.expected("a vertex number, counted from 1", word);
  if (index < -verticesSoFar) scanner.fail(`a face uses vertex ${index}, but only ${verticesSoFar} come before it`);
  return index > 0 ? index - 1 : verticesSoFar + index;
}
