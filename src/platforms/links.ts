// The topological graph of Lopez et al., section 4.1: from which surfaces an agent can jump to which, and when.
import type { Random } from "../math/random.ts";
import { distance, mix, subtract } from "../math/vector.ts";
import { GRAVITY, planLength } from "./bodies.ts";
import { type Airspace, isClear, type Jumper, jumpsTo, longestFlight } from "./jumps.ts";
import type { Spot } from "./spots.ts";
import type { Platform } from "./surfaces.ts";

/** Seconds without a jump after which a link no longer holds. The search for one is a matter of luck. */
const GRACE = 0.35;
/** Jumps that are tried for one pair at one look, at most. Pairs that never move get more, and are then settled. */
const MOST_TRIES = 6, MOST_TRIES_IF_FIXED = 200;
/** Of what is newly seen, in a running mean. */
const LEARNING = 0.5;
/** Metres. Surfaces that differ less in height are level with each other. */
const LEVEL = 0.05;
/** Of each new sample, in the running mean of the speed between a link's ends. */
const SPEED_LEARNING = 0.05;

export class JumpLink {
  holds = false;
  /** How often it has begun to hold, when it first did, and when that last changed. */
  count = 0;
  firstSeen = 0;
  since = 0;
  /** Means, in seconds and m/s. A time is NaN until one has been seen from start to end. */
  onTime = NaN;
  offTime = NaN;
  relativeSpeed = 0;
  /** The spots from which a jump was possible, each with the length of the shortest in plan. */
  readonly takeOffs = new Map<Spot, number>();
  /** The shortest jump of the present spell. */
  best?: { from: Spot; to: Spot; span: number };
  /** Where the last jump that was found landed. */
  landing!: Spot;
  lastSeen = -Infinity;
  /** For two surfaces that never move: the tries that are left. */
  triesLeft = Infinity;
  cursor = 0;

  constructor(readonly from: Platform, readonly to: Platform) {}

  get isFixed(): boolean {
    return this.from.watch === this.to.watch || (!this.from.watch.body.canMove && !this.to.watch.body.canMove);
  }
}

const blended = (mean: number, value: number): number => Number.isNaN(mean) ? value : mean + LEARNING * (value - mean);

export class LinkGraph {
  /** Those that have held at some time. */
  readonly links: JumpLink[] = [];
  /** Whether surfaces that never move are still being tried. */
  isSearching = true;
  #pairs = new Map<number, JumpLink>();
  #turn = 0;

  constructor(
    readonly platforms: Platform[],
    readonly jumper: Jumper,
    readonly space: Airspace,
    readonly random: Random,
  ) {}

