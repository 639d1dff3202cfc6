// Chooses the triangles to draw from a place (Torchelsen, section 4.2.3). They come from the very subdivision that made
// the walked surface, so from near enough the two are the same.
import { withRoom } from "../../src/math/arrays.ts";
import { distanceBetween, type Vec3 } from "../../src/math/vector.ts";
import { patternFor } from "../../src/terrain/displace-patterns.ts";
import type { Subdivision } from "../../src/terrain/displace.ts";

/** In pixels: how far what is drawn may be from the full mesh. */
export const MOST_ERROR = 1;
/** In pixels. Light is worked out from the vertices' normals, so a slight relief needs vertices too. */
const LONGEST_EDGE = 12;

export interface Detail {
  /** Three of the subdivision's vertices for each triangle. It is overwritten by the next choice. */
  triangles: Uint32Array;
  /** Metres from the eye to the nearest triangle that has finer ones, or to the farthest if none has. */
  clearance: number;
}

/** For each node: how far its leaves can be from it, and how far from its first corner. Both are upper bounds. */
function boundNodes({ vertices, corners, pieces }: Subdivision): { errors: Float32Array; reaches: Float32Array } {
  const errors = new Float32Array(corners.length / 3), reaches = errors.slice(), { positions } = vertices;
  for (let node = errors.length - 1; node >= 0; node--) {
    let own = 0, below = 0, longest = 0;
    for (let k = 0; k < 3 && pieces[2 * node + 1] > 0; k++) {
      const a = corners[3 * node + k], b = corners[3 * node + (k + 1) % 3], middle = vertices.middleOf(a, b);
      let square = 0;
      for (let axis = 0; axis < 3 && middle >= 0; axis++) {
        square += (positions[3 * middle + axis] - (positions[3 * a + axis] + positions[3 * b + axis]) / 2) ** 2;
      }
      own = Math.max(own, Math.sqrt(square));
      longest = Math.max(longest, distanceBetween(positions, a, b));
    }
    for (let i = 0; i < pieces[2 * node + 1]; i++) below = Math.max(below, errors[pieces[2 * node] + i]);
    errors[node] = own + below;
    reaches[node] = longest + errors[node];
  }
  return { errors, reaches };
}

/** `pixelSize` is the metres that a pixel covers at a distance of one metre. */
export function createChooser(tree: Subdivision): (eye: Vec3, pixelSize: number) => Detail {
  const { vertices, corners, pieces, rootCount } = tree, { positions } = vertices;
  const { errors, reaches } = boundNodes(tree), isUsed = new Uint8Array(vertices.count);
  let triangles: Uint32Array = new Uint32Array(0), filled = 0;

  function usedMiddle(a: number, b: number): number {
    const middle = vertices.middleOf(a, b);
    return middle >= 0 && isUsed[middle] ? middle : -1;
  }

  /** A triangle takes in the vertices that its finer neighbours have on its edges, which leaves no crack. */
  function stitch(a: number, b: number, c: number): void {
    const ab = usedMiddle(a, b), bc = usedMiddle(b, c), ca = usedMiddle(c, a);
    if (ab >= 0 || bc >= 0 || ca >= 0) return stitchPieces([a, b, c, ab, bc, ca]);
    triangles = withRoom(triangles, filled + 3);
    triangles[filled++] = a;
    triangles[filled++] = b;
    triangles[filled++] = c;
  }

  function stitchPieces(points: number[]): void {
    const cut = patternFor(points, (from, to) => distanceBetween(positions, points[from], points[to]))!;
    for (let i = 0; i < cut.length; i += 3) stitch(points[cut[i]], points[cut[i + 1]], points[cut[i + 2]]);
  }

  return ([x, y, z], pixelSize) => {
    const chosen: number[] = [];
    let clearance = Infinity, farthest = 0;
    function visit(node: number): void {
      const count = pieces[2 * node + 1], at = 3 * corners[3 * node];
      const away = Math.sqrt((positions[at] - x) ** 2 + (positions[at + 1] - y) ** 2 + (positions[at + 2] - z) ** 2);
      const gap = away - reaches[node], pixel = pixelSize * gap;
      if (count === 0 || (errors[node] <= MOST_ERROR * pixel && reaches[node] <= LONGEST_EDGE * pixel)) {
        if (count > 0) clearance = Math.min(clearance, gap);
        farthest = Math.max(farthest, away);
        for (let k = 0; k < 3; k++) isUsed[corners[3 * node + k]] = 1;
        chosen.push(node);
      } else for (let i = 0; i < count; i++) visit(pieces[2 * node] + i);
    }
    isUsed.fill(0);
    filled = 0;
    for (let root = 0; root < rootCount; root++) visit(root);
    for (const node of chosen) stitch(corners[3 * node], corners[3 * node + 1], corners[3 * node + 2]);
    return { triangles: triangles.subarray(0, filled), clearance: Math.min(clearance, farthest) };
  };
}
