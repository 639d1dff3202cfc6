// Leaves out of a level's floors the detail that nobody could stand on.
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { componentsOf, connect } from "../connect.ts";
import { areaNormal, type Mesh, someFaces } from "../mesh.ts";
import { centroidOf, faceCount } from "../surface.ts";
import { footArea, type LevelRules } from "./plan.ts";

await MeshoptSimplifier.ready;

/** A piece of floor is simplified if it has more faces than this, and more than one for each foot's area. */
const FEW_FACES = 8;
/** Of the radius: meshoptimizer's error, which is a mean. The surface may move a few times as far. */
const ERROR = 0.04;

/**
 * Splits the faces that are flat enough. `rest` has the pieces that are smaller than a foot, such as keys and handles.
 * They are stepped over or walked round, unless there are enough of them to make a floor, as the stones of a mosaic do.
 */
export function withoutClutter(flat: Mesh, rules: LevelRules): { floors: Mesh; rest: Mesh } {
  const { count, ofFace } = componentsOf(connect(flat)), foot = footArea(rules), side = 2 * rules.radius;
  const pieces = Array.from({ length: count }, () => ({ area: 0, faces: 0, cell: [0, 0, 0] }));
  ofFace.forEach((index, face) => {
    const piece = pieces[index];
    piece.area += areaNormal(flat, face)[2] / 2;
    if (piece.faces++ === 0) piece.cell = centroidOf(flat, face).map((metres) => Math.floor(metres / side));
  });

  const paved = new Map<string, number>();
  for (const { area, cell } of pieces) if (area < foot) paved.set(`${cell}`, (paved.get(`${cell}`) ?? 0) + area);
  const isPaved = ([x, y, z]: number[]): boolean =>
    [0, 1, 2, 3, 4, 5, 6, 7, 8].reduce(
      (sum, i) => sum + (paved.get(`${x + i % 3 - 1},${y + Math.floor(i / 3) - 1},${z}`) ?? 0),
      0,
    ) >
      2 * side * side;
  const kinds = pieces.map(({ area, faces, cell }) =>
    area < foot && !isPaved(cell) ? "clutter" : faces > FEW_FACES && faces > area / foot ? "fine" : "plain"
  );
  const [rest, fine, plain] = ["clutter", "fine", "plain"].map((kind) =>
    someFaces(flat, (face) => kinds[ofFace[face]] === kind)
  );
  return {
    rest,
    floors: { ...flat, triangles: Uint32Array.from([...plain.triangles, ...simplified(fine, rules).triangles]) },
  };
}

function simplified(mesh: Mesh, { radius }: LevelRules): Mesh {
  if (faceCount(mesh) === 0) return mesh;
  const { positions } = mesh, flags: ("ErrorAbsolute" | "Sparse")[] = ["ErrorAbsolute", "Sparse"];
  const [triangles] = MeshoptSimplifier.simplify(
    mesh.triangles,
    Float32Array.from(positions),
    3,
    0,
    ERROR * radius,
    flags,
  );
  return someFaces({ positions, triangles }, (face) => areaNormal({ positions, triangles }, face)[2] > 0);
}
