// Ctrl+C, and being told to end. Until one of these functions is called, either ends the process at once.
export class Interruption extends Error {}

const SIGNALS: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];

/** `deno task` passes on a signal that the terminal has already sent to us, so one press can come twice. */
const ECHO_MS = 500;

export const INTERRUPTED = 130;

/**
 * Calls `listener` in place of ending. It cannot be called during synchronous work, so listen no longer than needed.
 */
export function onInterrupt(listener: () => void): Disposable {
  for (const signal of SIGNALS) Deno.addSignalListener(signal, listener);
  return { [Symbol.dispose]: () => SIGNALS.forEach((signal) => Deno.removeSignalListener(signal, listener)) };
}

/** From now on an interrupt aborts `controller`, and a second one ends the process without waiting. */
export function abortOnInterrupt(controller: AbortController): void {
  let first: number | undefined;
  onInterrupt(() => {
    first ??= performance.now();
    if (performance.now() - first > ECHO_MS) Deno.exit(INTERRUPTED);
    controller.abort(new Interruption("Interrupted."));
  });
}
