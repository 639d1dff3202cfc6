// `crowdfold check`: does all that `sim` does before the first step, and reports what is wrong.
import { checkCustom } from "../crowd/steering/custom/check.ts";
import { describeProblem } from "../errors.ts";
import { openGpu } from "../gpu/device.ts";
import { faceCount } from "../mesh/surface.ts";
import { findUnreachable } from "../navigation/reach.ts";
import { prepareWorld } from "../simulation/prepare.ts";
import { loadScenarioArgument, type SetOptions } from "./inputs.ts";
import { counted, printJson, printLine, printWarnings } from "./print.ts";

export async function runCheck(path: string, options: SetOptions & { json?: boolean }): Promise<void> {
  const scenario = await loadScenarioArgument(path, options);
  if (scenario.script !== undefined) await (await import("../script/program.ts")).loadProgram(scenario);
  const world = await prepareWorld(scenario), agents = world.population.params.radius.length;
  if (world.scenario.avoidance.method === "custom") {
    await using gpu = await openGpu();
    await checkCustom(gpu.device, world.scenario);
  }
  const warnings = [...world.findings.warnings, ...findUnreachable(world)].map(describeProblem);
  printWarnings(warnings);
  if (options.json) return printJson({ agents, warnings });
  const surface = counted(faceCount(world.navMesh.graph), "triangle");
  printLine(`${path} is ready to run: ${counted(agents, "agent")} on ${surface}.`);
}
