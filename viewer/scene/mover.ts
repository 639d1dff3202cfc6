// Blends the drawn surface between two frames' poses, in straight lines as agents are, so that they stay on it.
import { type BufferAttribute, type BufferGeometry, DynamicDrawUsage, Sphere, Vector3 } from "three";
import type { OpenedRecording } from "../data/client.ts";
import type { Poses } from "../data/poses.ts";

export function movableCopy(rest: BufferGeometry): BufferGeometry {
  const geometry = rest.clone();
  for (const attribute of Object.values(geometry.attributes)) (attribute as BufferAttribute).setUsage(DynamicDrawUsage);
  // It may go anywhere, so it is never culled.
  geometry.boundingSphere = new Sphere(new Vector3(), Infinity);
  return geometry;
}

/** The result moves `geometry`, unless it is there already, and tells whether it did. */
export function createMover(geometry: BufferGeometry, { header, shadingAt }: OpenedRecording, poses: Poses) {
  const { position, normal } = geometry.attributes, { triangles } = header.surface;
  const corners = position.array, normals = normal.array;
  let shown = "";
  return (from: number, to: number, blend: number): boolean => {
    if (shown === `${from} ${to} ${blend}`) return false;
    shown = `${from} ${to} ${blend}`;
    const start = poses.at(from), end = poses.at(to);
    const startNormals = shadingAt(from).cornerNormals, endNormals = shadingAt(to).cornerNormals;
    for (let corner = 0; corner < triangles.length; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const at = 3 * corner + axis, source = 3 * triangles[corner] + axis;
        corners[at] = start[source] + blend * (end[source] - start[source]);
        normals[at] = startNormals[at] + blend * (endNormals[at] - startNormals[at]);
      }
    }
    position.needsUpdate = normal.needsUpdate = true;
    return true;
  };
}
