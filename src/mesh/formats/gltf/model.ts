// From a glTF's scene to its triangles, its rig and its clips.
import type { Accessor, Animation, Document, Node, Primitive } from "@gltf-transform/core";
import { InputError } from "../../../errors.ts";
import { LookFiles } from "../../../scenario/look-files.ts";
import type { ReadFile } from "../../../scenario/read-file.ts";
import { type Appearance, CLAY, type Palette, shareOr, srgbOf, WHITE } from "../../appearance.ts";
import type { Mesh, ReadOptions } from "../../mesh.ts";
import { type Channel, poseRig, type Rig, type RigPart, worldMatrices } from "../../rig.ts";
import { Labels, namedParts } from "../labels.ts";
import { type Failing, failingIn, requireWithinLimits, SIMPLIFY } from "../limits.ts";
import { loadAsset, openGltf } from "./document.ts";
import { instanceNode, instancingOf, namesOf, rigNodeOf, withDescendants } from "./nodes.ts";
import { paletteOf } from "./palette.ts";
import type { NodeExtras, PrimitiveExtras } from "./trim.ts";

export interface Clip {
  name: string;
  duration: number;
  channels: Channel[];
}

export interface GltfModel {
  /** In the pose in which it is stored. */
  mesh: Mesh;
  rig: Rig;
  clips: Clip[];
}

/** One copy of a primitive in the scene. Copies share their arrays. */
interface Piece {
  part: RigPart;
  corners: Uint32Array;
  /** u, v for each vertex. */
  uvs?: Float32Array;
  /** Linear red, green and blue for each vertex, and perhaps an opacity. */
  colours?: Float32Array;
  /** -1 for none. */
  material: number;
  label: number;
}

const STRIP = 5, FAN = 6;
/** These count every copy, because a small file can repeat a mesh very often. */
const MOST_PIECES = 1_000_000, MOST_MORPHED_VERTICES = 30_000_000, MOST_ANCESTORS = 10_000_000;
const PATHS = ["translation", "rotation", "scale", "weights"];

export async function readModel(
  bytes: Uint8Array,
  file: string,
  readFile: ReadFile,
  options: ReadOptions = {},
): Promise<GltfModel> {
  const at: Failing = failingIn(file);
  try {
    const asset = await loadAsset(bytes, file, readFile);
    const palette = options.appearance ? await paletteOf(asset, file, new LookFiles(readFile)) : undefined;
    return modelOfDocument(await openGltf(asset, at, options), at, palette);
  } catch (error) {
    if (error instanceof InputError) throw error;
    // The library does not validate: it fails wherever a broken reference leads it.
    const isOurs = error instanceof Error && error.constructor === Error;
    const cause = isOurs ? error.message.replace(/\p{C}/gu, "") : "a value is missing or of the wrong kind";
    return at.fail(`the model is damaged: ${cause}`, "The Khronos glTF Validator can tell more.");
  }
}

