// How the program ends when it does not simply finish.
import { CommanderError } from "commander";
import { InputError, MachineError } from "../errors.ts";
import { INTERRUPTED, Interruption } from "./interrupt.ts";
import { printNote } from "./print.ts";

/** bin/launch.js asks for another code than 1, and says why. */
const FAILED = Number(Deno.env.get("CROWDFOLD_FAILURE_CODE") ?? 1);

export const ExitCode = { failed: FAILED, badInput: 2, machine: 3, interrupted: INTERRUPTED };

export function exitWith(error: unknown): never {
  // Commander has already printed its help or its complaint.
  if (error instanceof CommanderError) Deno.exit(error.exitCode === 0 ? 0 : ExitCode.badInput);
  if (Deno.env.get("CROWDFOLD_TRACE") && error instanceof Error) printNote(Deno.inspect(error));
  const [code, text] = explainFailure(error);
  printNote(text);
  Deno.exit(code);
}

/** An error that nothing awaits would otherwise end the program with a stack trace, and with exit code 1. */
export function exitOnStrayErrors(): void {
  addEventListener("error", (event) => exitWith(event.error));
  addEventListener("unhandledrejection", (event) => exitWith(event.reason));
}

export function explainFailure(error: unknown): [code: number, text: string] {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Interruption) return [ExitCode.interrupted, message];
  if (error instanceof InputError) return [ExitCode.badInput, message];
  if (error instanceof MachineError) return [ExitCode.machine, `error: ${message}`];
  if (/allocation failed|not enough memory/i.test(message)) {
    return [ExitCode.machine, "error: this machine is out of memory"];
  }
  return [ExitCode.machine, `error: ${message}\n  This is a fault in Crowdfold. Set CROWDFOLD_TRACE=1 to see where.`];
}
