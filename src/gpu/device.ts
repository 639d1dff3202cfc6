// A device for the length of one job. WebGPU reports its errors on the side; here they are thrown.
import { InputError, MachineError } from "../errors.ts";
import { host } from "../host/host.ts";
import type { Adapter, AdapterKind } from "../host/types.ts";

export interface Gpu extends AsyncDisposable {
  device: GPUDevice;
  kind: AdapterKind;
  name: string;
  /** Throws the first error that the device has met since the last check. */
  check(): Promise<void>;
  /** Any call may throw once the device is lost. Gives the loss in place of such an error, and any other as it is. */
  blame(error: unknown): Promise<unknown>;
}

/** Taken as high as the adapter allows. Kernels also work with WebGPU's defaults. */
const WELCOME_LIMITS = [
  "maxStorageTexturesPerShaderStage",
  "maxSampledTexturesPerShaderStage",
  "maxTextureArrayLayers",
] as const;

export interface GpuOptions {
  adapter?: string;
  defaultLimits?: boolean;
}

/**
 * Gives what `start` makes of the best adapter, whose device the caller then has to dispose of. If that adapter fails,
 * `onFailure` hears of it and the next is tried, of the same kind if one was asked for. With `only`, no other is tried.
 */
export async function startOnGpu<Result>(
  options: GpuOptions,
  start: (gpu: Gpu) => Promise<Result>,
  onFailure: (warning: string) => void,
  only?: Adapter,
): Promise<[Gpu, Result]> {
  const tried: string[] = [];
  for (let adapter = only ?? await host.findAdapter(options.adapter);;) {
    let gpu: Gpu | undefined;
    try {
      return [gpu = await openGpu(options, adapter), await start(gpu)];
    } catch (error) {
      const cause = await gpu?.blame(error) ?? error;
      await gpu?.[Symbol.asyncDispose]();
      tried.push(adapter.name);
      const next = cause instanceof MachineError && !only && await host.findOtherAdapter?.(tried, options.adapter);
      if (!next) throw cause;
      onFailure(`${(cause as Error).message}, so the run was made on ${next.name}`);
      adapter = next;
    }
  }
}

export async function openGpu(options: GpuOptions = {}, adapter?: Adapter): Promise<Gpu> {
  const { handle, kind, name } = adapter ?? await host.findAdapter(options.adapter);
  const device = await handle.requestDevice({
    requiredLimits: Object.fromEntries(options.defaultLimits ? [] : WELCOME_LIMITS.map((k) => [k, handle.limits[k]])),
    requiredFeatures: handle.features.has("timestamp-query") ? ["timestamp-query"] : [],
  }).catch((error: Error) => {
    throw new MachineError(`the adapter ${name} could not be opened: ${error.message}`);
  });
  let lost: GPUDeviceLostInfo | undefined;
  device.lost.then((info) => lost = info);
  const loss = (cause: unknown): MachineError =>
    new MachineError(`the adapter ${name} was lost: ${lost?.message || (cause as Error)?.message}`, { cause });
  const watch = (): void => {
    device.pushErrorScope("validation");
    device.pushErrorScope("internal");
    device.pushErrorScope("out-of-memory");
  };
  watch();
  return {
    device,
    kind,
    name,
    async check() {
      const pending = [device.popErrorScope(), device.popErrorScope(), device.popErrorScope()];
      watch();
      const [memory, internal, validation] = await Promise.all(pending).catch((error) => Promise.reject(loss(error)));
      if (lost) throw loss(lost);
      if (memory) throw new MachineError(`the adapter ${name} ran out of memory`);
      if (internal) throw new MachineError(`the driver of the adapter ${name} failed: ${internal.message}`);
      if (validation) throw new Error(`WebGPU refused a command: ${validation.message}`);
    },
    async blame(error) {
      if (error instanceof InputError || error instanceof MachineError) return error;
      // The news of a loss can come a turn after the call that met it.
      await new Promise((resolve) => setTimeout(resolve));
      return lost ? loss(error) : error;
    },
    async [Symbol.asyncDispose]() {
      await device.queue.onSubmittedWorkDone().catch(() => {});
      device.destroy();
    },
  };
}
