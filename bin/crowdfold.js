#!/usr/bin/env node
// The command that npm installs. It runs the command line on the Deno that came with it, and ends as that does.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { linkInstall } from "./links.js";
import { permissionsFor } from "./permissions.js";

const MACHINE_FAULT = 3;

/** Deno takes the packages as npm laid them out, heeds no project's settings, and writes nothing into the install. */
const ISOLATION = ["--no-config", "--no-lock", "--node-modules-dir=manual", "--no-remote", "--no-prompt", "--quiet"];

/** V8 would let the young objects of each thread take 64 MB. Ours die young, so a tenth of that does. */
const MEMORY = "--v8-flags=--max-semi-space-size=3";

/** Windows sends Ctrl+C to Deno too, and can pass on a signal only by killing. */
const IS_WINDOWS = process.platform === "win32";
const SIGNALS = IS_WINDOWS ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

function fail(error) {
  console.error(`error: Crowdfold could not be started: ${error.message.split("\n")[0]}`);
  console.error("  Install it again, with --include=optional: Deno comes as an optional dependency.");
  process.exitCode = MACHINE_FAULT;
}

function launch(words) {
  // The binary itself, since the package's own wrapper passes on no signals. It is found in a read-only install too.
  const binary = createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  const { folder, release } = linkInstall();
  const args = ["run", ...ISOLATION, MEMORY, ...permissionsFor(words), join(folder, "src", "cli", "main.ts"), ...words];
  const deno = spawn(binary, args, { stdio: "inherit", env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" } });
  for (const signal of SIGNALS) process.on(signal, () => IS_WINDOWS || deno.kill(signal));
  deno.on("error", fail).on("close", (code, signal) => {
    release();
    process.exitCode ??= code ?? MACHINE_FAULT;
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

try {
  launch(process.argv.slice(2));
} catch (error) {
  fail(error);
}
