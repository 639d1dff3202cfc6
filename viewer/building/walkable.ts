// Shows on a level what can be walked, with a colour for each connected part.
import { BufferAttribute, Color, Group, type Mesh, type ShaderMaterial } from "three";
import { componentsOf } from "../../src/mesh/connect.ts";
import { faceArea } from "../../src/mesh/mesh.ts";
import type { Context, Control, Layer } from "../context.ts";
import type { OpenedRecording } from "../data/client.ts";
import { createOverlay } from "../insight/overlay.ts";
import { iconButton } from "../ui/dom.ts";

const TILES = "M12 6l8.5 6-8.5 6-8.5-6zM7.8 9l8.4 6M16.2 9l-8.4 6";

/** The largest part is blue, as a navmesh usually is. The others keep clear of blue, in golden steps. */
const hueOf = (rank: number): number => rank === 0 ? 0.58 : 0.72 + 0.66 * (0.382 * rank % 1);

const vertex = /* glsl */ `
  attribute vec3 colour;
  varying vec3 viewNormal, tint;
  void main() {
    viewNormal = normalMatrix * normal;
    tint = colour;
    place(position);
  }
`;

const fragment = /* glsl */ `
  varying vec3 viewNormal, tint;
  void main() { paint(0.35 * tint + light(0.75 * tint, gl_FrontFacing ? viewNormal : -viewNormal), 0.75); }
`;

/** A terrain's ground is not the walked mesh, which would lie partly under it. */
export const hasWalkable = ({ header }: OpenedRecording): boolean => !!header.scenery && !header.terrain;

function drawParts({ ground, recording: { header: { surface }, shading: { twins } } }: Context): Mesh {
  const { count, ofFace } = componentsOf({ ...surface, twins }), areas = new Float64Array(count);
  ofFace.forEach((part, face) => areas[part] += faceArea(surface, face));
  const tints: Color[] = [], colours = new Float32Array(9 * ofFace.length);
  [...areas.keys()].sort((a, b) => areas[b] - areas[a])
    .forEach((part, rank) => tints[part] = new Color().setHSL(hueOf(rank), 0.9, 0.42));
  for (let corner = 0; corner < 3 * ofFace.length; corner++) {
    tints[ofFace[Math.floor(corner / 3)]].toArray(colours, 3 * corner);
  }
  const overlay = createOverlay(ground, { vertex, fragment }, "chart");
  overlay.geometry.setAttribute("colour", new BufferAttribute(colours, 3));
  // As high as a mark, since the model's own floor may be a little above what is walked.
  (overlay.material as ShaderMaterial).defines.LIFT = "1e-3";
  return Object.assign(overlay, { visible: true, renderOrder: -1.5 });
}

export const walkableLayer: Layer = (context) => {
  const { store, stage, recording, signal } = context, layer = new Group();
  if (!hasWalkable(recording)) return layer;
  store.watch(["showingWalkable"], ({ showingWalkable }) => {
    if (showingWalkable && layer.children.length === 0) layer.add(drawParts(context));
    layer.visible = showingWalkable;
    stage.redraw();
  }, signal);
  return layer;
};

export const walkableButton: Control = ({ store, signal }) => {
  const toggle = () => store.set({ showingWalkable: !store.get().showingWalkable });
  const button = iconButton("Walkable surface", TILES, toggle);
  store.watch(["showingWalkable"], ({ showingWalkable }) => button.ariaPressed = String(showingWalkable), signal);
  return button;
};
