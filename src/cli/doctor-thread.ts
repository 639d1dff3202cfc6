// Tries the adapters of one driver, the system's or the embedded one, and posts each trial and then null. A thread
// settles on one driver for good, so each has its own.
import { tryAdapter } from "../commands/doctor.ts";
import { host } from "../host/host.ts";
import type { AdapterKind } from "../host/types.ts";

self.onmessage = async ({ data: kinds }: MessageEvent<AdapterKind[]>) => {
  const tried: string[] = [];
  for (const kind of kinds) {
    for (let adapter; (adapter = await host.findOtherAdapter!(tried, kind));) {
      tried.push(adapter.name);
      postMessage(await tryAdapter(adapter));
    }
  }
  postMessage(null);
};
