// Lets a field come through links. They are the edges of a graph whose nodes the field joins, and are taken in the order
// of Dijkstra's algorithm: the field is spread again from the entrance of each one that makes a way shorter.
import type { SurfacePoint } from "../mesh/surface.ts";
import type { Field, Method, Seed } from "./field.ts";
import { distanceAt } from "./headings.ts";
import type { NavLayer } from "./layer.ts";

/** Metres that a link has to save. */
const LEAST_GAIN = 0.01;

/** One direction of a link. `seeds` are those of a field to its entrance. */
export interface Shortcut {
  from: SurfacePoint;
  to: SurfacePoint;
  /** Its time, as the metres that one walks in that. */
  metres: number;
  seeds: Seed[];
}

/** `method` has to be one that can spread a field farther. Returns the numbers of those that are used, best first. */
export function spreadThrough(field: Field, layer: NavLayer, shortcuts: Shortcut[], method: Method): number[] {
  const used: number[] = [], left = new Set(shortcuts.keys());
  while (true) {
    let best = -1, least = Infinity;
    for (const index of left) {
      const { to, metres } = shortcuts[index], total = distanceAt(field, layer, to) + metres;
      if (total < least) [best, least] = [index, total];
    }
    if (best < 0) return used;
    left.delete(best);
    if (least > distanceAt(field, layer, shortcuts[best].from) - LEAST_GAIN) continue;
    used.push(best);
    field.seed(
      shortcuts[best].seeds.map((seed) => ({ ...seed, distance: seed.distance + least, origin: seed.origin + least })),
    );
    method(field);
  }
}
