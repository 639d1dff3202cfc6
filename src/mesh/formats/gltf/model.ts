// From a glTF's scene to its triangles, its rig and its clips.
import type { Accessor, Animation, Document, Node, Primitive } from "@gltf-transform/core";
import { InputError } from "../../../errors.ts";
import type { ReadFile } from "../../../scenario/parse.ts";
import type { Mesh } from "../../mesh.ts";
import { type Channel, poseRig, type Rig, type RigPart } from "../../rig.ts";
import { openGltf } from "./document.ts";

export interface Clip {
  name: string;
  duration: number;
  channels: Channel[];
}

export interface Model {
  /** In the pose in which it is stored. */
  mesh: Mesh;
  rig: Rig;
  clips: Clip[];
}

const TRIANGLES = 4, STRIP = 5, FAN = 6;
/** Positions, morph targets and corners, over all the nodes that show them. A small file can repeat a mesh very often. */
const MOST_NUMBERS = 100_000_000;
const PATHS = ["translation", "rotation", "scale", "weights"];

export async function readModel(bytes: Uint8Array, file: string, readFile: ReadFile): Promise<Model> {
  try {
    return modelOf(await openGltf(bytes, file, readFile), file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    // The library does not validate: it fails wherever a broken reference leads it.
    const hint = "The Khronos glTF Validator can tell more.";
    throw new InputError({ message: `the model is damaged: ${(error as Error).message}`, place: { file }, hint });
  }
}

function modelOf(document: Document, file: string): Model {
  const root = document.getRoot(), scene = root.getDefaultScene() ?? root.listScenes()[0];
  // A set visits what is added while it is read, so parents come before their children.
  const order = new Set(root.listNodes().filter((node) => !node.getParentNode())),
    shown = new Set(scene?.listChildren() ?? order);
  for (const nodes of [order, shown]) {
    for (const node of nodes) node.listChildren().forEach((child) => nodes.add(child));
  }
  const numbers = new Map([...order].map((node, index) => [node, index]));
  const nodes = [...order].map((node) => ({
    parent: numbers.get(node.getParentNode()!) ?? -1,
    ...{ translation: node.getTranslation(), rotation: node.getRotation(), scale: node.getScale() },
    weights: node.getWeights().length > 0 ? node.getWeights() : node.getMesh()?.getWeights() ?? [],
  }));

  if ([...shown].reduce((sum, node) => sum + numbersIn(node), 0) > MOST_NUMBERS) {
    const message = "the model is too large, with every copy of its meshes and every morph target counted";
    throw new InputError({ message, place: { file }, hint: "Export only what is walked on, or simplify it." });
  }
  const parts: RigPart[] = [], corners: number[] = [];
  let vertices = 0;
  for (const node of shown) {
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      if (primitive.getMode() < TRIANGLES || !primitive.getAttribute("POSITION")) continue;
      const part = partOf(primitive, node, numbers), count = part.positions.length / 3;
      for (const corner of cornersOf(primitive, count)) corners.push(vertices + corner);
      parts.push(part);
      vertices += count;
    }
  }
  const rig = { nodes, parts }, mesh = { positions: poseRig(rig), triangles: Uint32Array.from(corners) };
  if (!mesh.positions.every(Number.isFinite)) throw new Error("a vertex is not a finite number");
  return { mesh, rig, clips: root.listAnimations().map((animation) => clipOf(animation, numbers)) };
}

function numbersIn(node: Node): number {
  return (node.getMesh()?.listPrimitives() ?? []).reduce((sum, primitive) => {
    const vertices = primitive.getAttribute("POSITION")?.getCount() ?? 0;
    const corners = (primitive.getIndices()?.getCount() ?? vertices) * (primitive.getMode() > TRIANGLES ? 3 : 1);
    return sum + 3 * vertices * (1 + primitive.listTargets().length) + corners;
  }, 0);
}

