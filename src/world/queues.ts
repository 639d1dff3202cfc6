// Lays the paths of queues on the surface.
import { distance, type Vec3 } from "../math/vector.ts";
import { centroidOf, type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { clearanceAt } from "../mesh/walls.ts";
import { createDiscMaker } from "../regions/disc.ts";
import { coveringPatch, type Patch } from "../regions/patch.ts";
import { layStretch } from "../regions/path.ts";
import type { Goal } from "../scenario/types.ts";
import type { RegionContext } from "./regions.ts";

/** In radii: the spacing of a path's points, and how near to it an agent has to come to join. */
export const PATH_SPACING = 1, JOINING_REACH = 2.5;
/** Of their spacing: two points that the surface puts farther apart than this are not joined by it. */
const BREAK = 4;

export interface LaidQueue {
  /** The goal's own region, where agents are served. */
  server: Patch;
  /** From a point in that to the path's far end. */
  points: SurfacePoint[];
  /** The number of the point at which the path itself starts. */
  head: number;
  /** The ground along the path. The goal's routes lead here, and agents join the queue as they step on it. */
  patch: Patch;
}

/** Undefined for a goal with no `queue`, or one whose region misses the surface. */
export function layQueue(context: RegionContext, { queue, path }: Goal, server: Patch): LaidQueue | undefined {
  if (!queue || server.faces.size === 0) return undefined;
  const { scenario, navMesh: { graph, locate, walls, layers }, regions, findings } = context, { radius } = layers[0];
  const onSurface = (point: SurfacePoint): Vec3 => worldPosition(graph, point), spacing = PATH_SPACING * radius;
  const corners = queue.map((at, i) => onSurface(regions.point(at, [...path, "queue", i], 1)));
  const toHead = (at: Vec3): number => distance(at, corners[0]);
  const middles = (): Vec3[] => [...server.faces.keys()].map((face) => centroidOf(graph, face));
  const first = server.source
    ? onSurface(server.source.point)
    : middles().reduce((a, b) => toHead(b) < toHead(a) ? b : a);
  const stretches = corners.map((corner, i) => layStretch(locate, corners[i - 1] ?? first, corner, spacing));

  const blocked = stretches.findIndex((points, stretch) =>
    [...points, locate(corners[stretch])].some((point, i, all) =>
      distance(onSurface(point), onSurface(all[i - 1] ?? point)) > BREAK * spacing ||
      (stretch > 0 && clearanceAt(walls[point.face], onSurface(point)) < layers.at(-1)!.radius)
    )
  );
  if (blocked >= 0) {
    findings.errors.push({
      message: `the way from ${
        blocked > 0 ? "the point before" : "the goal"
      } to this point of the queue runs into a wall`,
      place: scenario.source.placeOf([...path, "queue", blocked]),
      hint: "Keep the path an agent's radius clear of walls and obstacles, with a point at each bend.",
    });
  }
  const points = [...stretches.flat(), locate(corners.at(-1)!)], head = stretches[0].length;
  const discAt = createDiscMaker(graph);
  const faces = points.slice(head).flatMap((point) => [...discAt(point, JOINING_REACH * radius).faces.keys()]);
  return { server, points, head, patch: coveringPatch(graph, new Set(faces)) };
}
