// A goal's distance field, spread again by the engine's own routing.
import { InputError } from "../../../src/errors.ts";
import { once } from "../../../src/math/arrays.ts";
import { pointAt } from "../../../src/math/vector.ts";
import { createLocator } from "../../../src/mesh/locate.ts";
import { faceCount } from "../../../src/mesh/surface.ts";
import { findNearWalls, vertexClearance } from "../../../src/mesh/walls.ts";
import { boxPatch } from "../../../src/regions/box.ts";
import { createDiscMaker, pointSeeds } from "../../../src/regions/disc.ts";
import { coveringPatch, goalSeeds } from "../../../src/regions/patch.ts";
import { Field, type Seed } from "../../../src/routing/field.ts";
import { createNavLayer, type NavLayer } from "../../../src/routing/layer.ts";
import { prepareMethod } from "../../../src/routing/methods.ts";
import { createLattice, type SurfaceMap } from "./lattice.ts";
import { methodsOf } from "./methods.ts";
import type { RecordedSurface } from "./site.ts";

export interface GoalField extends SurfaceMap {
  farthest: number;
  method: string;
  /** How far routes keep from walls; 0 on a surface that has none. */
  margin: number;
}

/** Of the widest layer. Only whether a vertex is within a layer's radius of a wall matters. */
const WALL_REACH = 1.2;

/** The result gives the field to a goal, numbered as in a frame, for agents of the size and group of `agent`. */
export function createFieldFinder(site: RecordedSurface): (goal: number, agent: number) => GoalField {
  const { goals, goalPoints, agents } = site.header, { routing, passageRadii } = methodsOf(site.header);
  const graph = site.graph(), field = new Field(graph), layers = new Map<number, NavLayer>();
  const clearance = vertexClearance(graph, findNearWalls(graph, WALL_REACH * (passageRadii[0] ?? 0)));
  const hasWalls = clearance.some(Number.isFinite);
  const locate = once(() => createLocator(graph)), discAt = once(() => createDiscMaker(graph));

  function seedsOf(goal: number, layer: NavLayer): Seed[] {
    const region = goals[goal]?.region, point = pointAt(goalPoints, goal - goals.length);
    if (goals[goal]?.faces) return goalSeeds(graph, layer, coveringPatch(graph, goals[goal].faces));
    if (region && "box" in region) return goalSeeds(graph, layer, boxPatch(graph, region.box));
    if (region && "at" in region) return goalSeeds(graph, layer, discAt()(locate()(region.at), region.radius));
    if (point.every(Number.isFinite)) return pointSeeds(graph, locate()(point));
    throw new InputError({ message: "The recording gives this goal no place that this viewer knows." });
  }

  return (goal, agent) => {
    const radius = passageRadii.findLast((radius) => radius >= agents.radius[agent]) ?? passageRadii[0] ?? 0;
    if (!layers.has(radius)) layers.set(radius, createNavLayer(graph, clearance, radius));
    const layer = layers.get(radius)!, method = routing[agents.group[agent]] ?? "marching";
    prepareMethod(graph, layer.walkability, { ...site.header.methods?.routingOptions?.[agents.group[agent]], method })(
      field.start(layer.walkability, seedsOf(goal, layer)),
    );

    const values = new Float32Array(graph.triangles.length).fill(-1);
    const at = (corner: number): number => Math.max(field.distance[graph.triangles[corner]], 0);
    let farthest = 0;
    for (let first = 0; first < values.length; first += 3) {
      const most = Math.max(at(first), at(first + 1), at(first + 2));
      if (!(most < Infinity)) continue;
      for (let corner = first; corner < first + 3; corner++) values[corner] = at(corner);
      farthest = Math.max(farthest, most);
    }
    const lattice = createLattice(new Uint8Array(faceCount(graph)).fill(1));
    return { ...lattice, values, farthest, method, margin: hasWalls ? radius : 0 };
  };
}
