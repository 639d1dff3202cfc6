// Runs the command line in a Deno of its own, with the permissions that it needs, and ends as that does.
import { spawn } from "node:child_process";
import process from "node:process";
import { permissionsFor } from "./permissions.js";

export const MACHINE_FAULT = 3;

/**
 * When a device is lost, Deno panics with exit code 1, which for us means a whole run that missed its `expect`. So under
 * a launcher the command line says that with another code, and a 1 from it is a crash.
 */
const FAILED = 1, FAILED_UNDER_A_LAUNCHER = 10;
const CRASHES = ["SIGABRT", "SIGBUS", "SIGILL", "SIGSEGV", "SIGTRAP"];

/** V8 would let the young objects of each thread take 64 MB. Ours die young, so a tenth of that does. */
export const MEMORY = "--v8-flags=--max-semi-space-size=3";

/** Windows sends Ctrl+C to Deno too, and can pass on a signal only by killing. */
const IS_WINDOWS = process.platform === "win32";
const SIGNALS = IS_WINDOWS ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

/** `flags` are for Deno, and `words` for the command line in `main`. Gives the child process. */
export function launch(binary, flags, main, words) {
  const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1", CROWDFOLD_FAILURE_CODE: `${FAILED_UNDER_A_LAUNCHER}` };
  const deno = spawn(binary, ["run", "--no-prompt", ...flags, MEMORY, ...permissionsFor(words), main, ...words], {
    stdio: "inherit",
    env,
  });
  // Not by `deno.kill`: a launcher on Deno would then be told of that signal, however the child ended.
  const isRunning = () => deno.exitCode === null && deno.signalCode === null;
  for (const signal of SIGNALS) process.on(signal, () => !IS_WINDOWS && isRunning() && process.kill(deno.pid, signal));
  return deno.on("close", (code, signal) => {
    const hasCrashed = code === FAILED || CRASHES.includes(signal);
    if (hasCrashed) {
      console.error("error: Deno or a driver has crashed, most often because the adapter was lost");
      console.error(
        "  A recording keeps the frames up to its last whole chunk. `crowdfold doctor` tries each adapter.",
      );
    }
    process.exitCode ??= hasCrashed ? MACHINE_FAULT : code === FAILED_UNDER_A_LAUNCHER ? FAILED : code ?? MACHINE_FAULT;
    // After the other listeners, which clean up.
    if (signal && !hasCrashed) queueMicrotask(() => process.removeAllListeners(signal).kill(process.pid, signal));
  });
}
