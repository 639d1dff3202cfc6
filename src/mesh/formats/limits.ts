// What a mesh file may hold. Readers check a count as soon as they know it, before they allocate for it.
import { InputError } from "../../errors.ts";

export const MOST_MESH_BYTES = 2 ** 30;
/** The longest string that JavaScript engines hold. */
export const MOST_TEXT_BYTES = 2 ** 29 - 24;
export const MOST_TRIANGLES = 10_000_000;
/** STL gives each triangle three of its own. */
export const MOST_VERTICES = 3 * MOST_TRIANGLES;
/** Of one polygon. The time to triangulate it grows faster than this count. */
export const MOST_CORNERS = 50_000;

export const SIMPLIFY = "Export only what is walked on, or simplify it, for example in MeshLab or Blender.";
export const MAKE_FACES = "Turn points or curves into a triangle mesh first, for example in MeshLab or Blender.";

/** Something that throws an error at its place in a file. */
export interface Failing {
  fail(message: string, hint?: string): never;
}

/** For a format whose faults have no line to point at. */
export const failingIn = (file: string): Failing => ({
  fail(message, hint) {
    throw new InputError({ message, place: { file }, hint });
  },
});

export function requireWithinLimits(at: Failing, vertices: number, triangles: number): void {
  if (triangles > MOST_TRIANGLES) at.fail(tooMany(MOST_TRIANGLES, "triangles"), SIMPLIFY);
  if (vertices > MOST_VERTICES) at.fail(tooMany(MOST_VERTICES, "vertices"), SIMPLIFY);
}

const tooMany = (most: number, what: string): string =>
  `the mesh is too large: it has more than ${most.toLocaleString("en")} ${what}`;

/** Keeps a file's faces within the limits as they come. A point or a line counts as one triangle. */
export class FaceTally {
  #triangles = 0;

  constructor(readonly at: Failing) {}

  add(corners: number): void {
    if (corners > MOST_CORNERS) {
      this.at.fail(`a face has more than ${MOST_CORNERS.toLocaleString("en")} corners`, "Export it as triangles.");
    }
    requireWithinLimits(this.at, 0, this.#triangles += Math.max(1, corners - 2));
  }
}
