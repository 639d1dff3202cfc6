// Puts the agents on the surface: where they fit, and never overlapping.
import { largest } from "../../math/arrays.ts";
import type { Vec3 } from "../../math/vector.ts";
import { type SurfacePoint, worldPosition } from "../../mesh/surface.ts";
import type { Pause } from "../../progress.ts";
import { formatNumber, quote } from "../../wording.ts";
import type { RegionContext, SpawnArea } from "../regions.ts";
import { activeSolids } from "../solids.ts";
import { type AgentGroup, extremesOf, leaderOf } from "./groups.ts";
import { DENSEST, pushApart } from "./packing.ts";
import { Placer } from "./placer.ts";
import { footprint, sizeHint } from "./room.ts";

/** Points that one agent tries before its group is packed. That happens at about half the area covered. */
const TRIES = 10_000;
const AGENTS_PER_PAUSE = 4096;

/** Where the agents stand at the start. Each array is by id. */
export interface StartPoints {
  face: Uint32Array;
  u: Float32Array;
  v: Float32Array;
}

/** Where a group's agents start: in an area, or at some points. */
export type SpawnRegion = SpawnArea | SurfacePoint[];

export function spawnRegionOf(
  { regions, findings, navMesh }: RegionContext,
  { spawn, path, abilities }: AgentGroup,
): SpawnRegion {
  if (spawn === "anywhere") {
    return {
      ...regions.anywhere,
      within: (point) => regions.anywhere.within(point) && (!!abilities || navMesh.rigid.objectOf[point.face] < 0),
    };
  }
  if (!("positions" in spawn)) return regions.spawn(spawn, [...path, "spawn"]);
  const warned = findings.warnings.length;
  const points = spawn.positions.map((at, i) => regions.point(at, [...path, "spawn", "positions", i], 1));
  findings.warnings.splice(warned + 1);
  return points;
}

/** By id. The agents of a stream come later, and have no place yet. `spawnRegions` is by group. */
export async function spawnAgents(
  context: RegionContext,
  groups: AgentGroup[],
  spawnRegions: SpawnRegion[],
  radii: Float32Array,
  pause: Pause,
): Promise<StartPoints> {
  const { navMesh } = context, { length } = radii, solids = activeSolids(context, 0);
  const inverted = solids.length > 0 ? navMesh.inverted() : undefined;
  const newPlacer = (capacity: number): Placer =>
    new Placer(navMesh, capacity, Math.max(largest(radii), 0.01), { solids, inverted });
  const places = { face: new Uint32Array(length), u: new Float32Array(length), v: new Float32Array(length) };
  const isPlaced = new Uint8Array(length),
    placedIds = (): number[] => [...isPlaced.keys()].filter((id) => isPlaced[id]);
  const pointOf = (id: number): SurfacePoint => ({ face: places.face[id], u: places.u[id], v: places.v[id] });
  const put = (id: number, { face, u, v }: SurfacePoint): void => {
    places.face[id] = face;
    places.u[id] = u;
    places.v[id] = v;
    isPlaced[id] = 1;
  };
  let crowd = newPlacer(length);

  /** For a group that random drops have filled its area with, up to `next`. Returns whether the rest fit after all. */
  function pack(group: AgentGroup, area: SpawnArea, next: number): boolean {
    const { first, end, abilities } = group, streamOf = group.random("packed spawn");
    if (footprint(radii.subarray(first, end)) > DENSEST * area.area) return false;
    const others = placedIds().filter((id) => id < first || id >= end), points = others.map(pointOf);
    const mayStand = (point: SurfacePoint, feet: Vec3, radius: number): boolean =>
      area.within(point) && crowd.hasRoom(point, feet, radius) && !crowd.isBlocked(point, feet, radius, abilities);
    for (let id = first; id < end; id++) {
      let point = id < next ? pointOf(id) : undefined;
      for (let tries = 0, random = streamOf(id); !point && tries < TRIES; tries++) {
        const feet = area.sample(random), there = navMesh.locate(feet);
        if (mayStand(there, feet, radii[id])) point = there;
      }
      if (!point) return false;
      points.push(point);
    }
    const sizes = [...others.map((id) => radii[id]), ...radii.subarray(first, end)];
    if (!pushApart(navMesh, points, sizes, others.length, mayStand)) return false;
    for (let id = first; id < end; id++) put(id, points[others.length + id - first]);
    crowd = newPlacer(length);
    for (const id of placedIds()) crowd.add(worldPosition(navMesh.graph, pointOf(id)), radii[id]);
    return true;
  }

  for (const [index, { first, stream }] of groups.entries()) {
    const points = spawnRegions[index];
    for (const [i, point] of Array.isArray(points) && !stream ? points.entries() : []) {
      put(first + i, point);
      crowd.add(worldPosition(navMesh.graph, point), radii[first + i]);
    }
  }
  for (const [index, group] of groups.entries()) {
    const { first, end, stream, abilities } = group, area = spawnRegions[index], streamOf = group.random("spawn");
    if (Array.isArray(area) || area.area === 0) continue;
    if (stream) {
      const [, widest] = extremesOf(group, "radius"), alone = new Placer(navMesh, 1, widest, { solids: [] });
      if (!alone.drop(area, widest, streamOf(first), TRIES)) {
        reportFull(context, group, "none of the agents", Float32Array.of(widest));
      }
      continue;
    }
    for (let id = first; id < end; id++) {
      if (id % AGENTS_PER_PAUSE === 0) await pause({ stage: "spawning", share: id / length });
      const random = streamOf(id), leader = leaderOf(group, id);
      const beside = leader < id ? crowd.dropBeside(pointOf(leader), area, radii[id], random, abilities) : undefined;
      const point = beside ?? crowd.drop(area, radii[id], random, TRIES, abilities);
      if (point) {
        put(id, point);
        continue;
      }
      const some = `only ${formatNumber(id - first)} of the ${formatNumber(end - first)} agents`;
      if (!pack(group, area, id)) reportFull(context, group, some, radii);
      break;
    }
  }
  return places;
}

function reportFull(
  { scenario, navMesh, findings }: RegionContext,
  { spawn, name, path }: AgentGroup,
  some: string,
  radii: Float32Array,
): void {
  findings.errors.push({
    message: `${spawn === "anywhere" ? "the mesh" : "this region"} has room for ${some} of ${quote(name)}`,
    place: scenario.source.placeOf([...path, spawn === "anywhere" ? "count" : "spawn"]),
    hint: spawn === "anywhere"
      ? sizeHint(navMesh.base, radii)
      : "Make it larger, or lower `count` or `radius`. Agents start clear of each other and of the borders.",
  });
}
