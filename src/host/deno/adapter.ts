// Chooses what runs the kernels: a real GPU, or else the system's software driver, or else the embedded one.
import { tmpdir } from "node:os";
import { InputError, MachineError } from "../../errors.ts";
import { listWords, quote } from "../../wording.ts";
import { type Adapter, ADAPTER_KINDS, type AdapterKind } from "../types.ts";

/** Whether this process uses the embedded driver. The first request settles it for good. */
let usesEmbedded: Promise<boolean> | undefined;

/** WebGPU lists no adapters. These requests, best first, find all that it will give. */
const REQUESTS: GPURequestAdapterOptions[] = [
  { powerPreference: "high-performance" },
  { powerPreference: "low-power" },
  { forceFallbackAdapter: true },
];

/**
 * Each system's own. On Vulkan, Deno may refuse a large table although a discrete GPU has room for it, and OpenGL lacks
 * texture features that we use.
 */
const BACK_ENDS: Record<string, string> = { linux: "vulkan", windows: "dx12", darwin: "metal" };

const kindOf = (wanted?: string): AdapterKind | undefined =>
  checkKind(wanted ?? (Deno.env.get("CROWDFOLD_ADAPTER") || undefined));

/** Without `wanted`, the variable CROWDFOLD_ADAPTER chooses, and without that the best there is. */
export async function findAdapter(wanted?: string): Promise<Adapter> {
  const kind = kindOf(wanted), adapter = await findOtherAdapter([], kind);
  if (adapter) return adapter;
  const advice = kind ? ". Leave the choice of adapter open, to use the best that there is" : "";
  throw new MachineError(`no ${kind === "gpu" ? "GPU" : `${kind ?? "WebGPU"} adapter`} was found${advice}`);
}

export async function findOtherAdapter(tried: string[], wanted?: string): Promise<Adapter | undefined> {
  const kind = kindOf(wanted), embedded = await (usesEmbedded ??= chooseDriver(kind));
  if (kind && embedded !== (kind === "embedded")) {
    throw new MachineError(`this process already uses another driver, so it cannot change to the ${kind} adapter`);
  }
  for (const request of REQUESTS) {
    const handle = await navigator.gpu?.requestAdapter(request);
    const name = handle?.info.description || handle?.info.device || "unnamed";
    const isSoftware = handle?.info.isFallbackAdapter || /llvmpipe|swiftshader|basic render/i.test(name);
    const found = embedded ? "embedded" : isSoftware ? "software" : "gpu";
    if (handle && found === (kind ?? found) && !tried.includes(name)) return { handle, kind: found, name };
  }
}

function checkKind(kind: string | undefined): AdapterKind | undefined {
  if (kind === undefined || ADAPTER_KINDS.includes(kind as AdapterKind)) return kind as AdapterKind | undefined;
  const hint = `Use ${listWords([...ADAPTER_KINDS], "or")}.`;
  throw new InputError({ message: `there is no adapter called ${quote(kind)}`, hint });
}

async function chooseDriver(kind: AdapterKind | undefined): Promise<boolean> {
  const isLinux = Deno.build.os === "linux";
  // Mesa complains when this is unset.
  if (isLinux && !Deno.env.get("XDG_RUNTIME_DIR")) Deno.env.set("XDG_RUNTIME_DIR", tmpdir());
  const backEnd = Deno.env.get("DENO_WEBGPU_BACKEND") || BACK_ENDS[Deno.build.os];
  if (backEnd) Deno.env.set("DENO_WEBGPU_BACKEND", backEnd);
  if (kind ? kind !== "embedded" : !isLinux || await systemHasAdapter()) return false;
  await (await import("./embedded.ts")).useEmbeddedDriver();
  return true;
}

function systemHasAdapter(): Promise<boolean> {
  const worker = new Worker(new URL("./probe.ts", import.meta.url), { type: "module" });
  return new Promise<boolean>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => (event.preventDefault(), resolve(false));
  }).finally(() => worker.terminate());
}

export async function adapterLike(described: string | null): Promise<AdapterKind | undefined> {
  if (Deno.env.get("CROWDFOLD_ADAPTER")) return undefined;
  if (described?.endsWith("(embedded)") && Deno.build.os === "linux" && Deno.build.arch === "x86_64") return "embedded";
  // The best is asked for first, as that settles the driver in a way that is sure to leave some adapter.
  if (!described?.endsWith("(software)") || (await findAdapter()).kind !== "gpu") return undefined;
  return await findAdapter("software").then(({ kind }) => kind, () => undefined);
}
