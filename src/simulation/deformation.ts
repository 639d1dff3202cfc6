// Takes a run's surface from one step to the next, and with it the charts and the routes.
import type { ChartRefresher } from "../charts/refresh.ts";
import { Selection } from "../charts/select.ts";
import type { CrowdSettings } from "../crowd/settings.ts";
import type { Commands } from "../gpu/commands.ts";
import type { Reshaper } from "../gpu/reshape.ts";
import { edgeShapes, faceCount } from "../mesh/surface.ts";
import type { Animator } from "../motion/animator.ts";
import type { Navigation } from "../navigation/navigation.ts";
import type { Graph } from "../routing/graph.ts";

/** Routes are found again once an edge has changed by this share of its length. */
const ROUTE_STRAIN = 0.01;
/** A face counts as shrunk below this share of its size at the start. The charts' slack covers less. */
const SHRUNK = 0.93;
/** The host measures the surface at most this often, in seconds, and this many faces for each step. */
const SURVEY_TIME = 0.25, SURVEYED_FACES = 2000;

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
  #isShrunk: Uint8Array;
  #surveyedAt = 0;
  #hasMoved = false;
  /** The shapes that the routes were last put in line for. */
  #routedShapes: Float64Array;

  /** `positions` are kept at those of the vertices after the last step. */
  constructor(readonly moving: Moving, readonly settings: CrowdSettings, readonly positions: Float64Array) {
    const { start } = moving;
    this.#selection = new Selection({ ...start, shapes: start.shapes.slice() }, settings.range);
    this.#isShrunk = new Uint8Array(faceCount(start));
    this.#routedShapes = start.shapes;
  }

  /** Call after each step, with the number of steps done. It may submit the commands. */
  advance(commands: Commands, steps: number): void {
    const { animator, reshape, charts, start } = this.moving, { step, stepsPerSort } = this.settings;
    const changing = animator.changing((steps - 1) * step, steps * step);
    if (changing !== 0) {
      animator.positionsAt(steps * step, this.positions);
      reshape(commands, this.positions);
      this.#hasMoved = true;
    }
    // New members need the sort that comes next.
    if (steps % stepsPerSort === 0) {
      const isDue = steps - this.#surveyedAt >= Math.max(SURVEY_TIME / step, faceCount(start) / SURVEYED_FACES);
      if (this.#hasMoved && isDue) this.#survey(steps);
      if (this.#isShrunk.includes(1)) charts.rechoose(commands, this.#selection, this.#isShrunk, stepsPerSort);
    }
    charts.refresh(commands, steps, changing);
  }

  #survey(steps: number): void {
    const { start, navigation } = this.moving, shapes = edgeShapes({ ...start, positions: this.positions });
    [this.#surveyedAt, this.#hasMoved] = [steps, false];
    this.#selection.surface.shapes.set(shapes);
    this.#isShrunk.fill(0);
    let isStrained = false;
    for (let at = 0; at < shapes.length; at += 3) {
      // The length of an edge, and the height above it.
      if (shapes[at] < SHRUNK * start.shapes[at] || shapes[at + 2] < SHRUNK * start.shapes[at + 2]) {
        this.#isShrunk[(at / 9) | 0] = 1;
      }
      isStrained ||= Math.abs(shapes[at] - this.#routedShapes[at]) > ROUTE_STRAIN * shapes[at];
    }
    if (!isStrained) return;
    this.#routedShapes = shapes;
    navigation.surfaceMoved(steps, this.positions);
  }
}
