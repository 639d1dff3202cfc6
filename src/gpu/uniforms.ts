// A small record that changes from one dispatch to the next within one submission.
import { GPUBufferUsage } from "./flags.ts";
import type { Fields, Layout, Values } from "./layout.ts";

/** The largest alignment that WebGPU may ask of a dynamic offset. */
const SLOT_BYTES = 256;

export class Uniforms<F extends Fields = Fields> {
  readonly buffer: GPUBuffer;
  /** Where the latest values lie. */
  offset = 0;
  #words: Uint32Array<ArrayBuffer>;
  #used = 0;

  /** `set` may be called `capacity` times between two calls of `flush`. */
  constructor(readonly device: GPUDevice, readonly layout: Layout<F>, capacity: number) {
    this.#words = new Uint32Array(capacity * SLOT_BYTES / 4);
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    this.buffer = device.createBuffer({ label: layout.name, size: this.#words.byteLength, usage });
  }

  get isFull(): boolean {
    return this.#used * SLOT_BYTES === this.#words.byteLength;
  }

  /** The values for the dispatches that are encoded from now on. */
  set(values: Values<F>): void {
    this.offset = SLOT_BYTES * this.#used++;
    this.layout.write(this.#words, this.offset / 4 / this.layout.stride, values);
  }

  /** `Commands` calls this as it submits. */
  flush(): void {
    this.device.queue.writeBuffer(this.buffer, 0, this.#words.subarray(0, this.#used * SLOT_BYTES / 4));
    this.#used = 0;
  }
}
