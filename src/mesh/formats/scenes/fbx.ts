// An FBX as a three.js scene.
import { Unzlib } from "fflate";
import { type AnimationClip, Group, Loader, LoadingManager, Matrix4, type Object3D, Texture, Vector3 } from "three";
import { FBXLoader } from "three/addons/loaders/FBXLoader.js";
import type { Problem } from "../../../errors.ts";
import { ModelDamage } from "../../../scenario/damage.ts";
import { type FbxRecord, type FbxSurvey, surveyFbx } from "../../../scenario/fbx.ts";
import { needlessRecords, withoutRecords } from "./fbx-records.ts";
import { type LoadedScene, uprightInMetres, withGlobals } from "./scene.ts";

const CHUNK_BYTES = 1 << 14;
/** What is left out in turn if three fails on a file, so that a fault in it does not cost the surface. */
const DISPENSABLE: [RegExp, string][] = [
  [/^Animation/, "clips"],
  [/^(Texture|LayeredTexture|Video)$/, "textures"],
  [/^(Animation|Texture|LayeredTexture|Video|Material|Deformer|Pose)/, "clips, skins and materials"],
];

export function loadFbx(bytes: Uint8Array, file: string): LoadedScene {
  const survey = surveyFbx(bytes, file), { settings, textures, objects } = survey, needless = needlessRecords(survey);
  survey.compressed.forEach(requireHonestSize);
  function attempt(left: FbxRecord[], warnings: Problem[]): LoadedScene {
    const scene = parse(withoutRecords(bytes, survey, [...needless, ...left]));
    const root = uprightInMetres(scene, turnOf(settings), (settings.UnitScaleFactor ?? 1) / 100);
    hingeAtPivots(root, scene.animations);
    const linkOf = (texture: Texture) => textures.get((texture as Texture & { ID: number }).ID);
    return { root, clips: scene.animations, linkOf, isSrgb: true, warnings };
  }
  try {
    return attempt([], []);
  } catch (error) {
    for (const [pattern, what] of DISPENSABLE) {
      const left = objects.filter(({ name }) => pattern.test(name));
      try {
        if (left.length > 0) return attempt(left, [{ message: `the model's ${what} cannot be read`, place: { file } }]);
      } catch {
        // The fault lies elsewhere.
      }
    }
    throw error;
  }
}

function parse(source: Uint8Array<ArrayBuffer>): Group {
  const images = Object.assign(new Loader(), { load: () => new Texture() });
  const loader = Object.assign(new FBXLoader(new LoadingManager().addHandler(/(?:)/, images)), {
    trimAnimationClips: true,
  });
  const scene = withGlobals({ window: { innerWidth: 1, innerHeight: 1 } }, () => loader.parse(source.buffer, ""));
  // For z up, three has overwritten the rotation of the scene, which may be a node of the file.
  scene.matrix.decompose(scene.position, scene.quaternion, scene.scale);
  scene.traverse((object) => object.userData.partName = object.userData.originalName);
  return scene;
}

/** three's clips turn a node about its origin. So a node with a pivot gets a parent there, which takes its tracks. */
function hingeAtPivots(root: Object3D, clips: AnimationClip[]): void {
  const tracks = Map.groupBy(clips.flatMap(({ tracks }) => tracks), ({ name }) => name), moved: Object3D[] = [];
  root.traverse((object) => {
    if (["position", "quaternion", "scale"].some((key) => tracks.has(`${object.name}.${key}`))) moved.push(object);
  });
  for (const object of moved) {
    const [turnPivot, turnOffset, scalePivot, scaleOffset] = [
      "rotationPivot",
      "rotationOffset",
      "scalingPivot",
      "scalingOffset",
    ]
      .map((key) => new Vector3().fromArray(object.userData.transformData?.[key] ?? [0, 0, 0]));
    const inner = scaleOffset.add(scalePivot).sub(turnPivot).divide(object.scale).sub(scalePivot);
    const outer = turnOffset.add(turnPivot);
    for (const { values } of tracks.get(`${object.name}.position`) ?? []) {
      values.forEach((value, i) => values[i] = value + outer.getComponent(i % 3));
    }
    if (!(inner.length() > 0 && inner.length() < Infinity)) continue;
    const hinge = Object.assign(new Group(), { name: object.name, userData: { partName: "" } });
    hinge.applyMatrix4(object.matrix.clone().multiply(new Matrix4().makeTranslation(inner).invert()));
    object.parent!.add(hinge);
    hinge.add(object);
    object.matrix.makeTranslation(inner).decompose(object.position, object.quaternion, object.scale);
  }
}

/** three would unpack an array to its end, however long that is. */
function requireHonestSize({ bytes, size }: FbxSurvey["compressed"][number]): void {
  let unpacked = 0;
  const stream = new Unzlib((chunk) => unpacked += chunk.length);
  for (let at = 0; at < bytes.length && unpacked <= size; at += CHUNK_BYTES) {
    stream.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
  if (unpacked !== size) throw new ModelDamage("an array is not as long as it says");
}

function turnOf(settings: FbxSurvey["settings"]): Matrix4 {
  const axis = (name: string, otherwise: number) =>
    new Vector3().setComponent(settings[name] ?? otherwise, settings[`${name}Sign`] < 0 ? -1 : 1);
  const up = axis("UpAxis", 1), stated = axis("FrontAxis", 2);
  const front = stated.dot(up) === 0 ? stated : up.y === 0 ? new Vector3(0, -1, 0) : new Vector3(0, 0, 1);
  return new Matrix4().makeBasis(up.clone().cross(front), up, front).transpose();
}