export function modelOfDocument(document: Document, at: Failing, palette?: Palette): GltfModel {
  const root = document.getRoot(), accessors = root.listAccessors(), scene = root.listScenes()[0];
  const order = withDescendants(root.listNodes().filter((node) => !node.getParentNode()));
  if (order.length < root.listNodes().length) throw new Error("a node is its own ancestor");
  const numbers = new Map(order.map((node, index) => [node, index]));
  const nodes = order.map((node) => rigNodeOf(node, numbers.get(node.getParentNode()!) ?? -1));
  const hidden = new Set(withDescendants(order.filter((node) => (node.getExtras() as NodeExtras).isHidden)));
  const placed = (scene ? withDescendants(scene.listChildren()) : order).filter((node) => surfacesOf(node).length > 0);
  const shown = placed.filter((node) => !hidden.has(node));
  if (placed.length > 0 && shown.length === 0) {
    at.fail(
      "all of the model is hidden by KHR_node_visibility",
      "Make what is walked on visible, and export it again.",
    );
  }
  requireModest(order, shown, (node) => instancingOf(node, accessors)?.count ?? 1, at);

  const pieces: Piece[] = [], labels = new Labels();
  for (const node of shown) {
    const own = numbers.get(node)!, label = labels.of(namesOf(node)), instancing = instancingOf(node, accessors);
    if (instancing?.count === 0) continue;
    const originals = surfacesOf(node).map((primitive) => {
      const part = partOf(primitive, node, numbers);
      const { material } = primitive.getExtras() as unknown as PrimitiveExtras,
        colours = primitive.getAttribute("COLOR_0");
      const corners = cornersOf(primitive, part.positions.length / 3);
      return {
        part,
        corners,
        uvs: uvsOf(primitive),
        colours: colours ? floatsOf(colours) : undefined,
        material,
        label,
      };
    });
    for (let i = 0; i < (instancing?.count ?? 1); i++) {
      const place = instancing ? nodes.push(instanceNode(instancing.attributes, i, own, nodes[own].weights)) - 1 : own;
      for (const piece of originals) pieces.push({ ...piece, part: { ...piece.part, node: place } });
    }
  }
  const rig = { nodes, parts: pieces.map(({ part }) => part) };
  const clips = root.listAnimations().map((animation) => clipOf(animation, numbers));
  return { mesh: meshOf(rig, pieces, labels, palette), rig, clips };
}

function surfacesOf(node: Node): Primitive[] {
  return node.getMesh()?.listPrimitives().filter((primitive) => primitive.getAttribute("POSITION")) ?? [];
}

/** Refuses a scene that is too large, from its counts alone. `order` has all nodes, parents first. */
function requireModest(order: Node[], shown: Node[], copiesOf: (node: Node) => number, at: Failing): void {
  const depths = new Map<Node | null, number>();
  for (const node of order) depths.set(node, (depths.get(node.getParentNode()) ?? 0) + 1);
  let vertices = 0, triangles = 0, morphed = 0, pieces = 0, ancestors = 0;
  for (const node of shown) {
    const copies = copiesOf(node);
    ancestors += depths.get(node)!;
    for (const primitive of surfacesOf(node)) {
      const count = primitive.getAttribute("POSITION")!.getCount();
      const corners = primitive.getIndices()?.getCount() ?? count;
      vertices += copies * count;
      triangles += copies * (primitive.getMode() >= STRIP ? Math.max(0, corners - 2) : corners / 3);
      morphed += copies * count * primitive.listTargets().length;
      pieces += copies;
    }
    requireWithinLimits(at, vertices, triangles);
    if (pieces > MOST_PIECES || morphed > MOST_MORPHED_VERTICES || ancestors > MOST_ANCESTORS) {
      at.fail("the model is too large, with every copy of its meshes and every morph target counted", SIMPLIFY);
    }
  }
}

function meshOf(rig: Rig, pieces: Piece[], labels: Labels, palette?: Palette): Mesh {
  const positions = poseRig(rig), world = worldMatrices(rig.nodes);
  if (!positions.every(Number.isFinite)) throw new Error("a vertex is not a finite number");
  const triangles = new Uint32Array(pieces.reduce((sum, { corners }) => sum + corners.length, 0));
  const ofFace = new Uint32Array(triangles.length / 3);
  const uvs = pieces.some((piece) => piece.uvs) ? new Float32Array(2 * triangles.length) : undefined;
  let first = 0, at = 0;
  for (const { part, corners, uvs: own, label } of pieces) {
    // A mirror turns faces inside out, so glTF has their corners go the other way round.
    const isMirrored = !part.skin && world[part.node].determinant() < 0;
    ofFace.fill(label, at / 3, (at + corners.length) / 3);
    for (let i = 0; i < corners.length; i++, at++) {
      const vertex = corners[isMirrored && i % 3 > 0 ? i + 3 - 2 * (i % 3) : i];
      triangles[at] = first + vertex;
      for (let k = 0; uvs && own && k < 2; k++) {
        uvs[2 * at + k] = Number.isFinite(own[2 * vertex + k]) ? own[2 * vertex + k] : 0;
      }
    }
    first += part.positions.length / 3;
  }
  const appearance = palette && appearanceOf(pieces, triangles, palette, uvs);
  return {
    positions,
    triangles,
    ...namedParts(ofFace, labels.names),
    ...uvs && { uvs },
    ...appearance && { appearance },
  };
}

