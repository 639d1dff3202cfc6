// Lays a scenario's links on its surface.
import { distance, type Vec3 } from "../math/vector.ts";
import { type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { clearanceAt } from "../mesh/walls.ts";
import { createDiscMaker } from "../regions/disc.ts";
import type { Patch } from "../regions/patch.ts";
import type { Path } from "../scenario/finding.ts";
import { rounded } from "../wording.ts";
import type { RegionContext } from "./regions.ts";

/** Metres, and widest radii: from how near agents enter a link. An end may be as far off the surface. */
const ENTRANCE = 0.5, ENTRANCE_RADII = 2;

/** One direction of a link. */
export interface LaidLink {
  /** Its number in the scenario. */
  link: number;
  seconds: number;
  from: SurfacePoint;
  to: SurfacePoint;
  entrance: Patch;
}

/** One for each direction, in the order of the scenario's. */
export function layLinks(context: RegionContext): LaidLink[] {
  const { scenario: { links }, navMesh: { graph, layers } } = context;
  if (links.length === 0) return [];
  const discAt = createDiscMaker(graph), reach = Math.max(ENTRANCE, ENTRANCE_RADII * layers[0].radius);
  return links.flatMap((link, index) => {
    const [from, to] = (["from", "to"] as const).map((key) => layEnd(context, link[key], reach, ["links", index, key]));
    return [[from, to], ...link.both ? [[to, from]] : []].map(([from, to]) => {
      return { link: index, seconds: link.seconds, entrance: discAt(from, reach), from, to };
    });
  });
}

function layEnd({ scenario, navMesh, findings }: RegionContext, at: Vec3, reach: number, path: Path): SurfacePoint {
  const { graph, locate, walls, layers } = navMesh, point = locate(at), there = worldPosition(graph, point);
  const place = scenario.source.placeOf(path), gap = distance(at, there), { radius } = layers.at(-1)!;
  if (gap > reach) {
    const hint = "Put it on the floor, clear of walls and obstacles. `info` tells where the surface lies.";
    findings.errors.push({ message: `this end of the link is ${rounded(gap)} m off the surface`, place, hint });
  } else if (clearanceAt(walls[point.face], there) < radius) {
    const hint = `Move it at least ${rounded(radius)} m from the edge, so that an agent can stand there.`;
    findings.errors.push({ message: "this end of the link is in a wall, or at the edge of the surface", place, hint });
  }
  return point;
}
