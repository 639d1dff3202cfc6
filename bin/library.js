// What a Deno program gets for "crowdfold": mod.ts, by way of links if it lies under node_modules.
import { join } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { linkInstall } from "./links.js";

function importLinked() {
  const { folder, release } = linkInstall();
  // Modules and threads are loaded on demand, so the folder is needed to the end.
  process.on("exit", release);
  return import(pathToFileURL(join(folder, "mod.ts")).href);
}

export const {
  AgentState,
  createScenario,
  findRoutes,
  InputError,
  loadScenario,
  loadSurface,
  MachineError,
  openRecording,
  positionsOf,
  simulate,
  startRun,
} = await (import.meta.url.includes("/node_modules/") ? importLinked() : import("../mod.ts"));
