// QuickJS in WebAssembly: an interpreter with a memory of its own, which can reach only the functions that it is given.
import variant from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSSyncVariant,
  type VmCallResult,
} from "quickjs-emscripten-core";
import { host } from "../host/host.ts";
import { formatNumber } from "../wording.ts";
import { MAX_SECONDS, MAX_TEXT, MAX_WORK, MEMORY_BYTES, STACK_BYTES } from "./limits.ts";

/** QuickJS asks whether to go on after this many jumps and calls. */
const WORK_PER_POLL = 10_000;
const PAGE_BYTES = 65_536;

export interface Allowance {
  work: number;
  seconds: number;
}

/** The code in the sandbox failed. `trace` is its own stack, if it has one. */
export class Fault extends Error {
  constructor(message: string, readonly hint?: string, readonly trace = "") {
    super(message);
  }
}

const outOfStack = (trace?: string): Fault =>
  new Fault(
    "the script's calls or data are nested too deeply",
    "Look for a function that calls itself for ever.",
    trace,
  );
const outOfMemory = (trace?: string): Fault =>
  new Fault(`the script needs more than its ${MEMORY_BYTES / 2 ** 20} MiB of memory`, "Keep less data.", trace);

/** It holds nothing but memory, so it needs no closing. After a Fault it is of no more use. */
export class Sandbox {
  #work = 0;
  /** What a function of the host threw. The script must not catch that. */
  #failure?: { error: unknown };

  static async open(allowance: Allowance = { work: MAX_WORK, seconds: MAX_SECONDS }): Promise<Sandbox> {
    // The system hands out these pages only as they are used.
    const pages = MEMORY_BYTES / PAGE_BYTES, wasmMemory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const build = newVariant(variant as unknown as QuickJSSyncVariant, { wasmMemory });
    const runtime = (await newQuickJSWASMModuleFromVariant(build)).newRuntime({ maxStackSizeBytes: STACK_BYTES });
    return new Sandbox(runtime.newContext(), allowance);
  }

  private constructor(readonly context: QuickJSContext, readonly allowance: Allowance) {
    context.runtime.setInterruptHandler(() => (this.#work += WORK_PER_POLL) > allowance.work || !!this.#failure);
  }

  /** A function for the sandbox to call. Its arguments arrive as text. */
  expose(action: (...texts: string[]) => string | number): QuickJSHandle {
    const { context } = this;
    return context.newFunction("host", (...handles) => {
      if (this.#failure) return;
      try {
        return this.#handleOf(action(...handles.map((handle) => context.getString(handle))));
      } catch (error) {
        this.#failure = { error };
      }
    });
  }

  /** Runs a module, and returns its exports. */
  evaluate(code: string, name: string): QuickJSHandle {
    return this.#turn(() => this.context.evalCode(code, name, { type: "module" }));
  }

  /** Calls a method, and waits for its promise if it gives one. The caller disposes of the result. */
  invoke(object: QuickJSHandle, method: string, ...values: (QuickJSHandle | string | number)[]): QuickJSHandle {
    return this.#turn(() => {
      const handles = values.map((value) => typeof value === "object" ? value.dup() : this.#handleOf(value));
      const result = this.context.callMethod(object, method, handles);
      for (const handle of handles) handle.dispose();
      return result;
    });
  }

  #handleOf(value: string | number): QuickJSHandle {
    return typeof value === "string" ? this.context.newString(value) : this.context.newNumber(value);
  }

  #turn(start: () => VmCallResult<QuickJSHandle>): QuickJSHandle {
    const { seconds } = this.allowance;
    this.#work = 0;
    try {
      const result = host.runFor(seconds, () => this.#settle(start()));
      if (result) return result;
      throw new Fault(`the script ran for more than ${seconds} s without returning`, "Do less in one turn.");
    } catch (error) {
      if (error instanceof RangeError && /call stack/.test(error.message)) throw outOfStack();
      // The interpreter's glue does not check every allocation.
      throw error instanceof WebAssembly.RuntimeError ? outOfMemory() : error;
    }
  }

  #settle(result: VmCallResult<QuickJSHandle>): QuickJSHandle {
    const { context } = this, { runtime } = context;
    if (result.error) throw this.#faultOf(result.error);
    while (runtime.hasPendingJob() && !this.#isHalted) {
      const { error } = runtime.executePendingJobs(100);
      if (error) throw this.#faultOf(error);
    }
    const state = context.getPromiseState(result.value);
    if (state.type === "rejected") throw this.#faultOf(state.error);
    if (this.#isHalted) throw this.#faultOf(context.undefined);
    if (state.type === "pending") {
      throw new Fault(
        "the script waits for a promise that never settles",
        "To act later, check `sim.time` in `onTick`.",
      );
    }
    if (!state.notAPromise) result.value.dispose();
    return state.value;
  }

  get #isHalted(): boolean {
    return this.#work > this.allowance.work || !!this.#failure;
  }

  #faultOf(thrown: QuickJSHandle): unknown {
    if (this.#failure) return this.#failure.error;
    const { context } = this, isSpent = this.#isHalted;
    const isObject = context.typeof(thrown) === "object" && !context.sameValue(thrown, context.null);
    const [name, message, hint, trace] = ["name", "message", "hint", "stack"].map((key) => {
      const value = isObject ? context.getProp(thrown, key) : context.undefined;
      return context.typeof(value) === "string" ? context.getString(value).slice(0, MAX_TEXT) : undefined;
    });
    if (isSpent) {
      const message = `the script made more than ${
        formatNumber(this.allowance.work)
      } loops and calls without returning`;
      return new Fault(message, "Look for a loop that never ends. `sim.time` stands still during a turn.", trace);
    }
    if (message === "stack overflow") return outOfStack(trace);
    // With no room even for an error, QuickJS throws null.
    if (message === "out of memory" || context.sameValue(thrown, context.null)) return outOfMemory(trace);
    if (message === undefined) {
      const text = `the script threw ${JSON.stringify(context.dump(thrown))?.slice(0, 200)}`;
      return new Fault(text, "Throw `new Error(…)`, which knows its line.");
    }
    const isHostName = /^'?(Deno|process|require|fetch|setTimeout|setInterval|Worker|WebSocket)'? is not defined/;
    const advice = isHostName.test(message) ? "A script has no files, network, environment or timers." : hint;
    return new Fault(name && name !== "Error" ? `${name}: ${message}` : message, advice, trace);
  }
}
