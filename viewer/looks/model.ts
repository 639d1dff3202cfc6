// The user's model, with its materials, textures and vertex colours.
import { BufferAttribute, BufferGeometry, DoubleSide, Mesh } from "three";
import { bucketBy } from "../../src/math/arrays.ts";
import { NO_OBJECT } from "../../src/recording/carriers.ts";
import type { Context } from "../context.ts";
import { createMaterial, type Images } from "./materials.ts";

const vertex = /* glsl */ `
  attribute vec3 srgb;
  varying vec3 viewNormal, tint, agentColour;
  centroid varying vec2 onMap;
  void main() {
    viewNormal = normalMatrix * normal;
    tint = pow(srgb, vec3(2.2));
    agentColour = vec3(0);
    onMap = uv;
    place(position);
  }
`;

/** With three vertices for each face, as the ground has. */
function geometryOf({ ground, recording: { header: { origin }, looks, modelNormals } }: Context): BufferGeometry {
  const { mesh } = looks.model!, geometry = new BufferGeometry();
  if (!mesh) {
    return Object.assign(geometry, {
      attributes: { ...ground.geometry.attributes },
      boundingSphere: ground.geometry.boundingSphere,
    });
  }
  const corners = new Float32Array(3 * mesh.triangles.length)
    .map((_, i) => mesh.positions[3 * mesh.triangles[Math.floor(i / 3)] + i % 3] - origin[i % 3]);
  return geometry.setAttribute("position", new BufferAttribute(corners, 3)).setAttribute(
    "normal",
    new BufferAttribute(modelNormals!, 3),
  );
}

export function drawModel(context: Context, images: Images): Mesh {
  const { looks, carriers, header } = context.recording,
    { mesh, appearance: { materials, ofFace, uvs, colours } } = looks.model!;
  const geometry = geometryOf(context), { starts, items: faces } = bucketBy(ofFace, materials.length);
  const isOwn = (face: number): boolean => !!mesh || (carriers?.ofFace[face] ?? NO_OBJECT) === NO_OBJECT;
  const corners = new Uint32Array(3 * faces.length).map((_, i) => {
    const face = faces[Math.floor(i / 3)];
    return isOwn(face) ? 3 * face + i % 3 : 0;
  });
  geometry.setIndex(new BufferAttribute(corners, 1));
  geometry.setAttribute("uv", new BufferAttribute(uvs ?? new Float32Array(2 * corners.length), 2));
  geometry.setAttribute("srgb", new BufferAttribute(colours ?? new Uint8Array(3 * corners.length).fill(255), 3, true));
  return new Mesh(
    geometry,
    materials.map((written, index) => {
      const material = createMaterial(written, images, vertex), count = starts[index + 1] - starts[index];
      if (count > 0) geometry.addGroup(3 * starts[index], 3 * count, index);
      // The walked surface is wound anew, and without `maxSlope` agents walk on either side of it.
      if (!mesh || !header.scenery) material.side = DoubleSide;
      return material;
    }),
  );
}
