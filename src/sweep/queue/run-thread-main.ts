// The far side of a RunThread.
import { InputError } from "../../errors.ts";
import { findAdapter } from "../../host/deno/adapter.ts";
import type { AdapterKind } from "../../host/types.ts";
import { createRunner } from "../runner.ts";
import type { Reply, Request } from "./run-thread.ts";

let adapter: AdapterKind | undefined;
let runner: Awaited<ReturnType<typeof createRunner>> | undefined;
let stop = new AbortController();
let turn = Promise.resolve();

async function answer(request: Request, signal: AbortSignal): Promise<unknown> {
  if (request.kind === "run") return await runner!.run(request.run, signal);
  const old = runner;
  runner = undefined;
  await old?.[Symbol.asyncDispose]();
  if (request.kind === "start") await findAdapter(adapter = request.adapter);
  if (request.kind === "load") runner = await createRunner(request.pack, { adapter });
}

const failed = (error: unknown): Reply => ({
  failure: error instanceof Error ? error.message : String(error),
  ofInput: error instanceof InputError,
});

self.onmessage = ({ data }: MessageEvent<Request>) => {
  if (data.kind === "abort") return stop.abort();
  const { signal } = stop = new AbortController();
  turn = turn.then(() => answer(data, signal)).then((value): Reply => ({ value }), failed)
    .then((reply) => self.postMessage(reply));
};
