// The borders of a surface as walls, and how far a point is from them.
import { distanceBetweenSegments, distanceToSegment, type Segment } from "../math/segments.ts";
import { pointAt, type Vec3 } from "../math/vector.ts";
import { BORDER, edgeSegment, faceCount, faceOf, type Surface } from "./surface.ts";

/** For each face, the walls near it, if there are any. */
export type NearWalls = (Segment[] | undefined)[];

/**
 * Lists each wall with the faces that come within `reach` of it. The search spreads over the surface from the wall,
 * so the edge of a balcony is no wall to the floor below.
 */
export function findNearWalls(surface: Surface, reach: number): NearWalls {
  const near: NearWalls = new Array(faceCount(surface)).fill(undefined);
  const { twins } = surface, sides: Segment[] = new Array(twins.length), takenBy = new Int32Array(near.length).fill(-1);
  for (let border = 0; border < twins.length; border++) {
    if (twins[border] !== BORDER) continue;
    const wall = edgeSegment(surface, border), faces = [faceOf(border)];
    takenBy[faces[0]] = border;
    for (const face of faces) {
      (near[face] ??= []).push(wall);
      for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
        if (twins[edge] === BORDER || takenBy[faceOf(twins[edge])] === border) continue;
        if (distanceBetweenSegments(sides[edge] ??= edgeSegment(surface, edge), wall) >= reach) continue;
        takenBy[faceOf(twins[edge])] = border;
        faces.push(faceOf(twins[edge]));
      }
    }
  }
  return near;
}

/** The distance to the nearest of these walls. Over an agent's radius, a straight line is as good as a geodesic. */
export function clearanceAt(walls: Segment[] | undefined, point: Vec3): number {
  let least = Infinity;
  if (walls) { for (const wall of walls) least = Math.min(least, distanceToSegment(wall, point)); }
  return least;
}

/** Each vertex's distance to the nearest wall; Infinity where none is near. */
export function vertexClearance(surface: Surface, near: NearWalls): Float32Array {
  const clearance = new Float32Array(surface.positions.length / 3).fill(Infinity);
  surface.triangles.forEach((vertex, corner) => {
    const walls = near[faceOf(corner)];
    if (walls) clearance[vertex] = Math.min(clearance[vertex], clearanceAt(walls, pointAt(surface.positions, vertex)));
  });
  return clearance;
}

/** How near each face comes to a wall, or `reach` if it comes no nearer. `near` has to reach that far. */
export function faceClearance(surface: Surface, near: NearWalls, reach: number): Float32Array {
  return Float32Array.from(near, (walls, face) => {
    let least = reach;
    for (let edge = 3 * face; walls && edge < 3 * face + 3; edge++) {
      const side = edgeSegment(surface, edge);
      for (let i = 0; i < walls.length && least > 0; i++) {
        least = Math.min(least, distanceBetweenSegments(side, walls[i]));
      }
    }
    return least;
  });
}
