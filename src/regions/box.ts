// The surface inside a box. The surface is cut along the box's sides, so that each face is inside or outside.
import { mix, type Vec3 } from "../math/vector.ts";
import type { SurfaceEditor } from "../mesh/editor.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { faceCount, next } from "../mesh/surface.ts";
import type { Patch } from "./patch.ts";

export type Box = [low: Vec3, high: Vec3];

/** Metres. A vertex this near to a side counts as on it, which spares slivers and lets a box have no height. */
const SNAP = 1e-3;
/** A source this far behind a box, in metres, sends out the straight fronts that its sides do. */
const DISTANT_ORIGIN = -1e5;

/** Whether the face's own bounding box meets this one. */
export function mayTouch({ positions, triangles }: Mesh, face: number, [low, high]: Box): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const a = positions[3 * triangles[3 * face] + axis], b = positions[3 * triangles[3 * face + 1] + axis];
    const c = positions[3 * triangles[3 * face + 2] + axis];
    if (Math.max(a, b, c) < low[axis] - SNAP || Math.min(a, b, c) > high[axis] + SNAP) return false;
  }
  return true;
}

export function cutBox(editor: SurfaceEditor, box: Box): void {
  const faces = new Set<number>();
  for (let face = 0; face < editor.faceCount; face++) if (mayTouch(editor, face, box)) faces.add(face);
  for (let side = 0; side < 6; side++) {
    const axis = side % 3, level = box[side < 3 ? 0 : 1][axis];
    const height = (corner: number): number => editor.positions[3 * editor.triangles[corner] + axis] - level;
    // The faces that a split makes are added to the set while it is read, so they get their turn.
    for (const face of faces) {
      for (let edge = 3 * face; edge < 3 * face + 3 && mayTouch(editor, face, box); edge++) {
        const from = height(edge), to = height(next(edge));
        if (from * to >= 0 || Math.min(Math.abs(from), Math.abs(to)) <= SNAP) continue;
        for (const made of editor.split(edge, from / (from - to))) faces.add(made);
      }
    }
  }
}

/** The surface has to be cut along this box. */
export function boxPatch(mesh: Mesh, box: Box): Patch {
  const { positions, triangles } = mesh, patch: Patch = { faces: new Map(), corners: new Map() }, [low, high] = box;
  const isInside = (vertex: number): boolean =>
    low.every((_, axis) =>
      positions[3 * vertex + axis] >= low[axis] - SNAP && positions[3 * vertex + axis] <= high[axis] + SNAP
    );
  for (let face = 0; face < faceCount(mesh); face++) {
    if (!mayTouch(mesh, face, box)) continue;
    const vertices = triangles.subarray(3 * face, 3 * face + 3);
    if (!vertices.every(isInside)) continue;
    patch.faces.set(face, undefined);
    for (const vertex of vertices) {
      patch.corners.set(vertex, { vertex, distance: 0, origin: DISTANT_ORIGIN, heading: NaN });
    }
  }
  return patch;
}

/** The part of a convex polygon that is inside the box, by the method of Sutherland and Hodgman. */
export function clipToBox(polygon: Vec3[], box: Box): Vec3[] {
  for (let side = 0; side < 6; side++) {
    const axis = side % 3, depth = (p: Vec3): number => side < 3 ? p[axis] - box[0][axis] : box[1][axis] - p[axis];
    if (polygon.every((point) => depth(point) >= -SNAP)) continue;
    polygon = polygon.flatMap((from, i, all) => {
      const to = all[(i + 1) % all.length], a = depth(from), b = depth(to);
      return [...a >= 0 ? [from] : [], ...a * b < 0 ? [mix(from, to, a / (a - b))] : []];
    });
  }
  return polygon;
}
