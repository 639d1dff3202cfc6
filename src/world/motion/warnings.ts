// Deformers that run, but will not look as their author meant.
import type { Problem } from "../../errors.ts";
import { distance, pointAt } from "../../math/vector.ts";
import { BORDER, faceOf, isMirrored, type Surface } from "../../mesh/surface.ts";
import type { Deformer } from "../../motion/types.ts";
import { rounded } from "../../wording.ts";

/** With fewer edges than this to a wavelength, the crests are lost between the vertices. */
const FEWEST_EDGES = 3;

/** `key` is the deformer's key to point at. */
export function* motionWarnings(
  surface: Surface,
  inverted: Uint8Array,
  deformer: Deformer,
): Generator<Pick<Problem, "message" | "hint"> & { key: string }> {
  if (deformer.type !== "wave" && (deformer.type !== "bump" || deformer.direction)) return;
  const { positions, triangles, twins } = surface, reach = deformer.vertices && new Set(deformer.vertices);
  let edges = 0, total = 0, crossesSeam = false;
  triangles.forEach((from, edge) => {
    if (reach && !reach.has(from)) return;
    const twin = twins[edge], to = triangles[edge - edge % 3 + (edge + 1) % 3];
    edges++;
    total += distance(pointAt(positions, from), pointAt(positions, to));
    crossesSeam ||= twin !== BORDER &&
      isMirrored(surface, edge) !== (inverted[faceOf(edge)] !== inverted[faceOf(twin)]);
  });
  if (crossesSeam) {
    yield {
      key: "type",
      message: `the surface has only one side, so this ${deformer.type} makes a step where its normals turn over`,
      hint: deformer.type === "bump" ? "Give it a `direction`." : "Keep it to a `region` away from that place.",
    };
  }
  if (deformer.type === "wave" && deformer.wavelength < FEWEST_EDGES * total / edges) {
    yield {
      key: "wavelength",
      message: `the surface's edges, of about ${rounded(total / edges)} m, are too long to show this wave`,
      hint: "Use a longer `wavelength`, or a finer mesh.",
    };
  }
}
