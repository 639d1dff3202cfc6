// Takes a run's surface from one step to the next, and with it the charts and the routes.
import type { ChartRefresher } from "../charts/refresh.ts";
import { Selection } from "../charts/select.ts";
import type { CrowdSettings } from "../crowd/settings.ts";
import type { Commands } from "../gpu/commands.ts";
import type { Reshaper } from "../gpu/reshape.ts";
import { edgeShapes, faceCount } from "../mesh/surface.ts";
import type { Animator } from "../motion/animator.ts";
import { StrainGauge } from "../motion/strain.ts";
import type { Navigation } from "../navigation/navigation.ts";
import type { Graph } from "../routing/graph.ts";

/** Routes are found again once an edge has changed by this share of its length. */
const ROUTE_STRAIN = 0.01;
/** A face counts as shrunk below this share of its size at the start. The charts' slack covers less. */
const SHRUNK = 0.93;
/** The host measures the surface at most this often, in seconds, and this many faces for each step. */
const SURVEY_TIME = 0.25, SURVEYED_FACES = 2000;
/** Charts go stale once an edge has changed by this share, which is a centimetre between two bodies. Or in these seconds. */
const CHART_STRAIN = 0.02, OLDEST_CHART = 1;
/** The most members that are unfolded in a step, on average: one for each agent, or this many for a smaller crowd. */
const MOST_FOR_FEW = 25_000;
/** All charts are checked for missing faces within this many seconds, if those limits allow. */
const AUDIT_TIME = 1.5;

export interface Moving {
  animator: Animator;
  /** At time 0. */
  start: Graph;
  reshape: Reshaper;
  charts: ChartRefresher;
  navigation: Navigation;
}

export class Deformation {
  /** Of the last survey. */
  #selection: Selection;
  /** By face: whether it has ever shrunk. A chart that was chosen for it then may lack faces once it has grown back. */
  #hasShrunk: Uint8Array;
  /** Charts that have not been checked since the last survey. */
  #unaudited = 0;
  #surveyedAt = 0;
  #hasMoved = false;
  /** The shapes that the routes were last put in line for. */
  #routedShapes: Float64Array;
  #gauge: StrainGauge;
  /** The step at which the charts last went stale, and the first after it in which the surface moved. */
  #roundAt = 0;
  #movedAt?: number;
  /** In steps: by how much the charts in use have lagged behind the surface. */
  readonly lag = { sum: 0, samples: 0, most: 0 };

  /** `positions` are kept at those of the vertices after the last step. */
  constructor(readonly moving: Moving, readonly settings: CrowdSettings, readonly positions: Float64Array) {
    const { start } = moving;
    this.#selection = new Selection({ ...start, shapes: start.shapes.slice() }, settings.range);
    this.#hasShrunk = new Uint8Array(faceCount(start));
    this.#routedShapes = start.shapes;
    this.#gauge = new StrainGauge({ ...start, positions }, moving.animator.movers, 2 * settings.smallestRadius);
  }

  /**
   * Call after each step, with the number of steps done and of agents. It may submit the commands. Returns whether the
   * charts have gone stale, and the crowd has to be sorted for new ones.
   */
  advance(commands: Commands, steps: number, agents: number): boolean {
    const { animator, reshape, charts, start } = this.moving, { step, stepsPerSort } = this.settings;
    if (this.#movedAt !== undefined) {
      this.lag.samples++;
      this.lag.sum += steps - this.#movedAt;
      this.lag.most = Math.max(this.lag.most, steps - this.#movedAt);
    }
    if (animator.changing((steps - 1) * step, steps * step) !== 0) {
      animator.positionsAt(steps * step, this.positions);
      reshape(commands, this.positions);
      this.#hasMoved = true;
      this.#movedAt ??= steps;
    }
    const { faces: { length: chartCount }, memberCount } = charts.moving;
    const chartsPerStep = Math.max(MOST_FOR_FEW, agents) * chartCount / memberCount;
    // New members need the sort that comes next.
    if (steps % stepsPerSort === 0) {
      const isDue = steps - this.#surveyedAt >= Math.max(SURVEY_TIME / step, faceCount(start) / SURVEYED_FACES);
      if (this.#hasMoved && isDue) this.#survey(steps);
      const audited = Math.ceil(stepsPerSort * Math.min(chartsPerStep, chartCount * step / AUDIT_TIME));
      if (this.#unaudited > 0) charts.rechoose(commands, this.#selection, this.#hasShrunk, audited);
      this.#unaudited -= audited;
    }

    if (this.#movedAt === undefined || (steps - this.#roundAt) * chartsPerStep < Math.min(agents, chartCount)) {
      return false;
    }
    if ((steps - this.#movedAt) * step < OLDEST_CHART && this.#gauge.read() < CHART_STRAIN) return false;
    this.#gauge.zero();
    [this.#roundAt, this.#movedAt] = [steps, undefined];
    charts.beginRound();
    return true;
  }

  #survey(steps: number): void {
    const { start, navigation } = this.moving, shapes = edgeShapes({ ...start, positions: this.positions });
    [this.#surveyedAt, this.#hasMoved] = [steps, false];
    this.#selection.surface.shapes.set(shapes);
    let isStrained = false;
    for (let at = 0; at < shapes.length; at += 3) {
      // The length of an edge, and the height above it.
      if (shapes[at] < SHRUNK * start.shapes[at] || shapes[at + 2] < SHRUNK * start.shapes[at + 2]) {
        this.#hasShrunk[(at / 9) | 0] = 1;
      }
      isStrained ||= Math.abs(shapes[at] - this.#routedShapes[at]) > ROUTE_STRAIN * shapes[at];
    }
    if (this.#hasShrunk.includes(1)) this.#unaudited = this.moving.charts.moving.faces.length;
    if (!isStrained) return;
    this.#routedShapes = shapes;
    navigation.surfaceMoved(steps, this.positions);
  }
}
