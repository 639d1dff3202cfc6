// Keeps the routes in step with the obstacles and objects that appear, vanish and move.
import type { Crowd } from "../crowd/crowd.ts";
import type { Commands } from "../gpu/commands.ts";
import { sharedRecord } from "../math/shared.ts";
import { distance } from "../math/vector.ts";
import { centreAt, changesAfter, isOnAt } from "../motion/obstacles.ts";
import type { Passage } from "../routing/layer.ts";
import type { Solid } from "../scenario/types.ts";
import { changing } from "../world/surface/obstacles.ts";
import type { World } from "../world/world.ts";
import type { RouteRefresher } from "./refresh.ts";

/** Routes follow a solid that moves at most this often, in seconds, and for each this many faces a step. */
const FOLLOW_TIME = 0.5, FACES_PER_STEP = 2000;

/** All solids that are not cut out of the surface, always in the same order. */
export function solidsOf(
  { scenario, ground }: Pick<World, "scenario" | "ground">,
  time: number,
): (Solid & { isOn: boolean })[] {
  return [
    ...changing(scenario).map((obstacle) => ({
      ...obstacle,
      centre: centreAt(obstacle, time),
      isOn: isOnAt(obstacle, time),
    })),
    ...ground.rigging.solidsAt(time).map((solid) => ({ ...solid, isOn: true })),
  ];
}

export class Doors {
  /** By way, as the routes were last found for. */
  passages: Passage[] = [];
  #solids: ReturnType<typeof solidsOf> = [];
  #step = 0;
  /** The last step at which the routes were behind the solids. */
  #behindAt = -Infinity;

  constructor(readonly world: World) {}

  /** In shared memory. `positions` are those of the vertices at that step. */
  passagesAt(step: number, positions?: Float64Array): Passage[] {
    [this.#step, this.#solids] = [step, solidsOf(this.world, step * this.world.scenario.step)];
    this.passages = this.world.ways.among(this.#solids.filter(({ isOn }) => isOn), positions);
    return this.passages.map(sharedRecord);
  }

  /** Call before each step. It may submit the commands. `positions` is for a surface that moves. */
  async follow(commands: Commands, crowd: Crowd, routes: RouteRefresher, positions?: Float64Array): Promise<void> {
    const { scenario: { step, deform }, ground: { graph } } = this.world, { steps } = crowd;
    const solids = solidsOf(this.world, steps * step), before = this.#solids, old = this.passages;
    const hasMoved = solids.some(({ centre, turn }, i) =>
      distance(centre, before[i].centre) > 0 || turn !== before[i].turn
    );
    if (hasMoved || routes.isBusy) this.#behindAt = steps;
    if (solids.some(({ isOn }, i) => isOn !== before[i].isOn)) {
      commands.submit();
      await routes.renew({ passages: this.passagesAt(steps, positions) }, steps);
      return crowd.reroute();
    }
    if (steps - this.#step < Math.max(FOLLOW_TIME / step, graph.triangles.length / 3 / FACES_PER_STEP)) return;
    if (!hasMoved && deform.length === 0) return;
    const passages = this.passagesAt(steps, positions);
    if (this.passages.some((passage, way) => passage !== old[way])) routes.distancesChanged({ passages });
  }

  /** Whether a way that is shut at this step may yet open. Agents take a while to follow the last change. */
  mayOpen(step: number): boolean {
    const { scenario, ground: { rigging } } = this.world, lately = step - 3 * FOLLOW_TIME / scenario.step;
    const tracks = [...changing(scenario), ...rigging.objects.map((object) => ({ ...object, switches: [] }))];
    return scenario.deform.length > 0 || this.#behindAt >= lately ||
      tracks.some((track) => changesAfter(track, lately * scenario.step));
  }
}
