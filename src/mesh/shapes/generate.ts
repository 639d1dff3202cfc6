import type { Refuse } from "../../scenario/finding.ts";
import type { ShapeSettings } from "../../scenario/schema/mesh.ts";
import type { Mesh } from "../mesh.ts";
import { blob, meteorite, sphere, waves } from "./balls.ts";
import { costa } from "./costa.ts";
import { floor, plane } from "./floor.ts";
import { knot } from "./knot.ts";
import { lattice } from "./lattice.ts";
import { moebius, torus } from "./rings.ts";

/** A generated surface: y up, around the origin, with shared vertices, and wound so that normals point out or up. */
export function generateShape(settings: ShapeSettings, refuse: Refuse): Mesh {
  switch (settings.shape) {
    case "plane":
      return plane(settings.width, settings.depth);
    case "floor":
      return floor(settings.outline, settings.holes, refuse);
    case "sphere":
      return sphere(settings.radius, settings.detail);
    case "torus":
      return torus(settings.radius, settings.tube, settings.segments);
    case "knot":
      return knot(settings, refuse);
    case "moebius":
      return moebius(settings.radius, settings.width, settings.segments);
    case "costa":
      return costa(settings.radius, settings.segments);
    case "blob":
      return blob(settings.radius, settings.detail);
    case "waves":
      return waves(settings.radius, settings.detail);
    case "meteorite":
      return meteorite(settings.radius, settings.detail);
    case "lattice":
      return lattice(settings.radius, settings.cells, settings.segments);
  }
}
