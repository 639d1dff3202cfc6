// Times each kernel on the adapter's own clock.
import { MachineError } from "../errors.ts";
import { GPUBufferUsage } from "./flags.ts";
import { createStaging, readStaging } from "./readback.ts";

/** The most that WebGPU allows in a set. A pass takes two. */
const QUERIES = 4096;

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
        names.forEach((name, i) => totals[name] = (totals[name] ?? 0) + Number(times[2 * i + 1] - times[2 * i]) / 1e6);
      })
    ));
    return totals;
  }
}