function appearanceOf(
  pieces: Piece[],
  triangles: Uint32Array,
  palette: Palette,
  uvs?: Float32Array,
): Appearance | undefined {
  const colours = pieces.some((piece) => piece.colours) ? new Uint8Array(3 * triangles.length).fill(255) : undefined;
  if (!colours && !pieces.some(({ material }) => material in palette.materials)) return undefined;
  const ofFace = new Uint32Array(triangles.length / 3), count = palette.materials.length;
  let first = 0, at = 0;
  for (const { part, corners, colours: own, material } of pieces) {
    const vertices = part.positions.length / 3, width = (own?.length ?? 0) / vertices;
    ofFace.fill(material in palette.materials ? material : count + +!!own, at / 3, (at + corners.length) / 3);
    for (let i = 3 * at; own && i < 3 * (at + corners.length); i++) {
      colours![i] = Math.round(255 * srgbOf(shareOr(own[width * (triangles[Math.floor(i / 3)] - first) + i % 3], 1)));
    }
    [first, at] = [first + vertices, at + corners.length];
  }
  return {
    ...palette,
    materials: [...palette.materials, CLAY, WHITE],
    ofFace,
    ...uvs && { uvs },
    ...colours && { colours },
  };
}

function uvsOf(primitive: Primitive): Float32Array | undefined {
  const { uvSet, transform } = primitive.getExtras() as unknown as PrimitiveExtras,
    accessor = primitive.getAttribute(uvSet);
  if (accessor?.getType() !== "VEC2") return undefined;
  const { offset = [0, 0], rotation = 0, scale = [1, 1] } = transform ?? {};
  const uvs = floatsOf(accessor), cos = Math.cos(rotation), sin = Math.sin(rotation);
  for (let i = 0; i < uvs.length; i += 2) {
    const u = scale[0] * uvs[i], v = scale[1] * uvs[i + 1];
    uvs[i] = offset[0] + cos * u + sin * v;
    uvs[i + 1] = offset[1] - sin * u + cos * v;
  }
  return uvs;
}

/** With whole numbers that stand for fractions turned into those. */
function floatsOf(accessor: Accessor): Float32Array {
  const size = accessor.getElementSize(), floats = new Float32Array(accessor.getCount() * size), element: number[] = [];
  for (let i = 0; i < accessor.getCount(); i++) floats.set(accessor.getElement(i, element), i * size);
  return floats;
}

function cornersOf(primitive: Primitive, vertices: number): Uint32Array {
  const indices = primitive.getIndices()?.getArray() ?? new Uint32Array(vertices).map((_, i) => i);
  const mode = primitive.getMode();
  if (indices.some((index: number) => !(Number.isInteger(index) && index >= 0 && index < vertices))) {
    throw new Error("a face names a vertex that is not there");
  }
  if (mode !== STRIP && mode !== FAN) return new Uint32Array(indices.subarray(0, indices.length - indices.length % 3));
  const corners = new Uint32Array(3 * Math.max(0, indices.length - 2));
  for (let i = 0; i + 2 < indices.length; i++) {
    corners[3 * i] = indices[mode === FAN ? 0 : i + i % 2];
    corners[3 * i + 1] = indices[mode === FAN ? i + 1 : i + 1 - i % 2];
    corners[3 * i + 2] = indices[i + 2];
  }
  return corners;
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

  const influences = 4 * sets.length;
  const [joints, weights] = ["JOINTS", "WEIGHTS"].map((name) => {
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
