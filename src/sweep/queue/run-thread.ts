// Does runs on a thread of their own. Setting one up can take many seconds without a pause, and meanwhile the main
// thread has to renew its lock and hear an interrupt.
import { InputError, MachineError } from "../../errors.ts";
import type { AdapterKind } from "../../host/types.ts";
import type { RunResult, SweepRun } from "../types.ts";
import { briefly } from "./waiting.ts";

export type Request =
  | { kind: "start"; adapter?: AdapterKind }
  | { kind: "load"; pack: Uint8Array }
  | { kind: "run"; run: SweepRun }
  | { kind: "abort" }
  | { kind: "close" };

/** Each request but `abort` gets one, in order. */
export type Reply = { value: unknown } | { failure: string; ofInput: boolean };

export class RunThread {
  readonly #thread = new Worker(new URL("./run-thread-main.ts", import.meta.url), { type: "module" });
  readonly #waiting: PromiseWithResolvers<unknown>[] = [];
  #crash?: MachineError;

  constructor() {
    this.#thread.onmessage = ({ data }: MessageEvent<Reply>) => {
      const request = this.#waiting.shift();
      if ("value" in data) request?.resolve(data.value);
      else request?.reject(data.ofInput ? new InputError({ message: data.failure }) : new MachineError(data.failure));
    };
    this.#thread.onerror = (event) => {
      event.preventDefault();
      this.#crash = new MachineError(event.message);
      for (const request of this.#waiting.splice(0)) request.reject(this.#crash);
    };
  }

  /** Fails if this machine has no such adapter. */
  async start(adapter?: AdapterKind): Promise<void> {
    await this.#ask({ kind: "start", adapter });
  }

  /** Runs are of this pack from now on, and share what is prepared for them. */
  async load(pack: Uint8Array): Promise<void> {
    await this.#ask({ kind: "load", pack });
  }

  run(run: SweepRun): Promise<RunResult> {
    return this.#ask({ kind: "run", run }) as Promise<RunResult>;
  }

  /** Makes the run under way fail, as soon as it can hear. */
  abort(): void {
    this.#thread.postMessage({ kind: "abort" } satisfies Request);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.abort();
    await briefly(this.#ask({ kind: "close" }));
    this.#thread.terminate();
  }

  #ask(request: Request): Promise<unknown> {
    if (this.#crash) return Promise.reject(this.#crash);
    const reply = Promise.withResolvers<unknown>();
    this.#waiting.push(reply);
    this.#thread.postMessage(request);
    return reply.promise;
  }
}
