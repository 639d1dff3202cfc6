// How the program ends when it does not simply finish.
import { CommanderError } from "commander";
import { InputError, MachineError } from "../errors.ts";

export const ExitCode = { badInput: 2, machine: 3, interrupted: 130 };

class Interruption extends Error {}

/** Aborts at Ctrl+C, or when the process is told to end. A second one ends it without waiting. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => {
    if (controller.signal.aborted) Deno.exit(ExitCode.interrupted);
    // `deno task` passes on a signal that the terminal has already sent to us, so one press can come twice.
    setTimeout(() => controller.abort(new Interruption()), 50);
  };
  Deno.addSignalListener("SIGINT", interrupt);
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", interrupt);
  return controller.signal;
}

export function exitWith(error: unknown): never {
  // Commander has already printed its help or its complaint.
  if (error instanceof CommanderError) Deno.exit(error.exitCode === 0 ? 0 : ExitCode.badInput);
  if (error instanceof Interruption) {
    console.error("Interrupted.");
    Deno.exit(ExitCode.interrupted);
  }
  if (error instanceof InputError) {
    console.error(error.message);
    Deno.exit(ExitCode.badInput);
  }
  if (Deno.env.get("CROWDFOLD_TRACE")) console.error(error);
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof MachineError) console.error(`error: ${message}`);
  else if (/allocation failed|not enough memory/i.test(message)) console.error("error: this machine is out of memory");
  else console.error(`error: ${message}\n  This is a fault in Crowdfold. Set CROWDFOLD_TRACE=1 to see where.`);
  Deno.exit(ExitCode.machine);
}
