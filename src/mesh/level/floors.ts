// Which faces of a level can be stood on.
import { bucketBy } from "../../math/arrays.ts";
import { areaNormal, type Mesh } from "../mesh.ts";
import { edgeLength, faceCount, faceOf, next, previous, vertexCount } from "../surface.ts";
import { flatEnough, HALF_WALL, type LevelRules, upwardness } from "./plan.ts";

/** By face: 1 if it is flat enough, or is part of a steep bank that is no higher than a step, as a bevelled kerb is. */
export function findFloors(mesh: Mesh, rules: LevelRules): Uint8Array {
  const { positions, triangles } = mesh, level = flatEnough(rules);
  const isFloor = new Uint8Array(faceCount(mesh)).map((_, face) => +(upwardness(mesh, face) >= level));
  if (rules.maxStep === 0) return isFloor;

  const onFloor = new Uint8Array(vertexCount(mesh)), { starts, items } = bucketBy(triangles, onFloor.length);
  triangles.forEach((vertex, corner) => onFloor[vertex] |= isFloor[faceOf(corner)]);
  const heights = Float64Array.from(onFloor, (_, vertex) => positions[3 * vertex + 2]);
  const rising = Uint32Array.from(heights.keys()).filter((vertex) => !onFloor[vertex]).sort((a, b) =>
    heights[a] - heights[b]
  );
  // By vertex: how far the bank that it lies in goes on, down or up, before it meets a floor or ends.
  const [foot, top] = [Math.min, Math.max].map((farther, way) => {
    const end = heights.slice();
    for (const vertex of way === 0 ? rising : rising.toReversed()) {
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
        end[vertex] = farther(end[vertex], end[triangles[next(items[i])]], end[triangles[previous(items[i])]]);
      }
    }
    return end;
  });
  return isFloor.map((isFlat, face) => {
    if (isFlat) return 1;
    const a = triangles[3 * face], b = triangles[3 * face + 1], c = triangles[3 * face + 2];
    const rise = Math.max(top[a], top[b], top[c]) - Math.min(foot[a], foot[b], foot[c]);
    const longest = Math.max(
      edgeLength(mesh, 3 * face),
      edgeLength(mesh, 3 * face + 1),
      edgeLength(mesh, 3 * face + 2),
    );
    // A face that is narrower in plan is left to the steps, which are built afresh.
    return +(rise <= rules.maxStep && areaNormal(mesh, face)[2] > HALF_WALL / 4 * longest);
  });
}
