/**
 * Crowdfold as a library: load a scenario, run it, and read what it recorded.
 *
 * ```ts
 * import { loadScenario, positionsOf, simulate } from "./mod.ts";
 *
 * const summary = await simulate(await loadScenario("scenarios/planet.yaml"), {
 *   output: "planet.crowd",
 *   onFrame: (frame, header) => console.log(frame.time, positionsOf(frame, header).subarray(0, 3)),
 * });
 * console.log(summary.arrived);
 * ```
 *
 * @module
 */

// What is thrown. An `InputError` blames the input, and lists each `Problem` with its place. A `MachineError` blames
// the machine.
export { InputError, MachineError, type Problem } from "./src/errors.ts";

// `loadScenario` reads and checks a scenario or a pack. `LoadOptions` has overrides, as for `--set`.
export { type LoadOptions, loadScenario } from "./src/scenario/load.ts";
export type { Scenario } from "./src/scenario/types.ts";

// `createScenario` checks a `ScenarioObject`, which has the keys of a file, and may have its mesh as arrays.
export { createScenario, type ScenarioObject } from "./src/scenario/create.ts";

// `simulate` runs a `Scenario`, and returns the `Summary` that `sim --json` prints. `SimulateOptions` has the file to
// write, an abort signal, and callbacks for frames and for `Progress`. `startRun` gives a `Run` to step yourself.
export { type Run, simulate, type SimulateOptions, startRun } from "./src/simulation/simulate.ts";
export type { Progress } from "./src/progress.ts";
export type { Summary } from "./src/recording/summary.ts";

// `openRecording` opens a file as a `Recording`, which is to be closed. Its `RecordingHeader` has the surface and the
// agents, and a `StopReason` says why a run has no summary. A `Frame` has each agent's `AgentState`, and `positionsOf`
// gives their feet in metres.
export { openRecordingFile as openRecording, type RecordingFile as Recording } from "./src/recording/file.ts";
export { AgentState, type Frame, type RecordingHeader, type StopReason } from "./src/recording/types.ts";
export { positionsOf } from "./src/recording/positions.ts";

// Without a run or a GPU: `loadSurface` gives what agents would walk on. `findRoutes` takes a goal and starts in
// `FindRoutesOptions`, and returns `FoundRoutes`, with a `Route` for each start.
export { loadSurface } from "./src/world/surface/build.ts";
export { findRoutes, type FindRoutesOptions, type FoundRoutes, type Route } from "./src/commands/route/route.ts";

// For a scenario's `script`: its default export is a `Script`, whose hooks are given a `Sim`. A `Run` has one too. It lists each `Agent`.
export type { Agent, Script, Sim } from "./script.d.ts";
