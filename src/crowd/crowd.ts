// A crowd on the GPU, and the order of the passes that move it.
import { Commands } from "../gpu/commands.ts";
import { streamKey } from "../math/random.ts";
import { createPasses, type Passes, type Stage } from "./passes.ts";
import type { Agents, CrowdSettings } from "./settings.ts";
import { createState, type CrowdState } from "./state.ts";

export class Crowd {
  readonly state: CrowdState;
  /** Steps that have been encoded. */
  steps = 0;
  /** The host may lower this to the number of agents in any frame that it has seen. */
  mostPresent: number;
  #slots: number;
  #sorts = 0;
  #seed: number;
  #passes: Passes;

  constructor(device: GPUDevice, stage: Stage, agents: Agents, readonly settings: CrowdSettings) {
    this.state = createState(device, agents, stage.surface.shapes.length, settings.links);
    this.#passes = createPasses(device, stage, this.state, settings);
    this.#slots = this.mostPresent = agents.face.length;
    this.#seed = streamKey(settings.seed, "step");
    this.#warmUp(device);
    this.state.census.upload(Uint32Array.of(this.#slots, this.#slots));
  }

  /**
   * Drivers finish compiling a kernel when it first runs. That belongs to the set-up, so each runs while the census is
   * still empty: twice, which leaves every table on the side that it was.
   */
  #warmUp(device: GPUDevice): void {
    const commands = new Commands(device);
    this.#setClock();
    for (const pass of Object.values(this.#passes).flatMap((pass) => [pass, pass])) commands.run(pass, 1);
    commands.submit();
  }

  step(commands: Commands): void {
    if (this.steps % this.settings.stepsPerSort === 0) {
      this.sort(commands);
      commands.run(this.#passes.search, this.#slots);
    } else this.#setClock();
    commands.run(this.#passes.step, this.#slots);
    this.steps++;
  }

  /** Also brings the totals up to date. It spoils the links, so outside `step` it is only for the end of a run. */
  sort(commands: Commands): void {
    const { count, blocks, enlist, move } = this.#passes;
    this.#sorts++;
    this.#setClock();
    commands.run(count, this.#slots);
    commands.run(blocks, this.state.blockCounts.length);
    for (const pass of [enlist, move]) commands.run(pass, this.#slots);
    this.#slots = Math.max(1, this.mostPresent);
  }

  /** Bytes that `capture` writes: the Sighting of every agent, and then the Errand of every agent. */
  get captureSize(): number {
    return this.state.sightings.buffer.size + this.state.errands.buffer.size;
  }

  capture(commands: Commands, staging: GPUBuffer, offset: number): void {
    const { sightings: { buffer: sightings }, errands: { buffer: errands } } = this.state;
    commands.encoder().clearBuffer(sightings);
    this.#setClock();
    commands.run(this.#passes.capture, this.#slots);
    commands.encoder().copyBufferToBuffer(sightings, 0, staging, offset, sightings.size);
    commands.encoder().copyBufferToBuffer(errands, 0, staging, offset + sightings.size, errands.size);
  }

  #setClock(): void {
    this.state.clock.set({ step: this.steps, seed: this.#seed, sorts: this.#sorts });
  }
}
