// A displaced mesh, which gets finer as the camera nears it.
import { BufferAttribute, BufferGeometry, Color, DoubleSide, Mesh, Vector3 } from "three";
import { subdivide, type Subdivision } from "../../src/terrain/displace.ts";
import { decodeImage } from "../../src/terrain/image.ts";
import type { Context, Layer } from "../context.ts";
import { LIT_VERTEX as vertex, solidMaterial } from "../scene/materials.ts";
import { createChooser } from "./detail.ts";

/** The same as the plain surface's. */
const CLAY = 0xd3d2cf;

/** The triangles are chosen again once the camera has gone this share of its way to the nearest coarse one. */
const MOST_TRAVEL = 0.15;

const fragment = /* glsl */ `
  uniform vec3 colour;
  varying vec3 viewNormal;
  void main() {
    // A vertex has one normal, so beside a hard edge the triangle's own takes over.
    vec3 own = normalize(cross(dFdx(viewPoint), dFdy(viewPoint)));
    vec3 blended = (gl_FrontFacing ? viewNormal : -viewNormal) / max(length(viewNormal), 1e-6);
    paint(light(colour, mix(own, blended, smoothstep(0.7, 0.85, dot(own, blended)))), 1.0);
  }
`;

async function subdivideAgain({ recording }: Context): Promise<Subdivision> {
  const { base, map, ...options } = recording.header.displacement!, bytes = await recording.ask("readFile", map);
  if (!bytes) throw new Error(`the recording has no file "${map}"`);
  return subdivide(base, decodeImage(bytes, map), options, (_, message) => {
    throw new Error(message);
  });
}

/** Every vertex, with its normal on the full mesh, so that the light stays the same while triangles come and go. */
function geometryOf({ vertices, corners, leaves }: Subdivision, origin: number[]): BufferGeometry {
  const points = new Float32Array(3 * vertices.count).map((_, i) => vertices.positions[i] - origin[i % 3]);
  const triangles = new Uint32Array(3 * leaves.length).map((_, i) => corners[3 * leaves[Math.floor(i / 3)] + i % 3]);
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(points, 3))
    .setIndex(new BufferAttribute(triangles, 1));
  geometry.computeVertexNormals();
  return geometry;
}

function followCamera(mesh: Mesh, tree: Subdivision, { stage, ground, recording, signal }: Context): void {
  const choose = createChooser(tree), geometry = geometryOf(tree, recording.header.origin), index = geometry.index!;
  const chosenFrom = new Vector3();
  let leeway = 0, chosenSize = 0;
  mesh.geometry = geometry;
  signal.addEventListener("abort", () => ground.rest.dispose());
  stage.beforeDraw(() => {
    const eye = stage.camera.position, pixelSize = stage.pixelSize();
    if (pixelSize === chosenSize && eye.distanceTo(chosenFrom) <= leeway) return;
    // The finer pixel keeps the error within bounds all through the leeway.
    const { triangles, clearance } = choose(ground.toScenario(eye), (1 - MOST_TRAVEL) * pixelSize);
    chosenFrom.copy(eye);
    [leeway, chosenSize] = [MOST_TRAVEL * clearance, pixelSize];
    // The full mesh has every vertex, so no choice has more triangles than it.
    index.array.set(triangles);
    index.addUpdateRange(0, triangles.length);
    index.needsUpdate = true;
    geometry.setDrawRange(0, triangles.length);
  }, signal);
  stage.redraw();
}

/** The walked surface stands in until the image has been read, and for good if it cannot be. */
export const displacedGround: Layer = (context) => {
  const { ground, store, signal } = context, uniforms = { colour: { value: new Color(CLAY) } };
  const mesh = new Mesh(ground.rest, solidMaterial({ vertex, fragment, uniforms }, { side: DoubleSide }));
  subdivideAgain(context).then((tree) => signal.aborted || followCamera(mesh, tree, context)).catch((error) => {
    const text = `The ground is drawn plain, since its displacement cannot be used: ${error.message}`;
    store.set({ notices: [...store.get().notices, { kind: "warning", text }] });
  });
  return mesh;
};
