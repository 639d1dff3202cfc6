// The density and the speed in a region.
import { tidy } from "../math/rounding.ts";
import { distance } from "../math/vector.ts";
import { faceArea, type Mesh } from "../mesh/mesh.ts";
import { worldPosition } from "../mesh/surface.ts";
import type { AreaMeasure } from "../recording/summary.ts";
import { surfaceAt } from "../world/poses.ts";
import type { World } from "../world/world.ts";
import type { MeasuredArea } from "./measurements.ts";
import type { Meter } from "./meter.ts";
import { Series } from "./series.ts";

const [DENSITY, LOOKS, SPEED, TIMED] = [0, 1, 2, 3];

export function createAreaMeter(world: World, { shares, holds }: MeasuredArea, interval: number): Meter {
  const series = new Series(4, interval);
  const areaOn = (mesh: Mesh): number =>
    [...shares].reduce((sum, [face, part]) => sum + part * faceArea(mesh, face), 0);
  const area = areaOn(world.navMesh.graph);
  let inside = 0, speeds = 0, timed = 0, densest = 0;
  // How long a run goes on once all are at rest depends on `record.every`, so a lull counts only when it has ended.
  let lull: { from: number; looks: number; density: number } | undefined;
  return {
    see({ before, now }) {
      if (!now.body || !shares.has(now.point.face) || !holds(now.point)) return;
      inside++;
      if (before?.body !== now.body) return;
      // Both places are taken on the surface as it is now, so that to be carried by it is not to walk.
      const surface = surfaceAt(world, now.time);
      const stride = distance(worldPosition(surface, before.point), worldPosition(surface, now.point));
      speeds += stride / (now.time - before.time);
      timed++;
    },
    tick(time, isActive) {
      const density = inside && inside / (world.animator ? areaOn(surfaceAt(world, time)) : area);
      if (isActive) {
        for (let i = 0; lull && i < lull.looks; i++) series.add(lull.from + i * interval, lull.density, 1);
        lull = undefined;
        series.add(time, density, 1, speeds, timed);
      } else (lull ??= { from: time, looks: 0, density }).looks++;
      densest = Math.max(densest, isActive ? density : lull!.density);
      inside = speeds = timed = 0;
    },
    result(): AreaMeasure {
      const [density, looks, speed, timed] = [DENSITY, LOOKS, SPEED, TIMED].map((lane) => series.total(lane));
      return {
        area: tidy(area),
        density: { mean: tidy(density / looks), max: tidy(densest) },
        speed: { mean: timed > 0 ? tidy(speed / timed) : null },
        series: { every: series.every, density: series.ratios(DENSITY, LOOKS), speed: series.ratios(SPEED, TIMED) },
      };
    },
  };
}
