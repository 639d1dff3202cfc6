// Puts the agents on the surface: where they fit, and never overlapping.
import type { Places } from "../../crowd/settings.ts";
import { largest } from "../../math/arrays.ts";
import { type SurfacePoint, worldPosition } from "../../mesh/surface.ts";
import { solidsOf } from "../../navigation/dynamic-obstacles.ts";
import type { Ways } from "../../navigation/layers.ts";
import type { Pause } from "../../progress.ts";
import type { Scenario } from "../../scenario/types.ts";
import { formatNumber, quote } from "../../wording.ts";
import type { Findings, Regions, SpawnArea } from "../regions.ts";
import type { NavMesh } from "../surface/navmesh.ts";
import { type Cohort, extremesOf } from "./groups.ts";
import { Standing } from "./placer.ts";
import { sizeHint } from "./room.ts";

/** Points that one agent tries before its area counts as full. That happens at about half the area covered. */
const TRIES = 10_000;
const AGENTS_PER_PAUSE = 4096;

export interface Site {
  scenario: Scenario;
  ground: NavMesh;
  ways: Ways;
  regions: Regions;
  findings: Findings;
  pause: Pause;
}

/** Where a group's agents start: in an area, or at some points. */
export type Entrance = SpawnArea | SurfacePoint[];

export function entranceOf({ regions, findings, ground }: Site, { spawn, path, abilities }: Cohort): Entrance {
  if (spawn === "anywhere") {
    return {
      ...regions.anywhere,
      within: ({ face }) => !!abilities || ground.rigging.objectOf[face] < 0,
    };
  }
  if (!("positions" in spawn)) return regions.spawn(spawn, [...path, "spawn"]);
  const warned = findings.warnings.length;
  const points = spawn.positions.map((at, i) => regions.point(at, [...path, "spawn", "positions", i], 1));
  findings.warnings.splice(warned + 1);
  return points;
}

/** By id. The agents of a stream come later, and have no place yet. `entrances` is by group. */
export async function spawnAgents(
  site: Site,
  cohorts: Cohort[],
  entrances: Entrance[],
  radii: Float32Array,
): Promise<Places> {
  const { ground, ways, pause } = site, { length } = radii, solids = solidsOf(site, 0).filter(({ isOn }) => isOn);
  const inverted = solids.length > 0 ? ways.inverted : undefined;
  const crowd = new Standing(ground, length, Math.max(largest(radii), 0.01), { solids, inverted });
  const places = { face: new Uint32Array(length), u: new Float32Array(length), v: new Float32Array(length) };
  const put = (id: number, { face, u, v }: SurfacePoint): unknown =>
    [places.face[id], places.u[id], places.v[id]] = [face, u, v];
  for (const [index, { first, stream }] of cohorts.entries()) {
    const points = entrances[index];
    for (const [i, point] of Array.isArray(points) && !stream ? points.entries() : []) {
      put(first + i, point);
      crowd.add(worldPosition(ground.graph, point), radii[first + i]);
    }
  }
  for (const [index, cohort] of cohorts.entries()) {
    const { first, end, stream } = cohort, area = entrances[index], streamOf = cohort.random("spawn");
    if (Array.isArray(area) || area.area === 0) continue;
    if (stream) {
      const [, widest] = extremesOf(cohort, "radius"), alone = new Standing(ground, 1, widest, { solids: [] });
      if (!alone.drop(area, widest, streamOf(first), TRIES)) {
        reportFull(site, cohort, "none of the agents", Float32Array.of(widest));
      }
      continue;
    }
    for (let id = first; id < end; id++) {
      if (id % AGENTS_PER_PAUSE === 0) await pause({ stage: "spawning", share: id / length });
      const point = crowd.drop(area, radii[id], streamOf(id), TRIES, cohort.abilities);
      if (point) put(id, point);
      else {
        reportFull(site, cohort, `only ${formatNumber(id - first)} of the ${formatNumber(end - first)} agents`, radii);
        break;
      }
    }
  }
  return places;
}

function reportFull(
  { scenario, ground, findings }: Site,
  { spawn, name, path }: Cohort,
  some: string,
  radii: Float32Array,
): void {
  findings.errors.push({
    message: `${spawn === "anywhere" ? "the mesh" : "this region"} has room for ${some} of ${quote(name)}`,
    place: scenario.source.placeOf([...path, spawn === "anywhere" ? "count" : "spawn"]),
    hint: spawn === "anywhere"
      ? sizeHint(ground.base, radii)
      : "Make it larger, or lower `count` or `radius`. Agents start clear of each other and of the borders.",
  });
}
