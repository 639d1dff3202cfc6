// The surface that a named part of the mesh covers. It is found by place, so it outlasts welding and recutting.
import { distanceToSegment, type Segment } from "../math/segments.ts";
import { cross, distance, dot, length, subtract, type Vec3 } from "../math/vector.ts";
import { countEdges } from "../mesh/connect.ts";
import type { SurfaceEditor } from "../mesh/editor.ts";
import { FaceTree } from "../mesh/face-tree.ts";
import { createLocator, type Locator } from "../mesh/locate.ts";
import { areaNormal, type Mesh } from "../mesh/mesh.ts";
import {
  centroidOf,
  cornersOf,
  edgeSegment,
  faceOf,
  previous,
  type SurfacePoint,
  worldPosition,
} from "../mesh/surface.ts";
import { weld } from "../mesh/weld.ts";
import { cutAcross } from "./cut.ts";

/** Metres. The surface strays no farther from the mesh as a rule, and a marker that lies on a floor no higher. */
export const NEAR = 0.03;

export const partNames = ({ parts }: Mesh): string[] => [
  ...new Set([...parts?.markers?.flatMap(({ names }) => names) ?? [], ...parts?.names.flat() ?? []]),
];

/** The faces that answer to a name, welded. */
export function partOf({ positions, triangles, parts }: Mesh, name: string): Mesh {
  const isNamed = parts?.names.map((names) => names.includes(name));
  const own = triangles.filter((_, corner) => isNamed?.[parts!.ofFace[faceOf(corner)]]);
  const marked = parts?.markers?.flatMap(({ names, triangles }) => names.includes(name) ? [...triangles] : []) ?? [];
  return weld({ positions, triangles: marked.length > 0 ? Uint32Array.from([...own, ...marked]) : own });
}

/** Cuts the surface along a part's outline, so that each face is inside it or outside. */
export function cutPart(editor: SurfaceEditor, part: Mesh): void {
  const tree = new FaceTree(editor.finish()), pieces = Array.from({ length: editor.faceCount }, (_, face) => [face]);
  const wholeOf = pieces.map((_, face) => face);
  for (const edge of countEdges(part).open) {
    const side = edgeSegment(part, edge), along = subtract(side[1], side[0]);
    const inwards = cross(cross(along, subtract(edgeSegment(part, previous(edge))[0], side[0])), along);
    const height = (point: Vec3): number => dot(inwards, subtract(point, side[0])) / length(inwards);
    const faces = tree.around(side, NEAR).flatMap((whole) => pieces[whole]);
    cutAcross(editor, new Set(faces), height, (face) => mayMeet(editor, face, side), (kept, made) => {
      pieces[wholeOf[made] = wholeOf[kept]].push(made);
    });
  }
}

function mayMeet(mesh: Mesh, face: number, side: Segment): boolean {
  const corners = cornersOf(mesh, face), middle = centroidOf(mesh, face);
  return distanceToSegment(side, middle) <= NEAR + Math.max(...corners.map((corner) => distance(corner, middle)));
}

/** The faces that lie on the part. The surface has to be cut along it. */
export function partFaces(surface: Mesh, part: Mesh): number[] {
  if (part.triangles.length === 0) return [];
  const locate = createLocator(part), faces: number[] = [];
  for (let face = 0; 3 * face < surface.triangles.length; face++) {
    if (liesOnPart(surface, { face, u: 1 / 3, v: 1 / 3 }, part, locate)) faces.push(face);
  }
  return faces;
}

/** `locate` is the part's. The part has to lie in the point's face or straight over it, not beside it. */
export function liesOnPart(surface: Mesh, point: SurfacePoint, part: Mesh, locate: Locator): boolean {
  const here = worldPosition(surface, point), normal = areaNormal(surface, point.face);
  const away = subtract(worldPosition(part, locate(here)), here), gap = length(away);
  return gap <= 1e-4 || (gap <= NEAR && Math.abs(dot(away, normal)) >= 0.9 * gap * length(normal));
}
