// Winds a level's faces so that they face the air. The file is believed wherever it makes sense.
import { boundsOf, dot, length, subtract, type Vec3 } from "../../math/vector.ts";
import { componentsOf, connect, edgeGroups } from "../connect.ts";
import { areaNormal, faceArea, type Mesh } from "../mesh.ts";
import { BORDER, cornersOf, faceCount, faceOf, type Surface } from "../surface.ts";
import { flatEnough, LEAST_STEP, type LevelRules } from "./plan.ts";

/** A patch is believed if this share of its area is wound one way. */
const AGREED = 0.8;
/**
 * Of the level's plan. A closed shell that faces inwards is a room if it is this large, and else a solid inside out.
 */
const LEAST_ROOM = 0.25;
/** Of a floor: a ceiling whose area differs by less than this covers it. */
const SAME_AREA = 1e-4;

export function faceTheAir(mesh: Mesh, rules: LevelRules): Mesh {
  const { agreed, doubtful } = agreeWithNeighbours(mesh), surface = connect(agreed);
  const { count, ofFace } = componentsOf(surface), [low, high] = boundsOf(mesh.positions), level = flatEnough(rules);
  const pieces = Array.from({ length: count }, () => {
    const bounds = [[Infinity, Infinity, Infinity], [-Infinity, -Infinity, -Infinity]] as Vec3[];
    return { floor: 0, ceiling: 0, volume: 0, lift: 0, isClosed: true, isDoubtful: false, bounds };
  });
  ofFace.forEach((index, face) => {
    const piece = pieces[index], normal = areaNormal(agreed, face), area = length(normal);
    const corners = cornersOf(agreed, face);
    if (Math.abs(normal[2]) >= level * area) {
      piece[normal[2] > 0 ? "floor" : "ceiling"] += area;
      piece.lift += normal[2] * (corners[0][2] + corners[1][2] + corners[2][2]) / 3;
    }
    piece.volume += dot(normal, corners[0]);
    for (let k = 0; k < 3; k++) {
      piece.isClosed &&= surface.twins[3 * face + k] !== BORDER;
      for (let axis = 0; axis < 3; axis++) {
        piece.bounds[0][axis] = Math.min(piece.bounds[0][axis], corners[k][axis]);
        piece.bounds[1][axis] = Math.max(piece.bounds[1][axis], corners[k][axis]);
      }
    }
    piece.isDoubtful ||= doubtful[face] === 1;
  });
  const isInverted = pieces.map(({ floor, ceiling, volume, lift, isClosed, isDoubtful, bounds }) => {
    // Tiles that touch need not come out as a closed shell. A space too low to stand in is the inside of such a slab.
    const isSandwich = floor > 0 && Math.abs(floor - ceiling) < SAME_AREA * floor;
    if (isSandwich && lift < -LEAST_STEP * floor && -lift < rules.headroom * floor) return true;
    if (!isClosed) return isDoubtful ? ceiling > floor : ceiling > 0 && floor === 0;
    const [x, y, height] = subtract(bounds[1], bounds[0]);
    const isRoom = x * y >= LEAST_ROOM * (high[0] - low[0]) * (high[1] - low[1]) && height > rules.headroom;
    return volume < 0 && (isDoubtful || !isRoom);
  });
  return turnOver(agreed, (face) => isInverted[ofFace[face]]);
}

/** Across an edge with more than two faces, winding says nothing: solids that touch there face each other. */
function agreeWithNeighbours(mesh: Mesh): { agreed: Mesh; doubtful: Uint8Array } {
  const patches: Surface = { ...mesh, twins: new Int32Array(mesh.triangles.length).fill(BORDER) };
  edgeGroups(mesh, (sorted, start, end) => {
    if (end - start === 2) patches.twins[patches.twins[sorted[start]] = sorted[start + 1]] = sorted[start];
  });
  const { count, ofFace, turned } = componentsOf(patches), areas = [new Float64Array(count), new Float64Array(count)];
  for (let face = 0; face < faceCount(mesh); face++) areas[turned[face]][ofFace[face]] += faceArea(mesh, face);
  const share = (face: number): number => areas[1][ofFace[face]] / (areas[0][ofFace[face]] + areas[1][ofFace[face]]);
  return {
    agreed: turnOver(mesh, (face) => turned[face] !== +(share(face) > 0.5)),
    doubtful: turned.map((_, face) => +(Math.abs(share(face) - 0.5) < AGREED - 0.5)),
  };
}

function turnOver({ positions, triangles }: Mesh, isTurned: (face: number) => boolean): Mesh {
  const corner = (edge: number): number => isTurned(faceOf(edge)) ? 3 * faceOf(edge) + (3 - edge % 3) % 3 : edge;
  return { positions, triangles: triangles.map((_, edge) => triangles[corner(edge)]) };
}
