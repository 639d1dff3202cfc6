// Measures where the crowd is held up, for the routes that weigh congestion.
import { stepsIn } from "../math/rounding.ts";
import { faceArea } from "../mesh/mesh.ts";
import { faceCount, vertexCount } from "../mesh/surface.ts";
import type { Navigation } from "../navigation/navigation.ts";
import { AgentState, type Frame, QUANTUM } from "../recording/types.ts";
import type { Graph } from "../routing/graph.ts";
import { FITTED } from "../scenario/fitted.ts";
import type { Halt, System } from "./system.ts";

/** Seconds between two measurements, and over which they are averaged. */
const SURVEY_TIME = 1, MEMORY = 3;
/** In times the time that a free walk takes: the delay of a crowd that stands still. */
const MOST_DELAY = 6;

/** Neighbours who make a crowd. */
export const CROWD_SIZE = 6;

export class Congestion implements System {
  due: number;
  /** By vertex, from the faces around it: their area, the part that agents cover, and that times their pace. */
  #area: Float64Array;
  #covered: Float64Array;
  #moving: Float64Array;
  /** At the last measurement. The pace is taken from how far an agent has come, since jostling is no advance. */
  #before?: Pick<Frame, "id" | "x" | "y" | "z">;

  /**
   * `step` is in seconds. A halt sorts the crowd, so it falls where a sort is due anyway, and changes nobody's step.
   * An agent counts in full with `crowdSize` neighbours, and not at all with half as many. Otherwise one who slows down
   * at a door would be routed round itself.
   */
  constructor(
    readonly graph: Graph,
    readonly navigation: Navigation,
    readonly step: number,
    readonly stepsPerSort: number,
    readonly crowdSize: number,
  ) {
    [this.#area, this.#covered, this.#moving] = [0, 1, 2].map(() => new Float64Array(vertexCount(graph)));
    graph.triangles.forEach((vertex, corner) => this.#area[vertex] += faceArea(graph, Math.floor(corner / 3)));
    this.due = this.#period;
  }

  get #period(): number {
    return this.stepsPerSort * stepsIn(SURVEY_TIME, this.step * this.stepsPerSort);
  }

  act(halt: Halt): void {
    if (halt.step < this.due) return;
    this.due = halt.step + this.#period;
    const { graph } = this, { state, id, face, x, y, z } = halt.frame;
    const before = this.#before, seconds = this.#period * this.step;
    this.#before = { id: id.slice(), x: x.slice(), y: y.slice(), z: z.slice() };
    const fresh = SURVEY_TIME / MEMORY, { triangles } = graph;
    for (const sums of [this.#covered, this.#moving]) sums.forEach((sum, vertex) => sums[vertex] = sum * (1 - fresh));
    for (let index = 0; index < state.length; index++) {
      if (state[index] === AgentState.absent || before?.id[index] !== id[index]) continue;
      const metres = QUANTUM *
        Math.hypot(x[index] - before.x[index], y[index] - before.y[index], z[index] - before.z[index]);
      const company = Math.max(0, Math.min(1, 2 * halt.neighboursOf(index) / this.crowdSize - 1));
      const footprint = company * fresh * Math.PI * halt.radiusOf(index) ** 2;
      const speedRatio = Math.min(1, metres / seconds / halt.speedOf(index));
      for (const vertex of triangles.subarray(3 * face[index], 3 * face[index] + 3)) {
        this.#covered[vertex] += footprint;
        this.#moving[vertex] += footprint * speedRatio;
      }
    }
    const delays = new Float32Array(faceCount(graph)).map((_, index) => {
      const sumOf = (sums: Float64Array): number =>
        sums[triangles[3 * index]] + sums[triangles[3 * index + 1]] + sums[triangles[3 * index + 2]];
      const covered = sumOf(this.#covered), { CROWDED, DELAY_WEIGHT } = FITTED;
      if (!(covered > 0)) return 0;
      const delay = Math.min(MOST_DELAY, DELAY_WEIGHT * (covered / sumOf(this.#moving) - 1));
      return Math.min(1, covered / sumOf(this.#area) / CROWDED) ** 2 * Math.max(0, delay);
    });
    this.navigation.setDelays(delays);
  }
}
