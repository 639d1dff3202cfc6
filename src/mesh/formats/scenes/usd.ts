// A USD stage as a three.js scene.
import * as three from "three";
// @ts-types="./loaders.d.ts"
import { USDComposer } from "three/addons/loaders/usd/USDComposer.js";
import { ModelDamage, tooLarge } from "../../../scenario/damage.ts";
import type { ReadFile } from "../../../scenario/read-file.ts";
import { SpecType, type UsdFields, type UsdSpecs } from "../../../scenario/usd/layer.ts";
import { openStage } from "../../../scenario/usd/stage.ts";
import { quote } from "../../../wording.ts";
import { MOST_CORNERS } from "../limits.ts";
import { splitFace } from "./faces.ts";
import { type LoadedScene, MOST_SCENE_TRIANGLES, uprightInMetres, withGlobals } from "./scene.ts";
import { sampleTimes, transformAt } from "./usd-transform.ts";

/** The unit of a stage that names none. */
const CENTIMETRE = 0.01;
const MOST_COPIES = 500_000;

export async function loadUsd(bytes: Uint8Array, file: string, readFile: ReadFile): Promise<LoadedScene> {
  const { specs, textures, missing } = await openStage(bytes, file, readFile);
  const { upAxis, metersPerUnit = CENTIMETRE, timeCodesPerSecond, framesPerSecond } = specs["/"].fields;
  for (const [path, { specType, fields }] of Object.entries(specs)) if (specType === SpecType.prim) fields.path = path;
  specs["/"] = { specType: SpecType.prim, fields: { timeCodesPerSecond, framesPerSecond } };
  const scene = withGlobals({}, () => new Composer(file).compose({ specsByPath: specs }));
  const others = missing.length > 1 ? `, as are ${missing.length - 1} more` : "";
  return {
    root: uprightInMetres(scene, new three.Matrix4().makeRotationX(upAxis === "Z" ? -Math.PI / 2 : 0), metersPerUnit),
    clips: scene.animations,
    linkOf: ({ name }) => textures.get(name),
    isSrgb: false,
    warnings: missing.slice(0, 1).map((name) => ({
      message: `the layer ${quote(name)} is missing${others}, so the model lacks what that holds`,
      place: { file },
      hint: "Layers are read by relative paths, within the model's folder or the scenario's. Or export one .usdz.",
    })),
  };
}

class Composer extends USDComposer {
  readonly #tracks: three.KeyframeTrack[] = [];
  readonly #skeletonNodes = new Map<string, three.Object3D>();
  /** Those of the mesh that is being built. */
  #attributes: UsdFields = {};
  #triangles = 0;
  #copies = 0;

  constructor(readonly file: string) {
    super();
  }

