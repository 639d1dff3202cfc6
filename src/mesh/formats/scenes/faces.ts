import { Vector3 } from "three";
import { triangulatePolygons } from "../polygons.ts";
import { triangulateRings } from "../triangulate.ts";

/** Triangles that cover an outline less its holes, and keep its winding. They count the points of all rings in turn. */
export function splitFace(rings: Vector3[][]): number[] {
  const [outline] = rings;
  if (outline.length < 3) return [];
  if (rings.length === 1) {
    if (outline.length === 3) return [0, 1, 2];
    const positions = outline.flatMap((point) => point.toArray());
    return [...triangulatePolygons({ positions, corners: [...outline.keys()], sizes: [outline.length] }).triangles];
  }
  const points = rings.flat().map((point) => point.clone().sub(outline[0])), normal = new Vector3();
  for (let i = 2; i < outline.length; i++) normal.add(points[i - 1].clone().cross(points[i]));
  const parts = normal.toArray().map(Math.abs), dropped = parts.indexOf(Math.max(...parts));
  const side = Math.sign(normal.getComponent(dropped));
  let start = 0;
  return triangulateRings(
    points.flatMap((point) => [point.getComponent((dropped + 1) % 3), side * point.getComponent((dropped + 2) % 3)]),
    rings.slice(0, -1).map(({ length }) => start += length),
  );
}
