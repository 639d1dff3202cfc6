// Counts those who cross a line. A crossing stands once the agent is its radius clear of the line, so one who is
// jostled to and fro on it counts once, or not at all.
import { tidy } from "../math/rounding.ts";
import { dot, mix, subtract, type Vec3 } from "../math/vector.ts";
import type { LineMeasure } from "../recording/summary.ts";
import { QUANTUM } from "../recording/types.ts";
import { bodyOf, carriedBack } from "../world/poses.ts";
import type { World } from "../world/world.ts";
import type { Line } from "./line.ts";
import type { Fix, Meter, Trajectory } from "./meter.ts";
import { Series } from "./series.ts";

export function createLineMeter(world: World, line: Line, interval: number): Meter {
  const series = new Series(1, interval), { origin, forward: normal } = line, level = dot(origin, normal);
  const offsetOf = (point: Vec3): number => dot(point, normal) - level;
  const bodies = new Set(line.stretches.map(({ face }) => bodyOf(world.navMesh, face))), [home] = bodies;
  const standsElsewhere = ({ body }: Fix): boolean => !!body && !bodies.has(body);
  /** With the line at rest. Those whom its own surface does not carry are met in space. */
  const placeOf = (fix: Fix): Vec3 =>
    fix.body && bodies.has(fix.body) ? fix.rest : carriedBack(world.navMesh, home, fix.feet, fix.time);
  /** The crossings that do not stand yet: 1 forward or -1 backward, and when. */
  const open = new Map<Trajectory, { way: number; time: number }>();
  let forward = 0, backward = 0, first = Infinity, last = -Infinity;

  function cross(track: Trajectory, way: number, time: number): void {
    if (open.get(track)?.way === -way) open.delete(track);
    else open.set(track, { way, time });
  }

  function settle(track: Trajectory): void {
    const crossing = open.get(track);
    if (!crossing) return;
    open.delete(track);
    if (crossing.way > 0) forward++;
    else backward++;
    [first, last] = [Math.min(first, crossing.time), Math.max(last, crossing.time)];
    series.add(crossing.time, 1);
  }

  return {
    see(track) {
      const { before, now } = track;
      if (!before) return;
      const start = placeOf(before), end = placeOf(now);
      const from = offsetOf(start), to = offsetOf(end), share = from / (from - to);
      if (
        from < 0 !== to < 0 && !(standsElsewhere(before) && standsElsewhere(now)) && line.holds(mix(start, end, share))
      ) {
        cross(track, from < 0 ? 1 : -1, before.time + share * (now.time - before.time));
      }
      if (open.size > 0 && Math.abs(to) >= track.radius) settle(track);
    },
    // Nobody is seen beyond a line along the edge of an exit, so one who was about to cross it has.
    lose(track) {
      const { before, now, speed } = track, place = placeOf(now), offset = offsetOf(place), gap = Math.abs(offset);
      const wasNearing = !before || gap <= Math.abs(offsetOf(placeOf(before)));
      if (!open.has(track) && !standsElsewhere(now) && wasNearing && gap <= speed * interval + QUANTUM) {
        const foot = subtract(place, normal.map((part) => part * offset) as Vec3);
        if (line.holds(foot)) cross(track, offset < 0 ? 1 : -1, now.time + Math.min(interval, gap / speed || 0));
      }
      settle(track);
    },
    tick(time, isActive) {
      if (isActive) series.add(time);
    },
    result(): LineMeasure {
      for (const track of open.keys()) settle(track);
      const count = forward + backward, flow = last > first ? (count - 1) / (last - first) : 0;
      return {
        length: tidy(line.length),
        count,
        forward,
        backward,
        flow: tidy(flow),
        specificFlow: tidy(flow / line.length),
        first: count > 0 ? tidy(first) : null,
        last: count > 0 ? tidy(last) : null,
        series: { every: series.every, flow: series.perSecond(0) },
      };
    },
  };
}
