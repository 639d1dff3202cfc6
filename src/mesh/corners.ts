// Makes the faces small round the corners of walls that jut into the surface. Routes bend there, and the headings in a
// face are a blend of those at its corners, so in a large one agents would start to turn metres too early.
import { SurfaceEditor } from "./editor.ts";
import { flipEdges, isFlat, otherDiagonal } from "./flips.ts";
import { BORDER, edgeLength, edgeShapes, next, previous, type Surface, vertexCount } from "./surface.ts";

/** Radians by which a wall has to turn away for its corner to count. */
const LEAST_TURN = 0.3;
/** Of the longest edge: what a round splits. Shorter edges wait, or two corners could hand one to and fro for ever. */
const ROUND_FACTOR = 0.75;
/** For each split. Flips end by themselves, unless rounding rules them. */
const FLIP_BUDGET = 1000;

/** Shortens every edge at a jutting corner to `length` or less, adding no more than about `budget` faces. */
export function refineCorners(surface: Surface, length: number, budget: number): Surface {
  const juts = juttingCorners(surface), editor = new SurfaceEditor(surface), most = editor.faceCount + budget;
  const facesJut = (edge: number): boolean => juts[editor.triangles[previous(edge)]] === 1;
  // A flip that gave a corner a long edge would undo a split.
  const mayFlip = (edge: number): boolean =>
    isFlat(editor, edge) &&
    (!(facesJut(edge) || facesJut(editor.twins[edge])) || otherDiagonal(editor, edge) <= length);
  const lengthAtJut = (edge: number): number =>
    juts[editor.triangles[edge]] || juts[editor.triangles[next(edge)]] ? edgeLength(editor, edge) : 0;
  while (editor.faceCount < most) {
    let longest = 0;
    for (let edge = 0; edge < 3 * editor.faceCount; edge++) longest = Math.max(longest, lengthAtJut(edge));
    if (longest <= length) break;
    const limit = Math.max(length, ROUND_FACTOR * longest);
    for (let edge = 0; edge < 3 * editor.faceCount && editor.faceCount < most; edge++) {
      if (lengthAtJut(edge) > limit) flipEdges(editor, editor.split(edge, 0.5), FLIP_BUDGET, mayFlip);
    }
  }
  return editor.finish();
}

function juttingCorners(surface: Surface): Uint8Array {
  const { triangles, twins } = surface, shapes = edgeShapes(surface);
  const angles = new Float64Array(vertexCount(surface)), juts = new Uint8Array(angles.length);
  triangles.forEach((vertex, corner) => angles[vertex] += Math.atan2(shapes[3 * corner + 2], shapes[3 * corner + 1]));
  twins.forEach((twin, edge) => {
    if (twin !== BORDER) return;
    for (const vertex of [triangles[edge], triangles[next(edge)]]) {
      juts[vertex] = +(angles[vertex] > Math.PI + LEAST_TURN);
    }
  });
  return juts;
}
