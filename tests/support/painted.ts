// Floors of 12 by 6 m whose west half is red and whose east half is blue, in each way that a file can say so.
import { encode } from "fast-png";

export const HALVES = encode({
  width: 64,
  height: 1,
  channels: 3,
  data: Uint8Array.from({ length: 192 }, (_, i) => 255 * (i % 3 === (i < 96 ? 0 : 2))),
});

const CORNERS = [[0, 0], [0, 6], [12, 6], [12, 0]];
const SPLIT = [[0, 0], [0, 6], [6, 6], [6, 0], [6, 0], [6, 6], [12, 6], [12, 0]];
const plyHeader = (count, vertex, faces, more = "") =>
  `ply\nformat ascii 1.0\n${more}element vertex ${count}\nproperty float x\nproperty float y\nproperty float z\n${vertex}` +
  `element face ${faces}\nproperty list uchar int vertex_indices\n`;
const RGB = "property uchar red\nproperty uchar green\nproperty uchar blue\n";

function gltf(uri) {
  const floats = Float32Array.from(
    [0, 1, 2, 0, 2, 3].flatMap((i) => [CORNERS[i][0], 0, CORNERS[i][1], 0, 0, CORNERS[i][0] / 24, 0.5]),
  );
  const accessor = (byteOffset, type) => ({ bufferView: 0, byteOffset, componentType: 5126, count: 6, type });
  // The colour uses the second set of coordinates, stretched.
  const baseColorTexture = { index: 0, texCoord: 1, extensions: { KHR_texture_transform: { scale: [2, 1] } } };
  return JSON.stringify({
    asset: { version: "2.0" },
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1, TEXCOORD_1: 2 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: { baseColorTexture } }],
    textures: [{ source: 0 }],
    images: [{ uri }],
    accessors: [accessor(0, "VEC3"), accessor(12, "VEC2"), accessor(20, "VEC2")],
    bufferViews: [{ buffer: 0, byteLength: floats.byteLength, byteStride: 28 }],
    buffers: [{ byteLength: floats.byteLength, uri: `data:;base64,${new Uint8Array(floats.buffer).toBase64()}` }],
  });
}

/** By the name of each model: its files. */
export const PAINTED = {
  "embedded.gltf": { "embedded.gltf": gltf(`data:image/png;base64,${HALVES.toBase64()}`) },
  "art/linked.gltf": { "art/linked.gltf": gltf("maps/two%20halves.png"), "art/maps/two halves.png": HALVES },
  "textured.obj": {
    "textured.obj": `mtllib my floor.mtl\nusemtl a\n${
      CORNERS.map(([x, z]) => `v ${x} 0 ${z}\nvt ${x / 24} 0.5\n`).join("")
    }f 1/1 2/2 3/3 4/4\n`,
    "my floor.mtl": "newmtl a\r\nKd 0.6 0.6 0.6\r\nmap_Kd -s 2 1 1 -clamp on C:\\Users\\art\\halves.png\r\n",
    "textures/halves.png": HALVES,
  },
  "materials.obj": {
    "materials.obj": `mtllib m.mtl\n${
      SPLIT.map(([x, z]) => `v ${x} 0 ${z}\n`).join("")
    }usemtl west\nf 1 2 3 4\nusemtl east\nf 5 6 7 8\n`,
    "m.mtl": "newmtl east\nKd 0 0 1\nnewmtl west\nKd 1 0 0\n",
  },
  "coloured.obj": {
    "coloured.obj": `${
      SPLIT.map(([x, z], i) => `v ${x} 0 ${z} ${+(i < 4)} 0 ${+(i >= 4)}\n`).join("")
    }f 1 2 3 4\nf 5 6 7 8\n`,
  },
  "vertices.ply": {
    "vertices.ply": `${plyHeader(8, RGB, 2)}end_header\n${
      SPLIT.map(([x, z], i) => `${x} 0 ${z} ${255 * (i < 4)} 0 ${255 * (i >= 4)}\n`).join("")
    }4 0 1 2 3\n4 4 5 6 7\n`,
  },
  "faces.ply": {
    "faces.ply": `${plyHeader(8, "", 2)}${RGB}end_header\n${
      SPLIT.map(([x, z]) => `${x} 0 ${z}\n`).join("")
    }4 0 1 2 3 255 0 0\n4 4 5 6 7 0 0 255\n`,
  },
  "scan.ply": {
    "scan.ply": `${
      plyHeader(4, "property float s\nproperty float t\n", 1, "comment TextureFile halves.png\n")
    }end_header\n${CORNERS.map(([x, z]) => `${x} 0 ${z} ${x / 12} 0.5\n`).join("")}4 0 1 2 3\n`,
    "halves.png": HALVES,
  },
};
