// Keeps the routes in step with the obstacles and objects that appear, vanish and move.
import type { Commands } from "../gpu/commands.ts";
import { sharedRecord } from "../math/shared.ts";
import { distance } from "../math/vector.ts";
import { changesAfter } from "../motion/obstacles.ts";
import type { NavLayer } from "../routing/layer.ts";
import { solidsOf } from "../world/solids.ts";
import { dynamicObstacles } from "../world/surface/obstacles.ts";
import type { World } from "../world/world.ts";
import type { NavLayers } from "./layers.ts";
import type { RouteRefresher } from "./refresh.ts";

/** Routes follow a solid that moves at most this often, in seconds, and for each this many faces a step. */
const FOLLOW_TIME = 0.5, FACES_PER_STEP = 2000;

export class ObstacleTracker {
  /** By layer, as the routes were last found for. */
  layers: NavLayer[] = [];
  #solids: ReturnType<typeof solidsOf> = [];
  #step = 0;
  /** The last step at which the routes were behind the solids. */
  #behindAt = -Infinity;

  constructor(readonly world: Pick<World, "scenario" | "navMesh">, readonly navLayers: NavLayers) {}

  /** In shared memory. `positions` are those of the vertices at that step. */
  layersAt(step: number, positions?: Float64Array): NavLayer[] {
    [this.#step, this.#solids] = [step, solidsOf(this.world, step * this.world.scenario.step)];
    this.layers = this.navLayers.among(this.#solids.filter(({ isOn }) => isOn), positions);
    return this.layers.map(sharedRecord);
  }

  /** Call before each step, which may submit the commands. Returns whether routes were replaced at once. */
  async follow(commands: Commands, steps: number, routes: RouteRefresher, positions?: Float64Array): Promise<boolean> {
    const { scenario: { step, deform }, navMesh: { graph } } = this.world;
    const solids = solidsOf(this.world, steps * step), before = this.#solids, old = this.layers;
    const hasMoved = solids.some(({ centre, turn }, i) =>
      distance(centre, before[i].centre) > 0 || turn !== before[i].turn
    );
    if (hasMoved || routes.isBusy) this.#behindAt = steps;
    if (solids.some(({ isOn }, i) => isOn !== before[i].isOn)) {
      commands.submit();
      await routes.renew({ layers: this.layersAt(steps, positions) }, steps);
      return true;
    }
    if (steps - this.#step < Math.max(FOLLOW_TIME / step, graph.triangles.length / 3 / FACES_PER_STEP)) return false;
    if (!hasMoved && deform.length === 0) return false;
    const layers = this.layersAt(steps, positions);
    if (this.layers.some((layer, layerIndex) => layer !== old[layerIndex])) routes.distancesChanged({ layers });
    return false;
  }

  /** Whether a way that is shut at this step may yet open. Agents take a while to follow the last change. */
  mayOpen(step: number): boolean {
    const { scenario, navMesh: { rigid } } = this.world, lately = step - 3 * FOLLOW_TIME / scenario.step;
    const tracks = [...dynamicObstacles(scenario), ...rigid.objects.map((object) => ({ ...object, switches: [] }))];
    return scenario.deform.length > 0 || this.#behindAt >= lately ||
      tracks.some((track) => changesAfter(track, lately * scenario.step));
  }
}
