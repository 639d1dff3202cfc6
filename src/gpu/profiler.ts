// Times each kernel on the adapter's own clock.
import { MachineError } from "../errors.ts";
import { GPUBufferUsage } from "./flags.ts";
import { createStaging, readStaging } from "./readback.ts";

/** The most that WebGPU allows in a set. A pass takes two. */
const QUERIES = 4096;
/** Long beside the millisecond or so that a submission takes to start. */
const CALIBRATION_MS = 300;

export class Profiler {
  #queries: GPUQuerySet;
  #resolved: GPUBuffer;
  #names: string[] = [];
  #submitted: { names: string[]; staging: GPUBuffer }[] = [];

  constructor(readonly device: GPUDevice) {
    if (!device.features.has("timestamp-query")) throw new MachineError("this adapter has no timer to profile with");
    this.#queries = device.createQuerySet({ type: "timestamp", count: QUERIES });
    const usage = GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC;
    this.#resolved = device.createBuffer({ size: 8 * QUERIES, usage });
  }

  next(name: string): GPUComputePassTimestampWrites {
    const end = 2 * this.#names.push(name) - 1;
    return { querySet: this.#queries, beginningOfPassWriteIndex: end - 1, endOfPassWriteIndex: end };
  }

  /** Call once at the end of each submission. */
  resolve(encoder: GPUCommandEncoder): void {
    if (this.#names.length === 0) return;
    const names = this.#names.splice(0), staging = createStaging(this.device, 16 * names.length);
    encoder.resolveQuerySet(this.#queries, 0, 2 * names.length, this.#resolved, 0);
    encoder.copyBufferToBuffer(this.#resolved, 0, staging, 0, staging.size);
    this.#submitted.push({ names, staging });
  }

  /** Milliseconds in all, by kernel. */
  async totals(): Promise<Record<string, number>> {
    const totals: Record<string, number> = {};
    await Promise.all(this.#submitted.map(({ names, staging }) =>
      readStaging(staging, (take) => {
        const times = new BigInt64Array(take().buffer);
        names.forEach((name, i) => totals[name] = (totals[name] ?? 0) + Number(times[2 * i + 1] - times[2 * i]));
      })
    ));
    const ticksPerMs = await this.#calibrate();
    return Object.fromEntries(Object.entries(totals).map(([name, ticks]) => [name, ticks / ticksPerMs]));
  }

  /** Deno gives the adapter's own ticks, and does not say how long one is. So we read its clock and ours, twice. */
  async #calibrate(): Promise<number> {
    const [firstMs, firstTick] = await this.#readClocks();
    await new Promise((resume) => setTimeout(resume, CALIBRATION_MS));
    const [lastMs, lastTick] = await this.#readClocks();
    return Number(lastTick - firstTick) / (lastMs - firstMs);
  }

  async #readClocks(): Promise<[ms: number, tick: bigint]> {
    const encoder = this.device.createCommandEncoder();
    encoder.beginComputePass({ timestampWrites: this.next("clock") }).end();
    this.resolve(encoder);
    const commands = encoder.finish(), ms = performance.now();
    this.device.queue.submit([commands]);
    return [ms, await readStaging(this.#submitted.pop()!.staging, (take) => new BigInt64Array(take().buffer)[0])];
  }
}
