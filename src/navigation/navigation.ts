// Which route each agent follows, and keeping those routes current. The rest of a run uses this folder through here.
import type { Commands } from "../gpu/commands.ts";
import { Table } from "../gpu/table.ts";
import { stepsIn } from "../math/rounding.ts";
import { sharedArray } from "../math/shared.ts";
import { isOnAt } from "../motion/obstacles.ts";
import type { Patch } from "../regions/patch.ts";
import { nearestWalkableOf } from "../routing/layer.ts";
import { expectsOrders } from "../scenario/resolve-obstacles.ts";
import type { AgentGroup } from "../world/agents/groups.ts";
import { solidsOf } from "../world/solids.ts";
import type { NavMesh } from "../world/surface/navmesh.ts";
import type { World } from "../world/world.ts";
import { GoalAssignment } from "./assignment.ts";
import type { RoutePlan } from "./classes.ts";
import { isSparse, startCoarse } from "./coarse-start.ts";
import { ObstacleTracker } from "./dynamic-obstacles.ts";
import { RestingPlace } from "./layouts.ts";
import { planRoutes, requestRoute } from "./plan.ts";
import { packPools } from "./pools.ts";
import { RouteQueue, type RouteRequest } from "./queue.ts";
import { RouteRefresher } from "./refresh.ts";
import { anybodyRests, restingPlaceOf } from "./resting-places.ts";
import { RouteTable } from "./table.ts";
import { RouteWorkers } from "./workers.ts";

/** The budget of the queue. A face of a local field takes as long as an agent's step, so this adds a twentieth. */
const FACES_PER_AGENT_STEP = 0.05, FEWEST_FACES_PER_STEP = 6000;

/** Of a local route, with its keys and its unused guides. */
const WORDS_PER_FACE = 1.4;
/** Faces of the first fields. Fewer take so little time that agents may as well wait for them. */
const MANY_FACES = 1.5e6;
/** Jobs that the threads can do while the charts and the kernels are made. */
const HEAD_START = 128;

/** Each is a field over a whole island. */
const MOST_SPARES = 16;

/** Faces a step. */
const FEWEST_RENEWED = 2000;
/** The budget for finding routes again after a door or a jam, in faces a step. A small crowd leaves time to spare. */
const refreshBudget = (agents: number): number => Math.max(FEWEST_RENEWED, 6000 - agents / 5, agents / 10);

/**
 * A deformation bends routes all the time, so its budget follows the crowd and the share of the surface that moves. But
 * the whole fields steer everybody from afar. They are renewed within these seconds, at up to this many faces for each
 * agent and step.
 */
const RENEWAL_TIME = 6, MOST_FACES_PER_AGENT = 50;

export class Navigation implements Disposable {
  readonly plan: RoutePlan;
  readonly assignment: GoalAssignment;
  readonly table: RouteTable;
  /** By route, if anybody comes to rest at a goal. */
  readonly restingPlaces?: Table;
  /** If solids can shut or open a way, or agents have abilities. */
  readonly obstacles?: ObstacleTracker;
  /** Whether routes may be replaced during the run. */
  readonly changesRoutes: boolean;
  #navMesh: NavMesh;
  #queues: World["queues"];
  #agents: number;
  #deforms: boolean;
  #workers: RouteWorkers;
  #queue: RouteQueue;
  #refresher: RouteRefresher;
  #newRequests: RouteRequest[] = [];
  #hasNewRoutes = false;

