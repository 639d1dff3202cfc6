// A crowd on the GPU, and the order of the passes that move it.
import type { ChartRefresher } from "../charts/refresh.ts";
import { Commands } from "../gpu/commands.ts";
import type { Store } from "../gpu/store.ts";
import { streamKey } from "../math/random.ts";
import type { Override } from "./influences.ts";
import { createPasses, type Passes } from "./passes.ts";
import type { SceneTables } from "./scene.ts";
import type { CrowdSettings, NewAgent } from "./settings.ts";
import { createState, type CrowdState, goalCountersOf, uploadAgents } from "./state.ts";

/** Seconds of walking for which charts are made ahead, where they follow the crowd. */
const CHARTED_TIME = 0.3;

export class Crowd {
  readonly state: CrowdState;
  /** Steps that have been encoded. */
  steps = 0;
  /** The host may lower this to the number of agents in any frame that it has seen since the last `admit`. */
  mostPresent = 0;
  /** No index from this one on has been used yet. */
  indicesUsed = 0;
  #sortedCount = 1;
  #sorts = 0;
  #chartedAt = 0;
  /** The step before which it was last sorted, and whether anything has happened since that calls for another sort. */
  #sortedAt = -1;
  #needsSort = false;
  #isRerouted = false;
  #seed: number;
  #passes: Passes;

  /** It starts empty. `legs` is for a crowd whose agents have a Journey each, or may need one since it `takesOrders`. */
  constructor(
    readonly device: GPUDevice,
    public scene: SceneTables,
    readonly capacity: number,
    readonly settings: CrowdSettings,
    legs?: Uint32Array,
    takesOrders = false,
  ) {
    this.state = createState(
      device,
      capacity,
      scene.surface.shapes.length,
      settings.links,
      goalCountersOf(scene.resting),
      legs,
      takesOrders,
    );
    this.#passes = createPasses(device, scene, this.state, settings);
    this.#seed = streamKey(settings.seed, "step");
    this.#warmUp(device);
  }

