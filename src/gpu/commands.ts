// Gathers dispatches and copies into one submission.
import type { Kernel } from "./kernel.ts";
import type { Profiler } from "./profiler.ts";
import type { Uniforms } from "./uniforms.ts";

export class Commands {
  #encoder: GPUCommandEncoder;
  #uniforms = new Set<Uniforms>();
  #pass: GPUComputePassEncoder | undefined;

  constructor(readonly device: GPUDevice, readonly profiler?: Profiler) {
    this.#encoder = device.createCommandEncoder();
  }

  run(kernel: Kernel, count: number): void {
    // Only a whole pass can be timed.
    if (this.profiler) {
      this.#pass = this.encoder().beginComputePass({ timestampWrites: this.profiler.next(kernel.name) });
    }
    for (const uniforms of kernel.uniforms) this.#uniforms.add(uniforms);
    kernel.dispatch(this.#pass ??= this.#encoder.beginComputePass(), count);
  }

  /** For copies, which cannot be made during a pass. */
  encoder(): GPUCommandEncoder {
    this.#pass?.end();
    this.#pass = undefined;
    return this.#encoder;
  }

  /** More commands may follow. */
  submit(): void {
    for (const uniforms of this.#uniforms) uniforms.flush();
    this.#uniforms.clear();
    this.profiler?.resolve(this.encoder());
    this.device.queue.submit([this.encoder().finish()]);
    this.#encoder = this.device.createCommandEncoder();
  }
}
