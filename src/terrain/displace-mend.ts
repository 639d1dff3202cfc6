// Mends a mesh before it is displaced, and keeps its UVs. Afterwards is too late: the two sides of a crack would have
// gone their own ways, and a face that is wound against its neighbours would have sunk where they rose.
import { pointAt } from "../math/vector.ts";
import { componentsOf, connect, countEdges } from "../mesh/connect.ts";
import { faceArea, type Mesh } from "../mesh/mesh.ts";
import { closeCracks } from "../mesh/repair/cracks.ts";
import { mendJunctions } from "../mesh/repair/junctions.ts";
import { crackWidth } from "../mesh/repair/repair.ts";
import { faceCount, faceOf, pointIn } from "../mesh/surface.ts";
import { welded } from "./displace.ts";

/** `scale` is the factor by which the mesh's file was enlarged. */
export function mendedWithUvs(mesh: Mesh, scale: number): Mesh {
  const { uvs, parts } = mesh;
  if (uvs?.length !== 2 * mesh.triangles.length) return mesh;
  const { base, faces } = welded(mesh), width = crackWidth(base, scale);
  if (!(width > 0)) return mesh;
  const closed = closeCracks(base, countEdges(base).open, width).mesh;
  const { mesh: split, sources } = mendJunctions(closed, countEdges(closed).open, width), isTurned = minorityOf(split);
  const sourceOf = (face: number): number => sources?.[face] ?? face;
  const triangles = split.triangles.map((_, corner) =>
    split.triangles[isTurned[faceOf(corner)] ? 3 * faceOf(corner) + (3 - corner % 3) % 3 : corner]
  );
  const kept = new Float32Array(2 * triangles.length);
  triangles.forEach((vertex, corner) => {
    const source = sourceOf(faceOf(corner)), first = 6 * faces[source];
    const own = closed.triangles.subarray(3 * source, 3 * source + 3).indexOf(vertex);
    if (own >= 0) return kept.set(uvs.subarray(first + 2 * own, first + 2 * own + 2), 2 * corner);
    const { u, v } = pointIn(closed, source, pointAt(split.positions, vertex));
    for (let at = first; at < first + 2; at++) {
      kept[2 * corner + at - first] = (1 - u - v) * uvs[at] + u * uvs[at + 2] + v * uvs[at + 4];
    }
  });
  const ofFace = parts && new Uint32Array(faceCount(split)).map((_, face) => parts.ofFace[faces[sourceOf(face)]]);
  return { ...mesh, positions: split.positions, triangles, uvs: kept, ...ofFace && { parts: { ...parts, ofFace } } };
}

/** By face: 1 if it is wound against most of its part's area. */
function minorityOf(mesh: Mesh): Uint8Array {
  const { count, ofFace, turned } = componentsOf(connect(mesh)), lead = new Float64Array(count);
  turned.forEach((way, face) => lead[ofFace[face]] += (way ? 1 : -1) * faceArea(mesh, face));
  return turned.map((way, face) => +(way !== +(lead[ofFace[face]] > 0)));
}
