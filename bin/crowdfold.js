#!/usr/bin/env node
// The command that npm installs. It runs the command line on the Deno that came with it, and ends as that does.
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { launch, MACHINE_FAULT } from "./launch.js";
import { linkInstall } from "./links.js";

/** Deno takes the packages as npm laid them out, heeds no project's settings, and writes nothing into the install. */
const ISOLATION = ["--no-config", "--no-lock", "--node-modules-dir=manual", "--no-remote", "--quiet"];

function fail(error) {
  console.error(`error: Crowdfold could not be started: ${error.message.split("\n")[0]}`);
  console.error("  Install it again, with --include=optional: Deno comes as an optional dependency.");
  process.exitCode = MACHINE_FAULT;
}

try {
  // The binary itself, since the package's own wrapper passes on no signals. It is found in a read-only install too.
  const binary = createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  const { folder, release } = linkInstall();
  launch(binary, ISOLATION, join(folder, "src", "cli", "main.ts"), process.argv.slice(2)).on("error", fail).on(
    "close",
    release,
  );
} catch (error) {
  fail(error);
}