/** With whole numbers that stand for fractions turned into those. */
function floatsOf(accessor: Accessor): Float32Array {
  const size = accessor.getElementSize(), floats = new Float32Array(accessor.getCount() * size), element: number[] = [];
  for (let i = 0; i < accessor.getCount(); i++) floats.set(accessor.getElement(i, element), i * size);
  return floats;
}

function cornersOf(primitive: Primitive, vertices: number): ArrayLike<number> & Iterable<number> {
  const indices = primitive.getIndices()?.getArray() ?? new Uint32Array(vertices).map((_, i) => i),
    mode = primitive.getMode();
  if (indices.some((index: number) => !(Number.isInteger(index) && index >= 0 && index < vertices))) {
    throw new Error("a face names a vertex that is not there");
  }
  if (mode !== STRIP && mode !== FAN) return indices.subarray(0, indices.length - indices.length % 3);
  return [...indices.subarray(2)].flatMap((last, i) =>
    mode === FAN ? [indices[0], indices[i + 1], last] : [indices[i + i % 2], indices[i + 1 - i % 2], last]
  );
}

function partOf(primitive: Primitive, node: Node, numbers: Map<Node, number>): RigPart {
  const positions = floatsOf(primitive.getAttribute("POSITION")!), count = positions.length / 3, skin = node.getSkin();
  const targets = primitive.listTargets().map((target) => target.getAttribute("POSITION")).map((moves) =>
    moves ? floatsOf(moves) : new Float32Array(3 * count)
  );
  if (primitive.getAttribute("POSITION")!.getType() !== "VEC3") throw new Error("a vertex has no x, y and z");
  if (targets.some(({ length }) => length !== positions.length)) {
    throw new Error("a morph target has other vertices than its mesh");
  }
  const part = { node: numbers.get(node)!, positions, targets };
  const sets = [0, 1, 2, 3].filter((set) =>
    primitive.getAttribute(`JOINTS_${set}`) && primitive.getAttribute(`WEIGHTS_${set}`)
  );
  if (!skin || sets.length === 0) return part;

  const influences = 4 * sets.length,
    [joints, weights] = ["JOINTS", "WEIGHTS"].map((name) => {
      const columns = sets.map((set) => floatsOf(primitive.getAttribute(`${name}_${set}`)!));
      return new Float32Array(influences * count).map((_, i) =>
        columns[i % influences >> 2][4 * Math.floor(i / influences) + i % 4]
      );
    });
  for (let first = 0; first < weights.length; first += influences) {
    const own = weights.subarray(first, first + influences), total = own.reduce((sum, weight) => sum + weight, 0);
    if (total > 0) own.forEach((weight, k) => own[k] = weight / total);
    else own[0] = 1;
  }
  const nodes = skin.listJoints().map((joint) => numbers.get(joint)!), stored = skin.getInverseBindMatrices();
  const inverseBinds = stored
    ? floatsOf(stored)
    : new Float32Array(16 * nodes.length).map((_, i) => +(i % 16 % 5 === 0));
  return { ...part, skin: { nodes, inverseBinds, joints: Uint32Array.from(joints), weights } };
}

function clipOf(animation: Animation, numbers: Map<Node, number>): Clip {
  const channels = animation.listChannels().flatMap((channel): Channel[] => {
    const node = numbers.get(channel.getTargetNode()!), path = channel.getTargetPath(), sampler = channel.getSampler();
    const input = sampler?.getInput(), output = sampler?.getOutput();
    if (node === undefined || !path || !PATHS.includes(path) || !input?.getCount() || !output) return [];
    return [{
      node,
      path,
      interpolation: sampler!.getInterpolation(),
      times: floatsOf(input),
      values: floatsOf(output),
    }];
  });
  return {
    name: animation.getName(),
    duration: channels.reduce((last, { times }) => Math.max(last, times.at(-1)!), 0),
    channels,
  };
}
