// A chart where it lies on the surface: its faces, and the agent's view circle carried back onto them.
import { BufferAttribute, Color, type Mesh, Vector2 } from "three";
import type { Ground } from "../../scene/ground.ts";
import { CORNER_WEIGHTS, createOverlay } from "../overlay.ts";
import type { FlatChart } from "../work/chart.ts";
import type { PlanePoint } from "./company.ts";

const TINT = 0x7b5cf0;

const vertex = /* glsl */ `
  attribute vec2 inChart;
  varying vec2 flatPoint;
  varying vec3 weights;
  void main() {
    flatPoint = inChart;
    weights = ${CORNER_WEIGHTS};
    place(position);
  }
`;

const fragment = /* glsl */ `
  uniform vec3 tint;
  uniform vec2 centre;
  uniform float view;
  varying vec2 flatPoint;
  varying vec3 weights;
  void main() {
    vec3 toSides = abs(weights) / max(fwidth(weights), 1e-9);
    float side = clamp(1.0 - min(toSides.x, min(toSides.y, toSides.z)), 0.0, 1.0);
    float beyond = distance(flatPoint, centre) - view;
    float ring = clamp(1.6 - abs(beyond) / max(fwidth(beyond), 1e-9), 0.0, 1.0);
    paint(tint * (1.0 - 0.5 * ring), max(ring, (beyond < 0.0 ? 0.36 : 0.2) + 0.35 * side));
  }
`;

export interface ChartPatch {
  mesh: Mesh;
  setChart(chart: FlatChart): void;
  setView(centre: PlanePoint, view: number): void;
}

export function createPatch(ground: Ground, mostFaces: number): ChartPatch {
  const uniforms = { tint: { value: new Color(TINT) }, centre: { value: new Vector2() }, view: { value: 0 } };
  const mesh = createOverlay(ground, { vertex, fragment, uniforms }, "chart"), { geometry } = mesh;
  const index = new BufferAttribute(new Uint32Array(3 * mostFaces), 1);
  let inChart: BufferAttribute | undefined;
  return {
    mesh,
    setChart({ faces, corners }) {
      const flat = inChart ??= new BufferAttribute(new Float32Array(2 * geometry.getAttribute("position").count), 2);
      faces.forEach((face, member) => {
        index.set([3 * face, 3 * face + 1, 3 * face + 2], 3 * member);
        flat.set(corners.subarray(6 * member, 6 * member + 6), 6 * face);
        flat.addUpdateRange(6 * face, 6);
      });
      index.needsUpdate = flat.needsUpdate = true;
      geometry.setAttribute("inChart", flat).setIndex(index).setDrawRange(0, 3 * faces.length);
    },
    setView(centre, view) {
      uniforms.centre.value.fromArray(centre);
      uniforms.view.value = view;
    },
  };
}
