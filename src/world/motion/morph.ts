// Carries a motion of the mesh's own vertices over to the surface, whose vertices are welded, cut and renumbered.
import { InputError } from "../../errors.ts";
import { pointAt } from "../../math/vector.ts";
import { readMesh } from "../../mesh/formats/read.ts";
import { createLocator } from "../../mesh/locate.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { type SurfacePoint, vertexCount, worldPosition } from "../../mesh/surface.ts";
import type { Path } from "../../scenario/finding.ts";
import { scenarioFile } from "../../scenario/named-files.ts";
import { formatNumber, quote } from "../../wording.ts";
import type { RegionContext } from "../regions.ts";
import type { ScaledSource } from "../surface/source.ts";

/** Where each vertex of the surface lies on the mesh that it was made from. */
export function bindToSource(surface: Mesh, source: Mesh): SurfacePoint[] {
  const locate = createLocator(source);
  return Array.from({ length: vertexCount(surface) }, (_, vertex) => locate(pointAt(surface.positions, vertex)));
}

/** x, y, z by vertex of the surface: the way to its place in `file`. */
export async function morphOffsets(
  { scenario, navMesh }: RegionContext,
  { mesh, factors }: ScaledSource,
  file: string,
  path: Path,
): Promise<Float32Array> {
  const target = await readMesh(scenarioFile(scenario, file), file, (name) => scenarioFile(scenario, name));
  const refuse = (message: string): never => {
    const hint = "Make it by moving the vertices of the scenario's mesh, and export both in the same way.";
    throw new InputError({ message, hint, place: scenario.source.placeOf(path) });
  };
  if (vertexCount(target) !== vertexCount(mesh)) {
    refuse(
      `${quote(file)} has ${formatNumber(vertexCount(target))} vertices, but the mesh has ${
        formatNumber(vertexCount(mesh))
      }`,
    );
  }
  if (sharedEdgeShare(mesh, target) < 0.5) refuse(`${quote(file)} has its vertices in another order than the mesh`);
  const moves = { ...mesh, positions: target.positions.map((value, i) => value * factors[i % 3] - mesh.positions[i]) };
  const offsets = new Float32Array(navMesh.graph.positions.length);
  bindToSource(navMesh.graph, mesh).forEach((point, vertex) => offsets.set(worldPosition(moves, point), 3 * vertex));
  return offsets;
}

/** Of the edges of `other`. A polygon may be cut along another diagonal once it is bent, but two thirds still agree. */
function sharedEdgeShare(mesh: Mesh, other: Mesh): number {
  const edgesOf = ({ triangles }: Mesh): Float64Array =>
    Float64Array.from(triangles, (from, corner) => {
      const to = triangles[corner - corner % 3 + (corner + 1) % 3];
      return Math.min(from, to) * vertexCount(mesh) + Math.max(from, to);
    }).sort();
  const own = edgesOf(mesh), theirs = edgesOf(other);
  let shared = 0, at = 0;
  for (const edge of theirs) {
    while (own[at] < edge) at++;
    shared += +(own[at] === edge);
  }
  return shared / theirs.length;
}
