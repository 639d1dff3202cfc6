// What the planner knows of a body's motion. It is told where the body is, time after time, and nothing else.
//
// Lopez et al. extrapolate the present motion, and accept that a character may then miss. We also remember each *spell*
// of steady motion and how it ended, so that an agent does not jump at a ferry that is about to leave.
import { ahead, distance, subtract, type Vec3 } from "../math/vector.ts";
import { placed, type RigidPose } from "../motion/objects.ts";
import type { Body } from "./bodies.ts";

/** m/s. A spell ends when the change of velocity from one look to the next itself changes by this much. */
const JERK = 0.1;
/** Seconds. A jerk that falls between two looks shows in up to three. */
const SETTLING = 0.35;
/** How near the starts of two spells are if they are the same: in metres at rest, and in m/s. */
const SAME_PLACE = 0.15, SAME_VELOCITY = 0.2;
const REMEMBERED_SPELLS = 64;

/** The velocity of the centre, and then that of the rim by turning. */
type Rates = [...Vec3, number];

interface Spell {
  since: number;
  centre: Vec3;
  rates: Rates;
  /** Once it has ended: its seconds, and by how much the velocity then changed. */
  length: number;
  change: number;
}

const gap = (a: Rates, b: Rates): number => Math.hypot(...a.map((part, i) => part - b[i]));

export class Watch {
  velocity: Vec3 = [0, 0, 0];
  speed = 0;
  /** Radians a second. */
  spin = 0;
  #time = 0;
  #looks = 0;
  #rates: Rates = [0, 0, 0, 0];
  #gain: Rates = [0, 0, 0, 0];
  #acceleration = 0;
  /** How fast the acceleration grows, if it does. */
  #surge = 0;
  #spell: Spell;
  /** The rates just before the present spell, and the earlier spell that it is like. */
  #ratesBefore?: Rates;
  #like?: Spell;
  #past: Spell[] = [];
  /** No part of it is farther from its centre. */
  readonly size: number;

  constructor(readonly body: Body, public pose: RigidPose, readonly up: number) {
    this.#spell = { since: 0, centre: pose.centre, rates: this.#rates, length: 0, change: 0 };
    this.size = body.pieces.reduce(
      (most, { centre, halfSize }) => Math.max(most, Math.hypot(...centre) + Math.hypot(...halfSize)),
      0,
    );
  }

  get isMoving(): boolean {
    return this.#rates.some((part) => part !== 0);
  }

  look(pose: RigidPose, time: number): void {
    const seconds = time - this.#time, before = this.#rates, wasMoving = this.isMoving;
    if (!(seconds > 0)) return;
    this.velocity = subtract(pose.centre, this.pose.centre).map((part) => part / seconds) as Vec3;
    this.speed = Math.hypot(...this.velocity);
    // A turn that loops goes from a whole turn back to none.
    const swing = pose.turn - this.pose.turn;
    this.spin = (swing - 2 * Math.PI * Math.round(swing / (2 * Math.PI))) / seconds;
    [this.pose, this.#time, this.#rates] = [pose, time, [...this.velocity, this.spin * this.size]];
    const gain = this.#rates.map((part, i) => this.#looks === 0 ? 0 : part - before[i]) as Rates;
    const isJerk = gap(gain, this.#gain) > JERK;
    const acceleration = isJerk ? 0 : Math.hypot(...gain) / seconds;
    this.#surge = this.#acceleration > 0 ? Math.max(0, acceleration - this.#acceleration) / seconds : 0;
    [this.#gain, this.#acceleration] = [gain, acceleration];
    // A gentle start or stop has no jerk to speak of.
    const isChange = isJerk || wasMoving !== this.isMoving;
    this.#looks++;
    if (isChange && time - this.#spell.since > SETTLING) {
      this.#past = [...this.#past.slice(1 - REMEMBERED_SPELLS), { ...this.#spell, length: time - this.#spell.since }];
      this.#spell = { ...this.#spell, since: time, centre: pose.centre };
      this.#ratesBefore = before;
    }
    if (time - this.#spell.since <= SETTLING) this.#settle();
  }

  #settle(): void {
    const { centre } = this.#spell, rates = this.#spell.rates = this.#rates, last = this.#past.at(-1);
    if (last) last.change = Math.max(last.change, gap(rates, this.#ratesBefore!));
    const leeway = SAME_PLACE + Math.hypot(...rates) * SETTLING;
    this.#like = this.#past.findLast((spell) =>
      distance(spell.centre, centre) <= leeway && gap(spell.rates, rates) <= SAME_VELOCITY
    );
  }

  /** Where it will be if it goes on as it does. */
  predict(seconds: number): RigidPose {
    return { centre: ahead(this.pose.centre, this.velocity, seconds), turn: this.pose.turn + this.spin * seconds };
  }

  /** Of a point in its own frame. */
  velocityOf(point: Vec3): Vec3 {
    const moment = 1e-3, now = placed(this.pose, point, this.up), then = placed(this.predict(moment), point, this.up);
    return subtract(then, now).map((part) => part / moment) as Vec3;
  }

  /** Metres by which `predict` may be off. With `nerve`, from 0 to 1, less is allowed for what has never been seen. */
  doubt(seconds: number, nerve: number): number {
    const steady = (this.#acceleration / 2 + this.#surge * seconds / 6) * seconds * seconds;
    const age = this.#time - this.#spell.since;
    const like = this.#like;
    if (this.#past.length === 0) return steady;
    if (like && age > SETTLING && age < like.length + SETTLING) {
      return steady + like.change * Math.min(seconds, Math.max(0, age + seconds + SETTLING - like.length));
    }
    return steady + (1 - nerve) * seconds * this.#past.reduce((most, { change }) => Math.max(most, change), 0);
  }
}
