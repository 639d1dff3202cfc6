// Fast marching where a crowd, a climb or a zone makes some ways take longer. Its distances are metres at the usual pace.
//
// A route bends wherever the pace changes, so there is no source to carry along. The front is taken to be straight
// within each face, which is as accurate as the faces are small.
import { faceOf, next, previous } from "../mesh/surface.ts";
import type { Routing } from "../scenario/types.ts";
import { type Extent, type Field, Walkability } from "./field.ts";
import { toPolar } from "./graph.ts";
import { costOf, type ZonedGround } from "./ground.ts";

/** Of the edge that leads to it: a settled vertex goes back on the front only for a larger gain than this. */
const LEAST_GAIN = 1e-3;

/** In a zone, the places on an edge that are tried, and how often the best is then tried at half their spacing. */
const CROSSINGS = 6, HALVINGS = 7;

export interface Weights extends Pick<Routing, "climb" | "usualSpeed"> {
  /** By face: how much longer than usual it takes to cross, as a share. And how much that counts. */
  delays?: Float32Array;
  congestion?: number;
  ground?: ZonedGround;
}

export function weighted(field: Field, weights: Weights, extent: Extent = {}): void {
  const { delays, congestion = 1, climb, ground } = weights;
  const { firstCorner, corners } = field.graph, { cost: lift = 0, up = 0 } = climb ?? {};
  for (let vertex = field.settleNext(extent); vertex >= 0; vertex = field.settleNext(extent)) {
    for (let i = firstCorner[vertex]; i < firstCorner[vertex + 1]; i++) {
      const corner = corners[i], cost = delays ? 1 + congestion * delays[faceOf(corner)] : 1;
      if (ground?.faces[faceOf(corner)]) {
        updateInZone(field, previous(corner), cost, weights);
        updateInZone(field, next(corner), cost, weights);
      } else {
        update(field, previous(corner), cost, lift, up);
        update(field, next(corner), cost, lift, up);
      }
    }
  }
}

/** As `update`. But the cost depends on the direction in a way that no formula follows, so the best is searched for. */
function updateInZone(field: Field, corner: number, cost: number, { ground, climb, usualSpeed = 1 }: Weights): void {
  const { graph, distance, walkability, settled } = field,
    { triangles, shapes, positions } = graph,
    edge = next(corner);
  const target = triangles[corner], p = triangles[edge], q = triangles[previous(corner)];
  if (walkability[target] === Walkability.blocked || distance[target] <= 0) return;
  const base = shapes[3 * edge], x = shapes[3 * edge + 1], y = shapes[3 * edge + 2];
  const cos = Math.cos(graph.edgeAngle[edge]), sin = Math.sin(graph.edgeAngle[edge]);
  const own = ground!.faces[faceOf(corner)]!,
    isShutIn = ground!.isShutIn[target] === 1,
    { cost: lift = 0, up = 0 } = climb ?? {};
  let best = Infinity, bestShare = 0;
  const consider = (share: number): void => {
    const dx = share * base - x, step = Math.sqrt(dx * dx + y * y);
    const blend = (from: number, to: number): number =>
      share === 0 ? from : share === 1 ? to : from + share * (to - from);
    const rise = blend(positions[3 * p + up], positions[3 * q + up]) - positions[3 * target + up];
    const perMetre = costOf(own, (cos * dx + sin * y) / step, (sin * dx - cos * y) / step, usualSpeed, isShutIn);
    const total = blend(distance[p], distance[q]) + cost * perMetre * step + lift * Math.max(0, rise);
    if (total < best) [best, bestShare] = [total, share];
  };
  if (!settled[p] || !settled[q]) consider(settled[p] ? 0 : 1);
  else {
    for (let i = 0; i <= CROSSINGS; i++) consider(i / CROSSINGS);
    for (let i = 0, spacing = 0.5 / CROSSINGS; i < HALVINGS && best < Infinity; i++, spacing /= 2) {
      const middle = bestShare;
      consider(Math.max(0, middle - spacing));
      consider(Math.min(1, middle + spacing));
    }
  }
  if (!(best < distance[target] - settled[target] * LEAST_GAIN * base)) return;
  field.lower(target, best, best);
  field.heading[target] = toPolar(graph, corner, graph.edgeAngle[edge] + Math.atan2(-y, bestShare * base - x));
}

/** Offers the vertex at `corner` the best route across the opposite edge. Each metre up the axis `up` costs `lift`. */
function update(field: Field, corner: number, cost: number, lift: number, up: number): void {
  const { graph, distance, walkability, settled } = field,
    { triangles, shapes, positions } = graph,
    edge = next(corner);
  const target = triangles[corner], p = triangles[edge], q = triangles[previous(corner)];
  if (walkability[target] === Walkability.blocked) return;
  const base = shapes[3 * edge], x = shapes[3 * edge + 1], y = shapes[3 * edge + 2];
  const height = positions[3 * p + up] - positions[3 * target + up];
  const tilt = (positions[3 * q + up] - positions[3 * p + up]) / base;
  let along = settled[p] ? 0 : base, start = distance[settled[p] ? p : q];
  if (settled[p] && settled[q]) {
    const rise = (distance[q] - distance[p]) / base;
    along = bestCrossing(rise / cost, x, y, base);
    // The total is the larger of two convex functions, with and without the climb. Its least is theirs, or where they
    // meet.
    if (lift > 0 && height + tilt * along > 0) {
      along = bestCrossing((rise + lift * tilt) / cost, x, y, base);
      if (height + tilt * along < 0) along = -height / tilt;
    }
    start += rise * along;
  }
  const step = Math.sqrt((x - along) * (x - along) + y * y);
  const best = start + cost * step + lift * Math.max(0, height + tilt * along);
  if (!(best < distance[target] - settled[target] * LEAST_GAIN * step)) return;
  field.lower(target, best, best);
  field.heading[target] = toPolar(graph, corner, graph.edgeAngle[edge] + Math.atan2(-y, along - x));
}

/** Where on an edge along x a way from (x, y) is best off, if what remains grows by `rise` for each metre along it. */
function bestCrossing(rise: number, x: number, y: number, base: number): number {
  const sine = Math.max(-1, Math.min(1, rise));
  return Math.max(0, Math.min(base, x - y * sine / Math.sqrt(1 - sine * sine)));
}
