// A crowd on the GPU, and the order of the passes that move it.
import { Commands } from "../gpu/commands.ts";
import type { Store } from "../gpu/store.ts";
import { streamKey } from "../math/random.ts";
import { createPasses, type Passes, type SceneTables } from "./passes.ts";
import type { CrowdSettings, Newcomer } from "./settings.ts";
import { createState, type CrowdState, seatAgents } from "./state.ts";

export class Crowd {
  readonly state: CrowdState;
  /** Steps that have been encoded. */
  steps = 0;
  /** The host may lower this to the number of agents in any frame that it has seen since the last `admit`. */
  mostPresent = 0;
  /** No seat from this one on has been used yet. */
  seatsUsed = 0;
  #slots = 1;
  #sorts = 0;
  #needsSort = false;
  #isRerouted = false;
  #seed: number;
  #passes: Passes;

  /** It starts empty. `legs` is for a crowd with plans: see plans.ts. */
  constructor(
    device: GPUDevice,
    stage: SceneTables,
    readonly seats: number,
    readonly settings: CrowdSettings,
    legs?: Uint32Array,
  ) {
    this.state = createState(device, seats, stage.surface.shapes.length, settings.links, legs);
    this.#passes = createPasses(device, stage, this.state, settings);
    this.#seed = streamKey(settings.seed, "step");
    this.#warmUp(device);
  }

  /**
   * Drivers finish compiling a kernel when it first runs. That belongs to the set-up, so each runs while the census is
   * still empty: twice, which leaves every table on the side that it was.
   */
  #warmUp(device: GPUDevice): void {
    const commands = new Commands(device);
    this.#setClock();
    this.#passes.prepare(commands, 0, 1);
    for (const pass of Object.values(this.#passes.kernels).flatMap((pass) => [pass, pass])) commands.run(pass, 1);
    commands.submit();
  }

  /** Adds agents. The crowd has to be freshly sorted, and `mostPresent` exact. */
  admit(count: number, agentAt: (i: number) => Newcomer): void {
    seatAgents(this.state, this.mostPresent, count, (i) => {
      const agent = agentAt(i);
      this.seatsUsed = Math.max(this.seatsUsed, agent.seat + 1);
      return agent;
    });
    this.#slots = Math.max(1, this.mostPresent += count);
    this.state.census.upload(Uint32Array.of(this.mostPresent, this.mostPresent));
    this.#needsSort = true;
  }

  /** `helms` has a Helm for each seat in use. They hold until the next call. */
  steer(helms: Uint32Array): void {
    this.#passes.helms!.upload(helms);
  }

  /** Makes every agent read its route afresh in the next step. */
  reroute(): void {
    this.#needsSort = this.#isRerouted = true;
  }

  step(commands: Commands): void {
    const { search, step } = this.#passes.kernels;
    if (this.#needsSort || this.steps % this.settings.stepsPerSort === 0) {
      this.sort(commands);
      commands.run(search, this.#slots);
      this.#needsSort = false;
    } else this.#setClock();
    this.#passes.prepare(commands, this.steps, this.#slots);
    commands.run(step, this.#slots);
    this.steps++;
  }

  /** Also brings the totals up to date. It spoils the links, so the next step sorts again. */
  sort(commands: Commands): void {
    const { count, blocks, enlist, move } = this.#passes.kernels;
    this.#sorts++;
    this.#setClock();
    commands.run(count, this.#slots);
    commands.run(blocks, this.state.blockCounts.length);
    for (const pass of [enlist, move]) commands.run(pass, this.#slots);
    this.#slots = Math.max(1, this.mostPresent);
    [this.#needsSort, this.#isRerouted] = [true, false];
  }

  /** The stores by seat that a capture holds, in order. A full one has all that the host needs to step in. */
  storesOf(isFull: boolean): Store[] {
    const { sightings, errands, totals, arrivals, plans } = this.state;
    return [sightings, errands, ...isFull ? [totals, arrivals, plans!.travels] : []];
  }

  captureSize(isFull: boolean, seats = this.seatsUsed): number {
    return this.storesOf(isFull).reduce((bytes, { layout }) => bytes + 4 * layout.stride * seats, 0);
  }

  capture(commands: Commands, staging: GPUBuffer, offset: number, isFull = false): void {
    if (isFull) this.sort(commands);
    if (this.seatsUsed === 0) return;
    const { buffer, layout } = this.state.sightings;
    commands.encoder().clearBuffer(buffer, 0, 4 * layout.stride * this.seatsUsed);
    this.#setClock();
    commands.run(this.#passes.kernels.capture, this.#slots);
    for (const { buffer, layout } of this.storesOf(isFull)) {
      const size = 4 * layout.stride * this.seatsUsed;
      commands.encoder().copyBufferToBuffer(buffer, 0, staging, offset, size);
      offset += size;
    }
  }

  #setClock(): void {
    this.state.clock.set({ step: this.steps, seed: this.#seed, sorts: this.#sorts, isRerouted: +this.#isRerouted });
  }
}
