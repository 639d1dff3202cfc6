// What each of three's loaders is made to give, and the stand-ins that it runs with.
import { type AnimationClip, Group, type Matrix4, type Object3D, type Texture } from "three";
import type { Problem } from "../../../errors.ts";
import type { TextureLink } from "../../../scenario/look-files.ts";

export interface LoadedScene {
  /** In metres, with y up. */
  root: Object3D;
  clips: AnimationClip[];
  linkOf(texture: Texture): TextureLink | undefined;
  /** Whether the loader has taken the colours of materials for sRGB. We take them as linear, as Blender writes them. */
  isSrgb: boolean;
  warnings?: Problem[];
}

/** The loaders hold a face in far more memory than our own readers do. */
export const MOST_SCENE_TRIANGLES = 2_000_000;

export function uprightInMetres(scene: Object3D, turn: Matrix4, metres: number): Object3D {
  const root = new Group().add(scene);
  root.quaternion.setFromRotationMatrix(turn);
  root.scale.setScalar(metres > 0 && metres < Infinity ? metres : 1);
  return root;
}

const SILENT = new Proxy({}, { get: () => () => {} });

/**
 * The loaders print, and expect a browser. `load` runs with these globals and with nothing printed. It must not be
 * asynchronous, so that no other code ever sees them.
 */
export function withGlobals<T>(globals: Record<string, unknown>, load: () => T): T {
  const entries = Object.entries({ ...globals, console: SILENT });
  const before = entries.map(([name]) => Object.getOwnPropertyDescriptor(globalThis, name));
  try {
    // A browser does not let its `window` be replaced, and has no need to.
    for (const [name, value] of entries) Reflect.defineProperty(globalThis, name, { value, configurable: true });
    return load();
  } finally {
    entries.forEach(([name], i) =>
      before[i] ? Reflect.defineProperty(globalThis, name, before[i]) : Reflect.deleteProperty(globalThis, name)
    );
  }
}
