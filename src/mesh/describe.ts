// The figures that tell what kind of surface this is.
import { boundsOf, type Vec3 } from "../math/vector.ts";
import { componentsOf } from "./connect.ts";
import { meshArea } from "./mesh.ts";
import { BORDER, edgeLength, faceCount, faceOf, isMirrored, type Surface, vertexCount } from "./surface.ts";

export interface SurfaceFigures {
  triangles: number;
  vertices: number;
  area: number;
  components: number;
  borderLength: number;
  /** False if a part has only one side, as a Möbius strip has. */
  orientable: boolean;
  bounds: [low: Vec3, high: Vec3];
}

export function describeSurface(surface: Surface): SurfaceFigures {
  const { count, turned } = componentsOf(surface);
  let borderLength = 0, orientable = true;
  surface.twins.forEach((twin, edge) => {
    if (twin === BORDER) borderLength += edgeLength(surface, edge);
    else orientable &&= (turned[faceOf(edge)] !== turned[faceOf(twin)]) === isMirrored(surface, edge);
  });
  return {
    triangles: faceCount(surface),
    vertices: vertexCount(surface),
    area: meshArea(surface),
    components: count,
    borderLength,
    orientable,
    bounds: boundsOf(surface.positions),
  };
}