  #count(triangles: number): void {
    if ((this.#triangles += triangles) <= MOST_SCENE_TRIANGLES) return;
    throw tooLarge(this.file, `more than ${MOST_SCENE_TRIANGLES.toLocaleString("en")} triangles`);
  }

  override applyTransform(object: three.Object3D, { path }: UsdFields, attributes: UsdFields): void {
    const properties = (name: string) => this.specsByPath[`${path}.${name}`]?.fields, times = sampleTimes(properties);
    object.matrix = transformAt(properties, times[0] ?? 0);
    object.matrix.decompose(object.position, object.quaternion, object.scale);
    object.visible = attributes.visibility !== "invisible" && !["guide", "proxy"].includes(attributes.purpose);
    // The tracks of a skeleton go by name, and must find only its bones.
    Object.assign(object, { name: "", userData: { path, partName: object.name } });
    if (times.length < 2) return;
    const poses = times.map((time) => {
      const pose = { position: new three.Vector3(), quaternion: new three.Quaternion(), scale: new three.Vector3() };
      transformAt(properties, time).decompose(pose.position, pose.quaternion, pose.scale);
      return pose;
    });
    for (const key of ["position", "quaternion", "scale"] as const) {
      const values = poses.flatMap((pose) => pose[key].toArray());
      this.#tracks.push(new three.KeyframeTrack(`${object.uuid}.${key}`, times.map((time) => time / this.fps), values));
    }
  }

  override _buildTransformAnimations(): three.KeyframeTrack[] {
    return this.#tracks;
  }

  override _buildHierarchy(parent: three.Object3D, path: string): void {
    super._buildHierarchy(parent, path);
    const { typeName } = this.specsByPath[path].fields;
    if (typeName === "Plane") parent.add(this.#plane(path));
    if (typeName === "PointInstancer") this.#instance(parent, path);
    if (typeName !== "Skeleton") return;
    const node = new three.Group();
    this.applyTransform(node, { path }, {});
    parent.add(node);
    this.#skeletonNodes.set(path, node);
  }

  /** three puts the bones under a mesh, whose transform is not theirs. */
  override _bindSkeletons(): void {
    super._bindSkeletons();
    for (const [path, node] of this.#skeletonNodes) this.skeletons[path]?.rootBones.forEach((bone) => node.add(bone));
  }

  #plane(path: string): three.Mesh {
    const { width = 2, length = 2, axis } = this._getAttributes(path), plane = new three.PlaneGeometry(width, length);
    if (axis === "X") plane.rotateY(Math.PI / 2);
    if (axis === "Y") plane.rotateX(-Math.PI / 2);
    return new three.Mesh(plane, this._buildMaterial(path));
  }

  /** The prims below an instancer are shown only as its copies. */
  #instance(instancer: three.Object3D, path: string): void {
    const { protoIndices = [], positions, orientations, orientationsf, scales } = this._getAttributes(path);
    const built = new Map<string, three.Object3D>();
    let top = instancer;
    while (top.parent) top = top.parent;
    top.traverse((object) => built.set(object.userData.path, object));
    const prototypes = (this.specsByPath[`${path}.prototypes`]?.fields.targetPaths as string[] ?? []).map((target) => {
      const prototype = built.get(target) ?? new three.Group();
      if (!built.has(target) && target in this.specsByPath) this._buildHierarchy(prototype, target);
      let size = 0;
      prototype.traverse(() => size++);
      return { prototype, size };
    });
    instancer.clear();
    const turns = orientationsf?.length ? orientationsf : orientations;
    for (let i = 0; i < protoIndices.length; i++) {
      const { prototype, size } = prototypes[protoIndices[i]], copy = new three.Group();
      if ((this.#copies += size) > MOST_COPIES) throw tooLarge(this.file, "too many prims, with every copy counted");
      copy.position.fromArray(positions, 3 * i);
      if (turns?.length) copy.quaternion.fromArray(turns, 4 * i).normalize();
      if (scales?.length) copy.scale.fromArray(scales, 3 * i);
      instancer.add(copy.add(prototype.clone()));
    }
  }

  override _buildGeomPrimitive(path: string, spec: UsdSpecs[string], typeName: string): three.Mesh {
    const mesh = super._buildGeomPrimitive(path, spec, typeName);
    this.#count(mesh.geometry.index!.count / 3);
    return mesh;
  }

  override _buildMesh(path: string, spec: UsdSpecs[string]): three.Mesh {
    const { faceVertexCounts: counts = [], faceVertexIndices: indices = [] } = this.#attributes = this._getAttributes(
      path,
    );
    let corners = 0;
    for (const count of counts) {
      if (!(count >= 0 && count <= MOST_CORNERS)) {
        throw new ModelDamage(`a face of ${quote(path)} has ${count} corners`);
      }
      corners += count;
      this.#count(Math.max(1, count - 2));
    }
    if (corners !== indices.length) {
      throw new ModelDamage(`the faces of ${quote(path)} do not have the corners they count`);
    }
    // With no faces, three would take every three points for a triangle.
    if (corners === 0) delete this.specsByPath[`${path}.points`];
    return super._buildMesh(path, spec);
  }

  /** three splits every quad along one diagonal, and knows neither holes nor left-handed faces. */
  override _triangulateIndicesWithPattern(indices: number[], counts: number[], points: number[]) {
    const { orientation, holeIndices = [] } = this.#attributes, holes = new Set(holeIndices), pattern: number[] = [];
    let start = 0;
    counts.forEach((count, face) => {
      const ring = Array.from(
        { length: count },
        (_, i) => new three.Vector3().fromArray(points, 3 * indices[start + i]),
      );
      if (ring.some(({ z }) => z === undefined)) throw new ModelDamage("a face names a vertex that is not there");
      const corners = holes.has(face) ? [] : splitFace([ring]);
      if (orientation === "leftHanded") corners.reverse();
      // three counts on this many triangles. Those that are over have no area.
      for (let i = 0; i < 3 * (count - 2); i++) pattern.push(start + (corners[i] ?? 0));
      start += count;
    });
    return { indices: pattern.map((corner) => indices[corner]), pattern };
  }

  /** Where none is bound, three would search the whole stage for one. */
  override _buildMaterial(path: string): three.Material {
    return this._buildMaterialForPath(this._getMaterialBindingTarget(path));
  }

  override _buildMaterialForPath(path: string | null): three.Material {
    const name = path?.split("/").at(-1) ?? three.Loader.DEFAULT_MATERIAL_NAME;
    return Object.assign(super._buildMaterialForPath(path), { name });
  }

  override _loadTexture(asset: string, attributes: UsdFields | null, transform: UsdFields | null): three.Texture {
    const [wrapS, wrapT] = ["S", "T"].map((axis) => this._getWrapMode(attributes?.[`inputs:wrap${axis}`]));
    const texture = Object.assign(new three.Texture(), { name: asset, wrapS, wrapT });
    this._applyTextureTransforms(texture, transform);
    // USD turns the other way.
    texture.rotation *= -1;
    return texture;
  }
}
