// The areas of a surface that an agent can walk all over.
import { largest } from "../../math/arrays.ts";
import { axisNumber, type Vec3 } from "../../math/vector.ts";
import { faceArea } from "../../mesh/mesh.ts";
import { centroidOf, faceCount } from "../../mesh/surface.ts";
import { isFreeFace } from "../../routing/layer.ts";
import type { World } from "../../world/world.ts";

export interface Island {
  /** As the widest layer counts them. */
  number: number;
  /** Square metres in which an agent's centre can be. */
  area: number;
  /** The middle of its largest face. */
  at: Vec3;
  /** Metres from its lowest face to its highest. */
  height: number;
}

/** The largest first. */
export function islandsOf({ scenario, navMesh: { graph, layers: [layer] } }: World): Island[] {
  const faces = Array.from({ length: faceCount(graph) }, (_, face) => face).filter((face) =>
    isFreeFace(graph, layer, face)
  );
  const up = axisNumber(scenario.mesh.up);
  return [...Map.groupBy(faces, (face) => layer.island[graph.triangles[3 * face]])].map(([number, own]) => {
    const areas = own.map((face) => faceArea(graph, face)), heights = own.map((face) => centroidOf(graph, face)[up]);
    const at = centroidOf(graph, own[areas.indexOf(largest(areas))]);
    return {
      number,
      area: areas.reduce((a, b) => a + b),
      at,
      height: largest(heights) + largest(heights.map((y) => -y)),
    };
  }).sort((a, b) => b.area - a.area);
}