  /** Tries about `budget` jumps. Returns the links that have begun or ceased to hold. */
  update(time: number, budget: number): JumpLink[] {
    for (const platform of this.platforms) if (platform.watch.isMoving) platform.follow();
    const near = this.#nearPairs(), share = Math.max(1, Math.floor(budget / (near.length || 1)));
    this.isSearching = near.some(({ isFixed }) => isFixed);
    // When there are more pairs than tries, they take turns.
    for (let i = 0; i < near.length; i++) {
      const link = near[(this.#turn + i) % near.length], { best } = link;
      if (best && !link.isFixed && time - link.lastSeen < GRACE / 2) continue;
      link.best = undefined;
      if (best) this.#try(link, best.from, best.to, time);
      if (i >= budget) continue;
      const tries = link.isFixed ? Math.min(MOST_TRIES_IF_FIXED, share) : link.best ? 1 : Math.min(MOST_TRIES, share);
      this.#sample(link, tries, time);
    }
    this.#turn += Math.min(budget, near.length);
    return this.links.filter((link) => this.#review(link, time));
  }

  /** The accessibility volumes of the paper, as boxes. */
  #nearPairs(): JumpLink[] {
    const { platforms, space: { up }, jumper: { jump } } = this;
    const near: JumpLink[] = [];
    const [x, y] = [(up + 1) % 3, (up + 2) % 3];
    const farthest = jump.forward *
      longestFlight(jump, Math.min(0, (jump.up ** 2 - jump.landing ** 2) / (2 * GRAVITY)));
    platforms.forEach((from, i) => {
      const [low, high] = from.box, ownSpeed = from.watch.speed;
      platforms.forEach((to, j) => {
        const gapX = Math.max(0, to.box[0][x] - high[x], low[x] - to.box[1][x]);
        const gapY = Math.max(0, to.box[0][y] - high[y], low[y] - to.box[1][y]);
        if (i === j || Math.max(gapX, gapY) > farthest * (1 + (ownSpeed + to.watch.speed) / jump.forward)) return;
        if (!(Math.sqrt(gapX * gapX + gapY * gapY) <= this.reach(from, to))) return;
        const key = i * platforms.length + j;
        if (!this.#pairs.has(key)) this.#pairs.set(key, new JumpLink(from, to));
        if (this.#pairs.get(key)!.triesLeft > 0) near.push(this.#pairs.get(key)!);
      });
    });
    return near;
  }

  /** No jump from one to the other is longer in plan. NaN if they differ too much in height. */
  reach(from: Platform, to: Platform): number {
    const { up } = this.space, { jump } = this.jumper, closing = subtract(to.watch.velocity, from.watch.velocity);
    const [lowest, highest] = [to.box[0][up] - from.box[1][up], to.box[1][up] - from.box[0][up]];
    // The longest flight is that which takes off and lands at the top speeds.
    const rise = Math.max(lowest, Math.min(highest, (jump.up ** 2 - jump.landing ** 2) / (2 * GRAVITY)));
    return longestFlight(jump, rise, closing[up]) * (jump.forward + planLength(closing, up));
  }

  /** A jump passes over the rim of the higher surface. Between level ones, the rim of either will do. */
  #sample(link: JumpLink, tries: number, time: number): void {
    const { from, to } = link, { up } = this.space, reach = this.reach(from, to);
    const rise = mix(to.box[0], to.box[1], 0.5)[up] - mix(from.box[0], from.box[1], 0.5)[up];
    const isLevel = Math.abs(rise) < LEVEL;
    const [pivot, other] = (isLevel ? from.area < to.area : rise < 0) ? [from, to] : [to, from];
    const [low, high] = other.box;
    const x = (up + 1) % 3, y = (up + 2) % 3;
    const gapOf = (spot: Spot): number => {
      const at = pivot.inSpace(spot.at);
      return Math.sqrt(
        Math.max(0, low[x] - at[x], at[x] - high[x]) ** 2 + Math.max(0, low[y] - at[y], at[y] - high[y]) ** 2,
      );
    };
    const rim = pivot.rim.near(pivot.inOwnFrame(mix(low, high, 0.5)), reach + planLength(subtract(high, low), up) / 2)
      .filter((spot) => gapOf(spot) <= reach);
    if (link.isFixed && link.triesLeft === Infinity) link.triesLeft = 4 * rim.length;
    link.triesLeft -= tries;
    const pick = <Item>(items: Item[]): Item => items[Math.floor(this.random() * items.length)];
    for (let i = 0; i < tries && rim.length > 0; i++) {
      const nearer = (a: Spot, b: Spot): Spot => gapOf(a) <= gapOf(b) ? a : b;
      const own = link.isFixed
        ? rim[link.cursor++ % rim.length]
        : i === 0 && !link.best
        ? rim.reduce(nearer)
        : nearer(pick(rim), pick(rim));
      const point = other.inOwnFrame(pivot.inSpace(own.at)), spots = other.spots.near(point, reach);
      if (spots.length === 0) continue;
      // To get onto a ledge or off it takes some run. Level surfaces are best crossed where they are nearest.
      const run = isLevel ? 0 : this.random() * reach;
      const misfit = ({ at }: Spot): number =>
        Math.abs(Math.sqrt((at[x] - point[x]) ** 2 + (at[y] - point[y]) ** 2) - run);
      const far = spots.reduce((a, b) => misfit(b) < misfit(a) ? b : a);
      this.#try(link, ...(pivot === from ? [own, far] : [far, own]) as [Spot, Spot], time);
    }
  }

  #try(link: JumpLink, from: Spot, to: Spot, time: number): void {
    const { jumper, space } = this, start = link.from.inSpace(from.at), carried = link.from.watch.velocityOf(from.at);
    const jumps = jumpsTo(jumper, start, carried, link.to.watch, to.at);
    const heedsMoving = link.from.watch.body.canMove || link.to.watch.body.canMove;
    if (!jumps.some((jump) => isClear(space, jumper, jump, heedsMoving))) return;
    const span = planLength(subtract(link.to.inSpace(to.at), start), space.up);
    if (link.lastSeen === -Infinity) this.links.push(link);
    link.lastSeen = time;
    link.takeOffs.set(from, Math.min(span, link.takeOffs.get(from) ?? Infinity));
    if (span < (link.best?.span ?? Infinity)) link.best = { from, to, span };
    link.landing = to;
    link.relativeSpeed += SPEED_LEARNING * (distance(carried, link.to.watch.velocityOf(to.at)) - link.relativeSpeed);
  }

  #review(link: JumpLink, time: number): boolean {
    const holds = link.isFixed || time - link.lastSeen < GRACE;
    if (holds === link.holds) return false;
    if (!holds) link.onTime = blended(link.onTime, link.lastSeen - link.since);
    else if (link.count++ > 0) link.offTime = blended(link.offTime, time - link.since);
    else link.firstSeen = time;
    [link.holds, link.since] = [holds, holds ? time : link.lastSeen];
    return true;
  }
}
