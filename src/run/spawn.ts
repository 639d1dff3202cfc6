// Puts the agents on the surface: where they fit, and never overlapping.
import type { Places } from "../crowd/settings.ts";
import { largest } from "../math/arrays.ts";
import { PointGrid } from "../math/point-grid.ts";
import type { Random } from "../math/random.ts";
import type { Vec3 } from "../math/vector.ts";
import { componentsOf } from "../mesh/connect.ts";
import { faceArea } from "../mesh/mesh.ts";
import { type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { clearanceAt } from "../mesh/walls.ts";
import { formatNumber, quote } from "../scenario/suggest.ts";
import type { Scenario } from "../scenario/types.ts";
import type { Cohort } from "./bodies.ts";
import type { Ground } from "./ground.ts";
import type { Pause } from "./progress.ts";
import type { Findings, Regions, SpawnArea } from "./regions.ts";
import { sizeHint } from "./room.ts";

/** Points that one agent tries before its area counts as full. That happens at about half the area covered. */
const TRIES = 10_000;
const AGENTS_PER_PAUSE = 4096;

export interface Site {
  scenario: Scenario;
  ground: Ground;
  regions: Regions;
  findings: Findings;
  pause: Pause;
}

export async function spawnAgents(site: Site, cohorts: Cohort[], radii: Float32Array): Promise<Places> {
  const { scenario, ground, regions, findings, pause } = site, crowd = new Standing(ground, radii);
  for (const { spawn, first, path } of cohorts) {
    if (spawn === "anywhere" || !("positions" in spawn)) continue;
    const warned = findings.warnings.length;
    spawn.positions.forEach((at, i) => crowd.put(first + i, regions.point(at, [...path, "spawn", "positions", i], 1)));
    findings.warnings.splice(warned + 1);
  }
  for (const cohort of cohorts) {
    const { spawn, first, end, path } = cohort, streamOf = cohort.random("spawn");
    if (spawn !== "anywhere" && "positions" in spawn) continue;
    const area = spawn === "anywhere" ? regions.anywhere : regions.spawn(spawn, [...path, "spawn"]);
    for (let id = first; id < end && area.area > 0; id++) {
      if (id % AGENTS_PER_PAUSE === 0) await pause({ stage: "spawning", share: id / radii.length });
      if (crowd.drop(id, area, streamOf(id))) continue;
      const whose = `${formatNumber(id - first)} of the ${formatNumber(end - first)} agents of ${quote(cohort.name)}`;
      findings.errors.push({
        message: `${spawn === "anywhere" ? "the mesh" : "this region"} has room for only ${whose}`,
        place: scenario.source.placeOf([...path, spawn === "anywhere" ? "count" : "spawn"]),
        hint: spawn === "anywhere"
          ? sizeHint(ground.base, radii)
          : "Make it larger, or lower `count` or `radius`. Agents start clear of each other and of the borders.",
      });
      break;
    }
  }
  return crowd.places;
}

/** The agents who have been placed so far. */
class Standing {
  readonly places: Places;
  #feet: Float64Array;
  #grid: PointGrid;
  /** By face: the area of its connected part. */
  #partArea: Float32Array;

  constructor(readonly ground: Ground, readonly radii: Float32Array) {
    const { length } = radii, { count, ofFace } = componentsOf(ground.graph), areas = new Float64Array(count);
    this.places = { face: new Uint32Array(length), u: new Float32Array(length), v: new Float32Array(length) };
    this.#feet = new Float64Array(3 * length);
    this.#grid = new PointGrid(length, 2 * largest(radii));
    ofFace.forEach((part, face) => areas[part] += faceArea(ground.graph, face));
    this.#partArea = Float32Array.from(ofFace, (part) => areas[part]);
  }

  put(id: number, point: SurfacePoint, feet = worldPosition(this.ground.graph, point)): void {
    this.places.face[id] = point.face;
    this.places.u[id] = point.u;
    this.places.v[id] = point.v;
    this.#feet.set(feet, 3 * id);
    this.#grid.add(id, ...feet);
  }

  /** Puts an agent at a random free place in the area, if it finds one. */
  drop(id: number, area: SpawnArea, random: Random): boolean {
    const radius = this.radii[id], { locate, walls } = this.ground;
    for (let tries = 0; tries < TRIES; tries++) {
      const feet = area.sample(random);
      if (this.#overlaps(feet, radius)) continue;
      const point = locate(feet);
      const fits = clearanceAt(walls[point.face], feet) >= radius &&
        this.#partArea[point.face] >= Math.PI * radius ** 2;
      if (!fits || !area.within(point)) continue;
      this.put(id, point, feet);
      return true;
    }
    return false;
  }

  /** In space, which is never farther than along the surface. */
  #overlaps([x, y, z]: Vec3, radius: number): boolean {
    const feet = this.#feet;
    const touches = (other: number): boolean =>
      (feet[3 * other] - x) ** 2 + (feet[3 * other + 1] - y) ** 2 + (feet[3 * other + 2] - z) ** 2 <
        (radius + this.radii[other]) ** 2;
    return this.#grid.find(x, y, z, touches) >= 0;
  }
}
