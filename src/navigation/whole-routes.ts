// A route over the whole surface: its field, the links that it takes, and what leads those whom it does not reach.
import { distanceBetween } from "../math/vector.ts";
import { goalSeeds, type Patch } from "../regions/patch.ts";
import { nearestApproaches } from "../routing/approach.ts";
import { Field, type Method } from "../routing/field.ts";
import type { Graph } from "../routing/graph.ts";
import type { ZonedGround } from "../routing/ground.ts";
import type { NavLayer } from "../routing/layer.ts";
import { spreadThrough } from "../routing/links.ts";
import { marching } from "../routing/marching.ts";
import type { Routing } from "../scenario/types.ts";
import type { LaidLink } from "../world/links.ts";
import type { Detours } from "./encoder.ts";

/** In an approach, a metre of the straight line to a goal that no open way leads to counts as this many of walking. */
const AS_THE_CROW_FLIES = 1000;

/** Where and how the routes of one job are found. */
export interface Passage {
  routing: Routing;
  layer: NavLayer;
  /** The same with every door open. */
  openLayer: NavLayer;
  ground?: ZonedGround;
  method: Method;
}

/** Spreads the field to a goal. `links` has the numbers of those that it takes, best first. */
export type WholeSpreader = (goal: Patch, passage: Passage) => Detours & { links: number[] };

export function createWholeSpreader(graph: Graph, field: Field, links: LaidLink[]): WholeSpreader {
  let spare: Field | undefined;

  function through(spread: Field, layer: NavLayer, { usualSpeed = 1 }: Routing, method: Method): number[] {
    const shortcuts = links.map(({ from, to, seconds, entrance }) => (
      { from, to, metres: seconds * usualSpeed, seeds: goalSeeds(graph, layer, entrance) }
    ));
    return spreadThrough(spread, layer, shortcuts, method);
  }

  /** Agents go the way that they would if every door were open. Where there is none, they go by the straight line. */
  function approach(goal: Patch, { routing, layer, openLayer, ground, method }: Passage): Field | undefined {
    if (layer.walkability.every((kind, vertex) => !kind || field.settled[vertex])) return undefined;
    (spare ??= new Field(graph)).graph = field.graph;
    marching(spare.start(openLayer.walkability, goalSeeds(graph, openLayer, goal)));
    through(spare, openLayer, routing, marching);
    const open = spare.distance.slice(), corners = [...goal.corners.keys()], { positions } = field.graph;
    const some = corners.filter((_, i) => i % Math.ceil(corners.length / 32) === 0);
    const remoteness = open.map((metres, vertex) =>
      metres < Infinity
        ? metres
        : AS_THE_CROW_FLIES * Math.min(...some.map((to) => distanceBetween(positions, vertex, to)))
    );
    const walkability = layer.walkability.map((kind, vertex) => field.settled[vertex] ? 0 : kind);
    method(spare.start(walkability, nearestApproaches(field, (vertex) => remoteness[vertex], ground?.isShutIn)));
    return spare;
  }

  return (goal, passage) => {
    const { routing, layer, method } = passage;
    method(field.start(layer.walkability, goalSeeds(graph, layer, goal), goal.source));
    const used = through(field, layer, routing, method), entrances = used.map((link) => links[link].entrance);
    return { links: used, entrances, approach: routing.approaches ? approach(goal, passage) : undefined };
  };
}
