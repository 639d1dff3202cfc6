// `crowdfold check`: does all that `sim` does before it needs a GPU, and reports what is wrong.
import { describeProblem } from "../errors.ts";
import { faceCount } from "../mesh/surface.ts";
import { findUnreachable } from "../run/reach.ts";
import { buildWorld } from "../run/world.ts";
import { loadScenarioArgument } from "./inputs.ts";
import { counted, printJson, printLine, printWarnings } from "./print.ts";

export async function runCheck(path: string, options: { json?: boolean }): Promise<void> {
  const world = await buildWorld(await loadScenarioArgument(path)), agents = world.bodies.radius.length;
  const warnings = [...world.findings.warnings, ...findUnreachable(world)].map(describeProblem);
  printWarnings(warnings);
  if (options.json) return printJson({ agents, warnings });
  const surface = counted(faceCount(world.ground.graph), "triangle");
  printLine(`${path} is ready to run: ${counted(agents, "agent")} on ${surface}.`);
}
