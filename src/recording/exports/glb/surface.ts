// The glTF's surface: the user's model with its materials if the recording has it, and the walked surface if not.
import type { Document, Mesh } from "@gltf-transform/core";
import { type Appearance, linearOf, type Primitive, splitByMaterial } from "../../../mesh/appearance.ts";
import type { Carriers } from "../../carriers.ts";
import type { Looks } from "../../looks.ts";
import type { RecordingHeader } from "../../types.ts";
import { type ExportedSurface, withoutObjects } from "../ground.ts";
import { SURFACE_GREY } from "../scene.ts";
import { materialMaker } from "./materials.ts";
import type { Morphing } from "./moving.ts";
import { addMaterial, addNumbers } from "./parts.ts";

export interface SurfaceParts {
  /** In the scenario's coordinates. */
  positions: Float64Array;
  primitives: Primitive[];
  appearance?: Appearance;
  /** Whether it is a whole level, with its walls and props. */
  hasScenery: boolean;
}

export function surfacePartsOf(
  { surface, motion, scenery }: RecordingHeader,
  ground: ExportedSurface,
  carriers: Carriers | undefined,
  model: Looks["model"],
): SurfaceParts {
  // A model with a mesh of its own cannot follow the surface's motion.
  if (model && !(model.mesh && motion)) {
    const { appearance, mesh: { positions, triangles } = surface } = model;
    const hasScenery = !!(model.mesh && scenery);
    return { positions, primitives: splitByMaterial(triangles, appearance), appearance, hasScenery };
  }
  const { positions } = surface, triangles = withoutObjects(ground, carriers);
  const vertices = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  return { positions, primitives: triangles.length ? [{ material: 0, vertices, triangles }] : [], hasScenery: false };
}

export function addSurface(
  document: Document,
  { origin }: RecordingHeader,
  { positions, primitives, appearance, hasScenery }: SurfaceParts,
  morphing: Morphing | undefined,
  warnings: string[],
): Mesh {
  const start = morphing?.start ?? Float32Array.from(positions, (value, i) => value - origin[i % 3]);
  const targets = morphing?.targets ?? [], mesh = document.createMesh("Surface").setWeights(targets.map(() => 0));
  const materialAt = appearance
    ? materialMaker(document, appearance, warnings)
    : () => addMaterial(document, "Surface", SURFACE_GREY);
  for (const { material: index, vertices, triangles, uvs, colours } of primitives) {
    const addOwn = (all: Float32Array) => {
      const own = new Float32Array(3 * vertices.length).map((_, i) => all[3 * vertices[Math.floor(i / 3)] + i % 3]);
      return addNumbers(document, "VEC3", own);
    };
    const material = materialAt(index);
    // Only a level's faces have a side that is sure to be the one that agents walk on.
    if (!hasScenery) material.setDoubleSided(true);
    const primitive = document.createPrimitive().setMaterial(material).setAttribute("POSITION", addOwn(start))
      .setIndices(addNumbers(document, "SCALAR", new Uint32Array(triangles)));
    if (uvs) {
      const finite = Float32Array.from(uvs, (value) => Number.isFinite(value) ? value : 0);
      primitive.setAttribute("TEXCOORD_0", addNumbers(document, "VEC2", finite));
    }
    if (colours?.some((part) => part < 255)) {
      const linear = Float32Array.from(colours, (part) => linearOf(part / 255));
      primitive.setAttribute("COLOR_0", addNumbers(document, "VEC3", linear));
    }
    targets.forEach((moves, shape) => {
      primitive.addTarget(document.createPrimitiveTarget(`Shape ${shape + 1}`).setAttribute("POSITION", addOwn(moves)));
    });
    mesh.addPrimitive(primitive);
  }
  return mesh;
}