  /** `positions` are those of the vertices at time 0, if the surface deforms. */
  constructor(device: GPUDevice, world: World, positions?: Float64Array) {
    const { scenario, navMesh } = world, plan = this.plan = planRoutes(world), { navLayers } = plan;
    this.#navMesh = navMesh;
    this.#queues = world.queues;
    this.#agents = plan.route.length;
    this.#deforms = positions !== undefined;
    this.assignment = new GoalAssignment(navMesh.graph, plan, scenario.step);
    this.table = new RouteTable(device, plan.parents, packPools(scenario, plan));
    if (anybodyRests(scenario)) {
      this.restingPlaces = new Table(device, RestingPlace, plan.parents.length);
      for (const { routes } of plan.classes) {
        for (const [goal, route] of routes) this.#describe(route, goal, world.goals[goal]);
      }
    }
    if (solidsOf(world, 0).length > 0 || (navLayers.hasAbilities && !this.#deforms)) {
      this.obstacles = new ObstacleTracker(world, navLayers);
    }
    const isMoving = this.#deforms || this.obstacles !== undefined || scenario.zones.some(({ isFixed }) => !isFixed);
    this.changesRoutes = isMoving || expectsOrders(scenario) ||
      plan.requests.some(({ heedsCrowd }) => heedsCrowd);

    const conditions = {
      pose: positions && { step: 0, positions: sharedArray(positions) },
      layers: this.obstacles?.layersAt(0, positions),
      zonesOn: scenario.zones.map((zone) => isOnAt(zone, 0)),
    };
    // A surface that moves, a link or a zone can bring any goal near at any time. And a route that is renewed must not
    // come in late.
    const requests = isMoving || scenario.zones.length + scenario.links.length > 0
      ? plan.requests.map((request) => ({ ...request, due: 0, job: () => ({ ...request.job(), conditions }) }))
      : plan.requests.filter(({ due }) => due < stepsIn(scenario.duration, scenario.step));
    this.#workers = new RouteWorkers({
      graph: navMesh.graph,
      layers: navLayers.fixed,
      zones: world.zones,
      links: world.links,
    });
    this.#queue = this.#startQueue(world, requests);
    this.#refresher = new RouteRefresher(
      requests,
      conditions,
      refreshBudget(this.#agents),
      this.#workers,
      this.table,
    );
  }

  #startQueue(world: World, requests: RouteRequest[]): RouteQueue {
    const sumOf = (value: (request: RouteRequest) => number): number =>
      requests.reduce((sum, one) => sum + value(one), 0);
    // `faces` overstates the size of a dear route.
    this.table.routeWords.reserve(
      sumOf(({ faces, isDear, isWhole }) => isDear ? 0 : isWhole ? faces : WORDS_PER_FACE * faces),
    );
    const isMuch = sumOf(({ due, faces }) => due <= 0 ? faces : 0) > MANY_FACES;
    if (isMuch) this.#workers.expectMuch();
    const startsCoarse = isMuch && !this.changesRoutes && isSparse(world);
    const scheduled = startsCoarse ? startCoarse(world, this.plan, requests, this.table) : requests;
    // Coarse routes are there to put the work off, so no budget may bring it forward.
    const budget = startsCoarse ? Infinity : Math.max(FEWEST_FACES_PER_STEP, FACES_PER_AGENT_STEP * this.#agents);
    const queue = new RouteQueue(scheduled, budget, this.#workers, this.table);
    if (isMuch) queue.start(0, HEAD_START);
    return queue;
  }

  #describe(route: number, goal: number, patch: Patch): void {
    // Those who stand in a line are told where to.
    if (!this.#queues[goal]) this.restingPlaces?.upload(restingPlaceOf(this.#navMesh.graph, goal, patch), route);
  }

  /** Whether other threads are hard at work on routes. */
  get isBusy(): boolean {
    return this.#workers.isBusy;
  }

  /** Routes that have been found again. */
  get refreshed(): number {
    return this.#refresher.count;
  }

  /** Finds what the steps up to `step` need, and starts on what those up to `ahead` need. */
  deliver(step: number, ahead: number, pause?: (share: number) => Promise<void>): Promise<void> {
    return this.#queue.deliver(step, ahead, pause);
  }

  /** Says before the first step what share of the faces can move. `step` is in seconds. */
  expectDeformation(movingShare: number, step: number): void {
    const refresher = this.#refresher, agents = this.#agents;
    const whole = refresher.requests.reduce((sum, { faces, isWhole }) => sum + (isWhole ? faces : 0), 0);
    refresher.budget = Math.max(FEWEST_RENEWED, agents / 10 * Math.sqrt(movingShare));
    refresher.leastForWhole = Math.min(whole * step / RENEWAL_TIME, MOST_FACES_PER_AGENT * agents);
  }

  /** Call before each step. It may submit the commands. `positions` is for a surface that moves. */
  async followObstacles(commands: Commands, steps: number, positions?: Float64Array): Promise<void> {
    if (await this.obstacles?.follow(commands, steps, this.#refresher, positions)) this.#hasNewRoutes = true;
  }

  /** Puts every route in line to be found again, on a surface that has deformed. */
  surfaceMoved(steps: number, positions: Float64Array): void {
    this.#refresher.distancesChanged({ pose: { step: steps, positions: sharedArray(positions) } });
  }

  /** Stores the routes that are due, and starts on more for the next `span` steps. It may submit the commands. */
  async refresh(commands: Commands, steps: number, span: number): Promise<void> {
    await this.#refresher.advance(steps, span, () => {
      commands.submit();
      // A deformation bends routes all the time, and agents may take their time to notice.
      this.#hasNewRoutes ||= this.obstacles !== undefined || !this.#deforms;
    });
  }

  /** Puts the routes that weigh congestion in line to be found again. See `Conditions` for the delays. */
  setDelays(delays: Float32Array): void {
    this.#refresher.delaysChanged(sharedArray(delays));
  }

  /** Finds the routes again for the zones that hold now. */
  async switchZones(zonesOn: boolean[], step: number): Promise<void> {
    await this.#refresher.renew({ zonesOn }, step);
    this.#hasNewRoutes = true;
  }

  /** Gives a group routes to a goal, numbered as in a recording. Call `findNewRoutes` before the next step. */
  requestGoal(group: AgentGroup, goal: number, patch: Patch, capacity?: number): void {
    for (const routingClass of this.plan.classes) {
      if (routingClass.routes.has(goal) || !routingClass.members.some((member) => member.group === group)) continue;
      this.#newRequests.push(
        requestRoute(this.#navMesh, this.plan, routingClass, goal, patch, { hasQueue: capacity !== undefined }),
      );
      this.#describe(routingClass.routes.get(goal)!, goal, patch);
    }
  }

  /** For a group with random goals that nobody was expected to join: routes to some of its members' goals, to draw from. */
  requestSpares(group: AgentGroup, faces: Uint32Array, patchOf: (goal: number) => Patch): void {
    const { plan } = this;
    if (plan.spares.some((spare) => spare.group === group)) return;
    for (const routingClass of plan.classes) {
      const { layer, members } = routingClass;
      const ids = members.find((member) => member.group === group)?.ids.filter((id) => plan.route[id] > 0) ?? [];
      const islandOf = (id: number): number => layer.island[nearestWalkableOf(this.#navMesh.graph, layer, faces[id])];
      for (const [island, some] of Map.groupBy(ids, islandOf)) {
        const goals = some.slice(0, MOST_SPARES).map((id) => plan.goalOfRoute[plan.route[id]]);
        plan.spares.push({ first: plan.goalOfRoute.length, count: goals.length, group, layer, island });
        this.#newRequests.push(
          ...goals.map((goal) =>
            requestRoute(this.#navMesh, plan, routingClass, goal, patchOf(goal), { hasQueue: false })
          ),
        );
      }
    }
  }

  async findNewRoutes(step: number): Promise<void> {
    if (this.#newRequests.length > 0) await this.#refresher.add(this.#newRequests.splice(0), step);
  }

  /** Whether routes were replaced since the last call, so that every agent has to read its own afresh. */
  takeChange(): boolean {
    const hasNewRoutes = this.#hasNewRoutes;
    this.#hasNewRoutes = false;
    return hasNewRoutes;
  }

  [Symbol.dispose](): void {
    this.#workers[Symbol.dispose]();
  }
}