  /**
   * Drivers finish compiling a kernel when it first runs. That belongs to the set-up, so each runs while the crowd is
   * still empty: twice, which leaves every table on the side that it was.
   */
  #warmUp(device: GPUDevice): void {
    const commands = new Commands(device);
    this.#setClock();
    this.#passes.obstacles?.run(commands, 0, 1);
    this.#passes.searchSpace?.(commands, 1);
    if (this.#passes.influences) commands.run(this.#passes.influences.kernel, 1);
    for (const pass of Object.values(this.#passes.kernels).flatMap((pass) => [pass, pass])) commands.run(pass, 1);
    commands.submit();
  }

  /** Adds agents. The crowd has to be freshly sorted, and `mostPresent` exact. */
  admit(count: number, agentAt: (i: number) => NewAgent): void {
    const faces = new Uint32Array(count);
    uploadAgents(this.state, this.mostPresent, count, (i) => {
      const agent = agentAt(i);
      faces[i] = agent.point.face;
      this.indicesUsed = Math.max(this.indicesUsed, agent.agentIndex + 1);
      return agent;
    });
    this.#cover(faces);
    this.#sortedCount = Math.max(1, this.mostPresent += count);
    this.state.agentCounts.upload(Uint32Array.of(this.mostPresent, this.mostPresent));
    this.#needsSort = true;
  }

  /** The step up to which nobody can come to a chart that has not been made. */
  get chartedUntil(): number {
    return this.scene.charts.isComplete ? Infinity : this.#chartedAt + this.#stepsAhead;
  }

  /** Makes charts round those who were on these faces at a step. Not while commands wait to be submitted. */
  chartAround(faces: Iterable<number>, step: number): void {
    this.#cover(faces);
    this.#chartedAt = step;
  }

  get #stepsAhead(): number {
    return Math.ceil(CHARTED_TIME / this.settings.step);
  }

  #cover(faces: Iterable<number>): void {
    this.scene.charts.cover(faces, this.#stepsAhead * this.settings.step * this.settings.topSpeed);
  }

  /**
   * Compiles into the step all that orders need. That waits for the first order, so that a run with none is the very run
   * that takes none, and as quick.
   */
  prepareForOrders(): void {
    const { hasJourneys, hasOverrides, reroutes } = this.scene;
    if (hasJourneys && hasOverrides && reroutes) return;
    this.scene = { ...this.scene, hasJourneys: true, hasOverrides: true, reroutes: true };
    this.#passes = createPasses(this.device, this.scene, this.state, this.settings);
  }

  /** By index. They hold until the next call. */
  override(overrides: Iterable<[number, Override]>): void {
    if (!this.scene.hasOverrides) this.prepareForOrders();
    this.#passes.influences!.override(overrides, this.indicesUsed);
  }

  /** Makes every agent read its route afresh in the next step. */
  reroute(): void {
    this.#needsSort = this.#isRerouted = true;
  }

  /** Makes the next step begin with a sort. */
  sortNext(): void {
    this.#needsSort = true;
  }

  /** The GPU passes of one step, in order. `charts` is for a surface that deforms. */
  step(commands: Commands, charts?: ChartRefresher): void {
    const { kernels: { search, step }, measureGoals, obstacles, influences, searchSpace } = this.#passes;
    const isDue = this.steps % this.settings.stepsPerSort === 0 && this.#sortedAt !== this.steps;
    if (this.#needsSort || isDue) this.sort(commands);
    if (this.#sortedAt === this.steps) {
      charts?.refresh(commands, this.#sorts, this.#sortedCount);
      this.#setClock();
      commands.run(search, this.#sortedCount);
      measureGoals?.(commands, this.#sortedCount);
    } else this.#setClock();
    obstacles?.run(commands, this.steps, this.#sortedCount);
    searchSpace?.(commands, this.#sortedCount);
    if (influences) commands.run(influences.kernel, this.#sortedCount);
    commands.run(step, this.#sortedCount);
    this.steps++;
  }

  /** Also brings the totals up to date. It spoils the links, so the next step searches again. */
  sort(commands: Commands): void {
    const { count, blocks, list, move } = this.#passes.kernels;
    this.#sorts++;
    this.#setClock();
    commands.run(count, this.#sortedCount);
    commands.run(blocks, this.state.blockCounts.length);
    for (const pass of [list, move]) commands.run(pass, this.#sortedCount);
    this.#sortedCount = Math.max(1, this.mostPresent);
    [this.#sortedAt, this.#needsSort, this.#isRerouted] = [this.steps, false, false];
  }

  /** The stores by index that a capture holds, in order. A full one has all that the host needs to step in. */
  storesOf(isFull: boolean): Store[] {
    const { capturedAgents, capturedRoutes, capturedVelocities, totals, arrivals, journeys } = this.state;
    return [
      capturedAgents,
      capturedRoutes,
      ...capturedVelocities ? [capturedVelocities] : [],
      ...isFull ? [totals, arrivals, journeys!] : [],
    ];
  }

  captureSize(isFull: boolean, capacity = this.indicesUsed): number {
    return this.storesOf(isFull).reduce((bytes, { layout }) => bytes + 4 * layout.stride * capacity, 0);
  }

  capture(commands: Commands, staging: GPUBuffer, offset: number, isFull = false): void {
    if (isFull) this.sort(commands);
    if (this.indicesUsed === 0) return;
    const { buffer, layout } = this.state.capturedAgents;
    commands.encoder().clearBuffer(buffer, 0, 4 * layout.stride * this.indicesUsed);
    this.#setClock();
    commands.run(this.#passes.kernels.capture, this.#sortedCount);
    for (const { buffer, layout } of this.storesOf(isFull)) {
      const size = 4 * layout.stride * this.indicesUsed;
      commands.encoder().copyBufferToBuffer(buffer, 0, staging, offset, size);
      offset += size;
    }
  }

  #setClock(): void {
    this.state.clock.set({ step: this.steps, seed: this.#seed, sorts: this.#sorts, isRerouted: +this.#isRerouted });
  }
}
