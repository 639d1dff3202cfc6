// Turns a three.js scene into the glTF-Transform document that a glTF gives, so that all formats go on in one way.
import { type Accessor, Document, type Mesh, type Node, type Primitive } from "@gltf-transform/core";
import * as three from "three";
import type { ReadOptions } from "../../mesh.ts";
import type { NodeExtras, PrimitiveExtras } from "../gltf/trim.ts";
import { addClips } from "./clips.ts";
import { isStandIn, type SceneMaterial } from "./materials.ts";
import type { LoadedScene } from "./scene.ts";

const IDENTITY = new three.Matrix4();
const UV_SET = "TEXCOORD_0";

/** Its primitives name their materials by their places in `materials`. */
export function documentOfScene({ root, clips }: LoadedScene, options: ReadOptions) {
  const document = new Document(), nodes = new Map<three.Object3D, Node>(), meshes = new Map<string, Mesh>();
  const numbers = new Map<SceneMaterial, number>();

  function meshOf(object: three.Mesh): Mesh {
    const { geometry } = object, materials = [object.material].flat() as (SceneMaterial | undefined)[];
    const key = [geometry, ...materials].map((part) => part?.uuid).join();
    if (meshes.has(key)) return meshes.get(key)!;
    const mesh = document.createMesh(geometry.name);
    for (const [slot, vertices] of verticesBySlot(geometry, Array.isArray(object.material))) {
      const material = materials[slot] && !isStandIn(materials[slot]) ? materials[slot] : undefined;
      if (material && !numbers.has(material)) numbers.set(material, numbers.size);
      const extras = { material: numbers.get(material!) ?? -1, uvSet: UV_SET } satisfies PrimitiveExtras;
      mesh.addPrimitive(primitiveOf(document, geometry, vertices, material?.map, options).setExtras(extras));
    }
    return meshes.set(key, mesh).get(key)!;
  }

  root.traverse((object) => {
    // The loaders set either the matrix, which may have a shear, or only its parts.
    if (object.matrix.equals(IDENTITY)) object.updateMatrix();
    const node = document.createNode(object.userData.partName ?? object.name ?? "")
      .setTranslation(object.position.toArray()).setRotation(object.quaternion.toArray())
      .setScale(object.scale.toArray()).setExtras({ matrix: object.matrix.toArray() } satisfies NodeExtras);
    nodes.set(object, node);
    nodes.get(object.parent!)?.addChild(node);
  });
  root.traverseVisible((object) => {
    if (!(object instanceof three.Mesh) || !object.geometry.attributes.position) return;
    const node = nodes.get(object)!.setMesh(meshOf(object)).setWeights(object.morphTargetInfluences ?? []);
    if (!(object instanceof three.SkinnedMesh) || !object.skeleton?.bones.length) return;
    const { skeleton: { bones, boneInverses }, bindMatrix } = object, skin = document.createSkin();
    // A skin holds each node once, and a file may name a bone twice or not have it. So each gets a node of its own.
    for (const bone of bones) {
      const joint = document.createNode();
      (nodes.get(bone) ?? node).addChild(joint);
      skin.addJoint(joint);
    }
    const inverses = Array.from(bones, (_, i) => (boneInverses[i] ?? IDENTITY).clone().multiply(bindMatrix).elements);
    node.setSkin(
      skin.setInverseBindMatrices(
        document.createAccessor().setType("MAT4").setArray(new Float32Array(inverses.flat())),
      ),
    );
  });
  addClips(document, clips, nodes);
  return { document, materials: [...numbers.keys()] };
}

/** The vertices of the triangles that have each of a mesh's materials. Those with none are under -1. */
function verticesBySlot({ index, attributes, groups }: three.BufferGeometry, hasSlots: boolean): Map<number, number[]> {
  const slots = new Int32Array(Math.floor((index ?? attributes.position).count / 3)).fill(
    hasSlots && groups[0] ? -1 : 0,
  );
  for (const { start, count, materialIndex = 0 } of hasSlots ? groups : []) {
    slots.fill(materialIndex, start / 3, (start + count) / 3);
  }
  const vertices = new Map([...new Set(slots)].map((slot): [number, number[]] => [slot, []]));
  slots.forEach((slot, face) => {
    for (let i = 3 * face; i < 3 * face + 3; i++) vertices.get(slot)!.push(index?.getX(i) ?? i);
  });
  return vertices;
}

function primitiveOf(
  document: Document,
  { attributes, morphAttributes }: three.BufferGeometry,
  vertices: number[],
  texture: three.Texture | null | undefined,
  { uvs, appearance }: ReadOptions,
): Primitive {
  function pick(source: (typeof attributes)[string], width: 2 | 3 | 4): Accessor {
    const { array, itemSize } = source, values = new Float32Array(width * vertices.length);
    vertices.forEach((vertex, i) => {
      for (let k = 0; k < width; k++) values[width * i + k] = array[itemSize * vertex + k];
    });
    return document.createAccessor().setType(`VEC${width}`).setArray(values);
  }
  const primitive = document.createPrimitive().setAttribute("POSITION", pick(attributes.position, 3));
  if (attributes.skinIndex && attributes.skinWeight) {
    primitive.setAttribute("JOINTS_0", pick(attributes.skinIndex, 4));
    primitive.setAttribute("WEIGHTS_0", pick(attributes.skinWeight, 4));
  }
  for (const moves of morphAttributes.position ?? []) {
    primitive.addTarget(document.createPrimitiveTarget().setAttribute("POSITION", pick(moves, 3)));
  }
  // Beside a texture, they are mostly masks for a shader.
  if (appearance && attributes.color && !texture) primitive.setAttribute("COLOR_0", pick(attributes.color, 3));
  if (attributes.uv && (uvs || appearance && texture)) {
    const accessor = pick(attributes.uv, 2), values = accessor.getArray()!, point = new three.Vector2();
    texture?.updateMatrix();
    for (let i = 0; i < values.length; i += 2) {
      point.fromArray(values, i);
      if (appearance && texture) point.applyMatrix3(texture.matrix);
      values.set([point.x, 1 - point.y], i);
    }
    primitive.setAttribute(UV_SET, accessor);
  }
  return primitive;
}
