// Lets opposed crowds take turns on a row of small surfaces. If both filled it from their ends, neither could go on.
//
//   haven  →  stone  ═  stone  ═  stone  →  haven
//
// Each ═ is a *track*. An agent sets out only if its tracks can take it, and is then never held until the next haven.
import type { JumpLink } from "./links.ts";
import type { Booking, Rider } from "./occupancy.ts";
import type { PlatformSite } from "./surfaces.ts";

/** Seconds for which one side goes on setting out while the other waits. */
export const TURN_TIME = 15;
/** The share of its smaller surface's capacity up to which a track is used both ways at once. */
const PASSING_SHARE = 0.5;

const keyOf = (from: PlatformSite, to: PlatformSite): number => from.id * 2 ** 26 + to.id;

/** Of the links that an agent has ahead. The last leads onto the surface of its goal, where it is in nobody's way. */
function tracksOf(way: JumpLink[]): JumpLink[] {
  const toHaven = way.findIndex(({ to }) => to.isHaven);
  return way.slice(0, toHaven < 0 ? -1 : toHaven);
}

export class Turns {
  /** By index: the tracks ahead of those who have set out. */
  #underWay = new Map<number, JumpLink[]>();
  /** By track and direction: how many of those have yet to take it, and where others wait for it. */
  #traffic = new Map<number, number>();
  #waiting = new Map<number, Set<PlatformSite>>();
  /** When the latest turn of those who set out from there ends. */
  #turnEnds = new Map<PlatformSite, number>();
  #time = 0;

  look(riders: Rider[], bookings: Booking[], time: number): void {
    const before = this.#underWay;
    [this.#time, this.#underWay, this.#traffic, this.#waiting] = [time, new Map(), new Map(), new Map()];
    for (const { agentIndex } of bookings) this.#enter(agentIndex, before.get(agentIndex) ?? []);
    for (const { agentIndex, planner, platform, goals, way, wasHeld } of riders) {
      if (!planner || !platform || goals.length === 0 || way?.length === 0) continue;
      // One who has just landed has no way yet.
      if (before.has(agentIndex) && !platform.isHaven) {
        this.#enter(agentIndex, way ? tracksOf(way) : before.get(agentIndex)!);
      } else if (way && wasHeld) {
        for (const { from, to } of tracksOf(way).slice(1)) {
          const key = keyOf(from.site, to.site);
          this.#waiting.set(key, (this.#waiting.get(key) ?? new Set()).add(platform.site));
        }
      }
    }
  }

  isHeld({ agentIndex, platform, way = [] }: Rider): boolean {
    if (this.#underWay.has(agentIndex)) return false;
    const rank = this.#rankOf(platform!.site);
    return tracksOf(way).slice(1).some(({ from, to }) => {
      const back = keyOf(to.site, from.site), oncoming = this.#traffic.get(back) ?? 0;
      const load = oncoming + (this.#traffic.get(keyOf(from.site, to.site)) ?? 0) + 1;
      return (oncoming > 0 && load > PASSING_SHARE * Math.min(from.capacity, to.capacity)) ||
        this.#waiting.get(back)?.values().some((site) => this.#rankOf(site) < rank);
    });
  }

  /** At each take-off. */
  setOut({ agentIndex, platform, way = [] }: Rider): void {
    if (this.#underWay.has(agentIndex)) return;
    const tracks = tracksOf(way).slice(1), { site } = platform!;
    if (tracks.length > 0 && this.#rankOf(site) >= 0) this.#turnEnds.set(site, this.#time + TURN_TIME);
    this.#enter(agentIndex, tracks);
  }

  /** The lowest goes first: the side whose turn it is, and then the one whose last turn is longest ago. */
  #rankOf(site: PlatformSite): number {
    const end = this.#turnEnds.get(site) ?? 0;
    return this.#time < end ? -1 : end;
  }

  #enter(agentIndex: number, tracks: JumpLink[]): void {
    this.#underWay.set(agentIndex, tracks);
    for (const { from, to } of tracks) {
      const key = keyOf(from.site, to.site);
      this.#traffic.set(key, (this.#traffic.get(key) ?? 0) + 1);
    }
  }
}
