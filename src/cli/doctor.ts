// `crowdfold doctor`: tries every adapter, and prints what a bug report needs.
import manifest from "../../package.json" with { type: "json" };
import type { Trial } from "../commands/doctor.ts";
import { MachineError } from "../errors.ts";
import type { AdapterKind } from "../host/types.ts";
import { rounded } from "../wording.ts";
import { printJson, printLine, printNote, printRows } from "./print.ts";

const VARIABLES = ["CROWDFOLD_ADAPTER", "DENO_WEBGPU_BACKEND"];

function tryAdapters(kinds: AdapterKind[], onTrial: (trial: Trial) => void): Promise<void> {
  const thread = new Worker(new URL("./doctor-thread.ts", import.meta.url), { type: "module" });
  return new Promise<void>((resolve) => {
    thread.onmessage = ({ data }) => data ? onTrial(data) : resolve();
    thread.onerror = (event) => {
      event.preventDefault();
      resolve(onTrial({ adapter: kinds.join(" or "), fault: event.message, speed: null, limits: {} }));
    };
    thread.postMessage(kinds);
  }).finally(() => thread.terminate());
}

function printTrial({ adapter, fault, speed, limits }: Trial): void {
  const pace = speed === null ? "" : `, ${rounded(speed / 1e6, 2)} million agent-steps a second`;
  printRows([["Adapter", adapter], ["", `${fault === null ? "works" : `FAILS: ${fault}`}${pace}`]]);
  if (fault !== null) printRows(Object.entries(limits).map(([name, value]) => ["", `${name} ${value}`]));
}

export async function runDoctor({ json }: { json?: boolean }): Promise<void> {
  const { os, arch } = Deno.build, adapters: Trial[] = [];
  const variables = VARIABLES.filter((name) => Deno.env.get(name)).map((name) => `${name}=${Deno.env.get(name)}`);
  const system = [`${os} ${Deno.osRelease()}`, arch, `${navigator.hardwareConcurrency} cores`, ...variables].join(", ");
  // Each line is printed at once, in case a driver ends the process.
  if (!json) printRows([["Crowdfold", `${manifest.version}, on Deno ${Deno.version.deno}`], ["System", system]]);
  const drivers: AdapterKind[][] = [
    ["gpu", "software"],
    ...os === "linux" && arch === "x86_64" ? [["embedded" as const]] : [],
  ];
  for (const kinds of drivers) {
    await tryAdapters(kinds, (trial) => {
      adapters.push(trial);
      if (!json) printTrial(trial);
    });
  }
  if (json) printJson({ version: manifest.version, deno: Deno.version.deno, system, adapters });
  else {
    printLine("");
    printNote(
      "If something fails, paste these lines into your bug report. --adapter chooses the kind that a run uses.",
    );
  }
  if (adapters.every(({ fault }) => fault !== null)) {
    throw new MachineError(adapters.length > 0 ? "no adapter works" : "no adapter was found");
  }
}
