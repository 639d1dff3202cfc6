// Leaves out of a glTF what does not shape the surface, so that it costs nothing and its faults do no harm.
import { colourTextureOf } from "../../../scenario/gltf-links.ts";
import type { ReadOptions } from "../../mesh.ts";
import { addBuffer, type Asset, primitivesOf } from "./json.ts";

/** What glTF-Transform would drop or round, handed through it as `extras`. */
export interface NodeExtras {
  matrix?: number[];
  /** The accessors of EXT_mesh_gpu_instancing, by attribute. */
  instances?: Record<string, number>;
  /** By KHR_node_visibility, which hides all below the node as well. */
  isHidden?: boolean;
}

/** KHR_texture_transform of a primitive's base colour. Quantised files need it to get their coordinates back. */
export interface TextureTransform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

export interface PrimitiveExtras {
  material: number;
  /** The attribute that has the texture coordinates, and what to do to them. */
  uvSet: string;
  transform?: TextureTransform;
}

const SHAPING = /^(POSITION|JOINTS_\d|WEIGHTS_\d)$/;
const HARMLESS = /draco_mesh|meshopt|material|texture|feature|metadata|outline|edge/i;

/** A required extension that we do not know, and that may change how the geometry is stored. */
export function unknownGeometry(asset: Asset): string | undefined {
  const { accessors, bufferViews, buffers = [], extensionsRequired = [] } = asset.json;
  const owners = [...accessors, ...bufferViews, ...buffers, ...primitivesOf(asset)];
  const used = new Set(owners.flatMap(({ extensions }) => Object.keys(extensions ?? {})));
  return extensionsRequired.find((name) => used.has(name) && !HARMLESS.test(name));
}

export function keepSurface(asset: Asset, { uvs, appearance }: ReadOptions): void {
  const { json } = asset;
  const only = (attributes: Record<string, number>, wanted: (name: string) => boolean) =>
    Object.fromEntries(Object.entries(attributes).filter(([name]) => wanted(name)));
  for (const mesh of json.meshes) mesh.primitives = mesh.primitives?.filter(({ mode = 4 }) => mode >= 4);
  for (const primitive of primitivesOf(asset)) {
    const { attributes = {}, targets, material = -1 } = primitive;
    const colour = colourTextureOf(json.materials?.[material]);
    const transform = colour?.extensions?.KHR_texture_transform as TextureTransform | undefined;
    // A displacement map goes by the first set, whichever the colour uses.
    const colourSet = transform?.texCoord ?? colour?.texCoord ?? 0, set = appearance ? colourSet : 0;
    const uvSet = `TEXCOORD_${set}`, wanted = [(uvs || (appearance && colour)) && uvSet, appearance && "COLOR_0"];
    primitive.attributes = only(attributes, (name) => SHAPING.test(name) || wanted.includes(name));
    primitive.targets = targets?.map((target) => only(target, (name) => name === "POSITION"));
    primitive.extras = {
      material,
      uvSet,
      transform: set === colourSet ? transform : undefined,
    } satisfies PrimitiveExtras;
    delete primitive.material;
  }
  for (const node of json.nodes) {
    const instancing = node.extensions?.EXT_mesh_gpu_instancing as { attributes: Record<string, number> } | undefined;
    const isHidden = (node.extensions?.KHR_node_visibility as { visible?: boolean } | undefined)?.visible === false;
    node.extras = { matrix: node.matrix, instances: instancing?.attributes, isHidden } satisfies NodeExtras;
    delete node.camera;
  }
  const scene = json.scenes?.[json.scene ?? 0] ?? json.scenes?.[0];
  Object.assign(json, { scenes: scene ? [scene] : [], scene: undefined, asset: { version: "2.0" } });
  for (const key of ["images", "textures", "materials", "cameras", "extensionsUsed", "extensionsRequired"] as const) {
    json[key] = [];
  }
}

/** Empties the accessors and views that nothing refers to. They keep their places, so that no index changes. */
export function emptyUnused(asset: Asset): void {
  const { json } = asset;
  const accessors = new Set([
    ...primitivesOf(asset).flatMap(({ attributes, indices, targets = [] }) => [
      indices,
      ...[attributes, ...targets].flatMap(Object.values),
    ]),
    ...json.nodes.flatMap(({ extras }) => Object.values((extras as NodeExtras).instances ?? {})),
    ...(json.skins ?? []).map(({ inverseBindMatrices }) => inverseBindMatrices),
    ...(json.animations ?? []).flatMap(({ samplers = [] }) => samplers.flatMap(({ input, output }) => [input, output])),
  ]);
  for (const index of accessors) {
    if (index !== undefined && !json.accessors[index]) throw new Error("an accessor that it refers to is not there");
  }
  json.accessors = json.accessors.map((accessor, index) =>
    accessors.has(index) ? accessor : { type: "SCALAR", componentType: 5126, count: 0 }
  );
  const views = new Set(
    json.accessors.flatMap(({ bufferView, sparse }) => [
      bufferView,
      sparse?.indices.bufferView,
      sparse?.values.bufferView,
    ]),
  );
  const empty = addBuffer(asset, new Uint8Array());
  json.bufferViews = json.bufferViews.map((view, index) => views.has(index) ? view : empty);
}
