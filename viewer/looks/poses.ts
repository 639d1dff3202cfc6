// Bakes a character's poses into a texture, from which the vertex shader reads them for any number of agents.
import { BufferAttribute, BufferGeometry, DataTexture, FloatType, RGBAFormat } from "three";
import type { Primitive } from "../../src/mesh/appearance.ts";
import { type Character, POSES } from "../../src/recording/looks.ts";
import type { Images } from "./materials.ts";

/** What a vertex of a built-in figure is a part of. Each is coloured for each agent, and not all have the last two. */
export const Part = { own: 0, group: 1, trousers: 2, skin: 3, hair: 4, longHair: 5, bag: 6 } as const;

/** `parts` has a `Part` for each vertex. */
export type PartedCharacter = Character & { parts?: Uint8Array };

export interface BakedCharacter {
  character: Character;
  images: Images;
  /** A texel for each vertex of each pose of the walk, and then of the idle. It has x, y, z and a packed normal. */
  poses: DataTexture;
  vertexCount: number;
  levels: { triangleCount: number; shapes: { material: number; shape: BufferGeometry }[] }[];
}

export const TEXTURE_WIDTH = 2048;

export function bake(character: PartedCharacter, images: Images): BakedCharacter {
  const vertexCount = character.walk.length / 3 / POSES, rows = Math.ceil(2 * POSES * vertexCount / TEXTURE_WIDTH);
  const texels = new Float32Array(4 * TEXTURE_WIDTH * rows);
  for (let pose = 0; pose < 2 * POSES; pose++) {
    const start = 3 * vertexCount * (pose % POSES);
    const positions = (pose < POSES ? character.walk : character.idle).subarray(start, start + 3 * vertexCount);
    const normals = normalsOf(character.levels, positions);
    for (let vertex = 0, at = 4 * pose * vertexCount; vertex < vertexCount; vertex++, at += 4) {
      const size = Math.hypot(normals[3 * vertex], normals[3 * vertex + 1], normals[3 * vertex + 2]) || 1;
      for (let axis = 0; axis < 3; axis++) {
        texels[at + axis] = positions[3 * vertex + axis];
        // Three bytes fit into a float exactly.
        texels[at + 3] += Math.round(127 + 127 * normals[3 * vertex + axis] / size) << 8 * axis;
      }
    }
  }
  const poses = Object.assign(new DataTexture(texels, TEXTURE_WIDTH, rows, RGBAFormat, FloatType), {
    needsUpdate: true,
  });
  const levels = character.levels.map((level) => ({
    triangleCount: level.reduce((sum, { triangles }) => sum + triangles.length / 3, 0),
    shapes: level.map((primitive) => ({ material: primitive.material, shape: shapeOf(primitive, character.parts) })),
  }));
  return { character, images, poses, vertexCount, levels };
}

/** Each vertex takes its normal from the finest level that uses it. */
function normalsOf(levels: Primitive[][], p: Float32Array): Float32Array {
  const normals = new Float32Array(p.length), levelOf = new Int8Array(p.length).fill(-1);
  levels.forEach((primitives, level) => {
    for (const { vertices, triangles } of primitives) {
      for (let corner = 0; corner < triangles.length; corner += 3) {
        const a = 3 * vertices[triangles[corner]],
          b = 3 * vertices[triangles[corner + 1]],
          c = 3 * vertices[triangles[corner + 2]];
        for (const at of [a, b, c]) {
          if (levelOf[at] >= 0 && levelOf[at] < level) continue;
          levelOf[at] = level;
          for (let axis = 0, j = 1, k = 2; axis < 3; j = k, k = axis++) {
            normals[at + axis] += (p[b + j] - p[a + j]) * (p[c + k] - p[a + k]) -
              (p[b + k] - p[a + k]) * (p[c + j] - p[a + j]);
          }
        }
      }
    }
  });
  return normals;
}

/** In place of a position, each vertex has its number in the poses, and its u and v. */
function shapeOf({ vertices, uvs, colours, triangles }: Primitive, parts?: Uint8Array): BufferGeometry {
  const position = new Float32Array(3 * vertices.length), coat = new Uint8Array(4 * vertices.length);
  vertices.forEach((vertex, i) => {
    position.set([vertex, uvs?.[2 * i] ?? 0, uvs?.[2 * i + 1] ?? 0], 3 * i);
    coat.set([...colours?.subarray(3 * i, 3 * i + 3) ?? [255, 255, 255], parts?.[vertex] ?? Part.own], 4 * i);
  });
  return new BufferGeometry().setIndex(new BufferAttribute(triangles, 1))
    .setAttribute("position", new BufferAttribute(position, 3)).setAttribute("coat", new BufferAttribute(coat, 4));
}
