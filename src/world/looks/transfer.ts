// Carries a model's appearance over to the surface that was made from it.
import { cross, dot, subtract } from "../../math/vector.ts";
import type { Appearance } from "../../mesh/appearance.ts";
import { createLocator } from "../../mesh/locate.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { centroidOf, cornersOf, faceCount } from "../../mesh/surface.ts";

/**
 * Each face takes after the model's face under its middle. That is exact where faces were only split. Where they were
 * merged, the one face's texture is continued over its neighbours, so no face straddles a seam.
 */
export function transferAppearance(model: Mesh, surface: Mesh): Appearance {
  const from = model.appearance!, locate = createLocator(model), count = faceCount(surface);
  const ofFace = new Uint32Array(count), uvs = from.uvs && new Float32Array(6 * count);
  const colours = from.colours && new Uint8ClampedArray(9 * count);
  for (let face = 0; face < count; face++) {
    const source = locate(centroidOf(surface, face)).face, [a, b, c] = cornersOf(model, source);
    const ab = subtract(b, a), ac = subtract(c, a), normal = cross(ab, ac), squared = dot(normal, normal) || Infinity;
    ofFace[face] = from.ofFace[source];
    cornersOf(surface, face).forEach((point, k) => {
      const way = subtract(point, a),
        u = dot(cross(way, ac), normal) / squared,
        v = dot(cross(ab, way), normal) / squared;
      const blend = (values: ArrayLike<number>, width: number, part: number): number => {
        const at = 3 * source * width + part;
        return (1 - u - v) * values[at] + u * values[at + width] + v * values[at + 2 * width];
      };
      for (let part = 0; uvs && part < 2; part++) uvs[2 * (3 * face + k) + part] = blend(from.uvs!, 2, part);
      for (let part = 0; colours && part < 3; part++) {
        colours[3 * (3 * face + k) + part] = blend(from.colours!, 3, part);
      }
    });
  }
  return { ...from, ofFace, ...uvs && { uvs }, ...colours && { colours: new Uint8Array(colours.buffer) } };
}
