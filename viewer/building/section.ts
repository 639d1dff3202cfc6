// The line along which the cut passes through the model. From straight above, it is all that shows of a wall.
import { type Mesh as Drawn, type ShaderMaterial, Vector3 } from "three";
import type { Context } from "../context.ts";
import { drawStrips } from "../scene/line.ts";
import { upAxis } from "./heights.ts";

const INK = 0x39445a;

export function drawSection(context: Context, cut: number): Drawn {
  const { surface, scenery, origin } = context.recording.header, axis = upAxis(context.recording);
  const level = cut + origin[axis], shift = new Vector3(...origin), ends: Vector3[] = [];
  for (const { positions, triangles } of scenery ? [surface, scenery] : [surface]) {
    // A face that the cut passes through has exactly two edges that cross it.
    for (let corner = 0; corner < triangles.length; corner++) {
      const from = 3 * triangles[corner], to = 3 * triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
      const start = positions[from + axis] - level, end = positions[to + axis] - level;
      if (start > 0 === end > 0) continue;
      const point = new Vector3().fromArray(positions, from);
      ends.push(point.lerp(new Vector3().fromArray(positions, to), start / (start - end)).sub(shift));
    }
  }
  const section = drawStrips(context, ends, INK);
  (section.material as ShaderMaterial).defines.IS_UNCUT = true;
  return section;
}
