// An FBX as a three.js scene.
import { Unzlib } from "fflate";
import { Loader, LoadingManager, Matrix4, Texture, Vector3 } from "three";
import { FBXLoader } from "three/addons/loaders/FBXLoader.js";
import { Damage } from "../../../scenario/damage.ts";
import { type FbxSurvey, surveyFbx } from "../../../scenario/fbx.ts";
import { type LoadedScene, placed, withGlobals } from "./scene.ts";

/** three stops this far before the end of a binary file, where it expects a footer. */
const FOOTER_BYTES = 176;
const CHUNK_BYTES = 1 << 14;

export function loadFbx(bytes: Uint8Array, file: string): LoadedScene {
  const { settings, textures, compressed, text } = surveyFbx(bytes, file);
  compressed.forEach(requireHonestSize);
  const source = text === undefined ? new Uint8Array(bytes) : new TextEncoder().encode(text);
  if (source.length < FOOTER_BYTES) throw new Damage("it is cut short");
  const images = Object.assign(new Loader(), { load: () => new Texture() });
  const loader = Object.assign(new FBXLoader(new LoadingManager().addHandler(/(?:)/, images)), {
    trimAnimationClips: true,
  });
  const globals = { window: { innerWidth: 1, innerHeight: 1 }, URL: { createObjectURL: () => "" } };
  const scene = withGlobals(globals, () => loader.parse(source.buffer, ""));
  // For z up, three has overwritten the rotation of the scene, which may be a node of the file.
  scene.matrix.decompose(scene.position, scene.quaternion, scene.scale);
  scene.traverse((object) => object.userData.partName = object.userData.originalName);
  return {
    root: placed(scene, turnOf(settings), (settings.UnitScaleFactor ?? 1) / 100),
    clips: scene.animations,
    linkOf: (texture) => textures.get((texture as Texture & { ID: number }).ID),
    isSrgb: true,
  };
}

/** three would unpack an array to its end, however long that is. */
function requireHonestSize({ bytes, size }: FbxSurvey["compressed"][number]): void {
  let unpacked = 0;
  const stream = new Unzlib((chunk) => unpacked += chunk.length);
  for (let at = 0; at < bytes.length && unpacked <= size; at += CHUNK_BYTES) {
    stream.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  }
  if (unpacked !== size) throw new Damage("an array is not as long as it says");
}

function turnOf(settings: FbxSurvey["settings"]): Matrix4 {
  const axis = (name: string, otherwise: number) =>
    new Vector3().setComponent(settings[name] ?? otherwise, settings[`${name}Sign`] < 0 ? -1 : 1);
  const up = axis("UpAxis", 1), stated = axis("FrontAxis", 2);
  const front = stated.dot(up) === 0 ? stated : up.y === 0 ? new Vector3(0, -1, 0) : new Vector3(0, 0, 1);
  return new Matrix4().makeBasis(up.clone().cross(front), up, front).transpose();
}
