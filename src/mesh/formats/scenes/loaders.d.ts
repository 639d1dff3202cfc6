// The inside of three's loaders, as far as we build on it.
import type { AnimationClip, Group, KeyframeTrack, Material, Mesh, Object3D, Texture } from "three";
import type { UsdFields, UsdSpecs } from "../../../scenario/usd/layer.ts";

export interface ColladaLibrary {
  nodes: Record<string, { name: string; nodes: string[]; instanceNodes: string[]; build?: Object3D }>;
  animations: object;
}

export declare class ColladaParser {
  parse(text: string): { library: ColladaLibrary; asset: { unit: number; upAxis: string }; collada: unknown };
}

export declare class ColladaComposer {
  constructor(library: ColladaLibrary, collada: unknown, textureLoader: unknown, tgaLoader: unknown);
  library: ColladaLibrary;
  compose(): { scene: Group; animations: AnimationClip[] };
  setupKinematics(): void;
  buildMaterial(data: unknown): Material;
  hasPivotTransforms(node: unknown): boolean;
  buildNode(node: ColladaLibrary["nodes"][string]): Object3D;
}

export declare class USDComposer {
  specsByPath: UsdSpecs;
  fps: number;
  skeletons: Record<string, { rootBones: Object3D[] }>;
  _bindSkeletons(): void;
  compose(layer: { specsByPath: UsdSpecs }): Group;
  applyTransform(object: Object3D, fields: UsdFields, attributes: UsdFields): void;
  _getAttributes(path: string): UsdFields;
  _buildHierarchy(parent: Object3D, path: string): void;
  _buildMesh(path: string, spec: UsdSpecs[string]): Mesh;
  _buildGeomPrimitive(path: string, spec: UsdSpecs[string], typeName: string): Mesh;
  _triangulateIndicesWithPattern(indices: number[], counts: number[], points: number[]): object;
  _buildMaterial(path: string): Material;
  _buildMaterialForPath(path: string | null): Material;
  _getMaterialBindingTarget(path: string): string | null;
  _loadTexture(asset: string, attributes: UsdFields | null, transform: UsdFields | null): Texture;
  _applyTextureTransforms(texture: Texture, transform: UsdFields | null): void;
  _getWrapMode(mode: unknown): Texture["wrapS"];
  _buildTransformAnimations(): KeyframeTrack[];
}
