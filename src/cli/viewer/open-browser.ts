import { spawn } from "node:child_process";

/** Whether a window that we open would appear before the person who ran the command. */
export function hasDisplay(os: string, environment: Record<string, string | undefined>): boolean {
  if (os === "darwin" || os === "windows") return !environment.SSH_CONNECTION;
  return Boolean(environment.DISPLAY || environment.WAYLAND_DISPLAY);
}

/** Opens `url` in the user's browser, if we are on a terminal with a display. */
export function openBrowser(url: string): void {
  if (!Deno.stdout.isTerminal() || !hasDisplay(Deno.build.os, Deno.env.toObject())) return;
  const command = Deno.build.os === "darwin" ? "open" : Deno.build.os === "windows" ? "explorer" : "xdg-open";
  // Detached, so that Ctrl+C leaves the browser running. A failure does no harm, since the address is printed.
  spawn(command, [url], { detached: true, stdio: "ignore" }).on("error", () => {}).unref();
}
