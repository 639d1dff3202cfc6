// The agents at one moment: who stands where, and how full each object is.
import { PointGrid } from "../math/point-grid.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import { turnedWith } from "./bodies.ts";
import type { JumpLink } from "./links.ts";
import type { Planner } from "./planner.ts";
import type { Spot } from "./spots.ts";
import type { Platform, PlatformSite } from "./surfaces.ts";
import type { Watch } from "./watch.ts";

/** In radii: the room that an agent leaves between its centre and another's. */
const ELBOWS = 2.15;

/** An agent that stands on a surface. The fields from `way` on last from one look to the next. */
export interface Rider {
  agentIndex: number;
  radius: number;
  speed: number;
  feet: Vec3;
  point: SurfacePoint;
  /** Any of these will do. It has none while it waits or has arrived. */
  goals: number[];
  planner?: Planner;
  platform?: Platform;
  /** The links to its goal, once it has looked for them. */
  way?: JumpLink[];
  /** Whether it has had to wait for its turn here. */
  wasHeld?: boolean;
  chosenAt: number;
  /** When it came onto this surface. */
  since: number;
}

/** Where an agent in the air means to land. */
export interface Booking {
  agentIndex: number;
  platform: Platform;
  spot: Spot;
}

/** Carries a direction on the rider's surface from where that lies at rest into space. */
export function directionInSpace({ platform }: Rider, direction: Vec3): Vec3 {
  const { body, pose, up } = platform!.watch;
  return turnedWith(body, pose, direction, up);
}

export class Occupancy {
  #grid: PointGrid;
  /** These are by body and by site, since agents of other kinds have their own view of the same surface. */
  #load = new Map<Watch, number>();
  #leaving = new Map<PlatformSite, Set<PlatformSite>>();

  /** `reach` is at least the elbow room of the largest agent. */
  constructor(readonly riders: Rider[], readonly bookings: Booking[], readonly time: number, reach: number) {
    this.#grid = new PointGrid(riders.length, reach);
    riders.forEach(({ feet, platform, way }, index) => {
      this.#grid.add(index, ...feet);
      if (platform) this.#count(platform);
      if (!way?.length) return;
      const [{ from, to }] = way;
      this.#leaving.set(from.site, (this.#leaving.get(from.site) ?? new Set()).add(to.site));
    });
    for (const { platform } of bookings) this.#count(platform);
  }

  #count({ watch }: Platform): void {
    this.#load.set(watch, (this.#load.get(watch) ?? 0) + 1);
  }

  book(booking: Booking): void {
    this.bookings.push(booking);
    this.#count(booking.platform);
  }

  /** `all` are the platforms of one kind of agent. The scenario's own mesh is never full. */
  isFull({ watch }: Platform, all: Platform[]): boolean {
    const capacity = all.reduce((sum, other) => sum + (other.watch === watch ? other.capacity : 0), 0);
    return watch.body.object >= 0 && (this.#load.get(watch) ?? 0) >= capacity;
  }

  /** Whether anybody wants to come the other way. */
  isOpposed({ from, to }: JumpLink): boolean {
    return this.#leaving.get(to.site)?.has(from.site) ?? false;
  }

  somebodyAt(point: Vec3, { radius, agentIndex }: Rider, counts: (other: Rider) => boolean = () => true): boolean {
    return this.#grid.find(...point, (index) => {
      const other = this.riders[index];
      return other.agentIndex !== agentIndex && distance(other.feet, point) < ELBOWS * (radius + other.radius) / 2 &&
        counts(other);
    }) >= 0;
  }

  isFreeToLand(platform: Platform, { at }: Spot, rider: Rider): boolean {
    const isTaken = (other: Booking): boolean =>
      other.platform.watch === platform.watch && distance(other.spot.at, at) < ELBOWS * rider.radius;
    return !this.somebodyAt(platform.inSpace(at), rider) && !this.bookings.some(isTaken);
  }
}
