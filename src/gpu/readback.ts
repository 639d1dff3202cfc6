// Buffers that carry results to the host.
import { MachineError } from "../errors.ts";
import { host } from "../host/host.ts";
import { GPUBufferUsage } from "./flags.ts";

export function createStaging(device: GPUDevice, size: number): GPUBuffer {
  return device.createBuffer({ label: "staging", size, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
}

/** Waits for what was submitted, and lets `use` take the buffer's first bytes as words. They are gone when it ends. */
export async function readStaging<T>(
  staging: GPUBuffer,
  use: (take: (bytes?: number) => Uint32Array) => T | Promise<T>,
): Promise<T> {
  const range = await host.mapForReading(staging).catch((error: Error) => {
    throw new MachineError(`the adapter gave no results, so it was lost or ran out of memory: ${error.message}`);
  });
  try {
    return await use((bytes = staging.size) => new Uint32Array(range, 0, bytes / 4));
  } finally {
    staging.unmap();
  }
}

/** Submits a copy into a buffer of `size` bytes, and returns its words. */
export async function download(
  device: GPUDevice,
  size: number,
  copy: (encoder: GPUCommandEncoder, staging: GPUBuffer) => void,
): Promise<Uint32Array> {
  const staging = createStaging(device, size), encoder = device.createCommandEncoder();
  copy(encoder, staging);
  device.queue.submit([encoder.finish()]);
  try {
    return await readStaging(staging, (take) => take().slice());
  } finally {
    staging.destroy();
  }
}
