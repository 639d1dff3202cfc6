// `crowdfold check`: does all that `sim` does before it needs a GPU, and reports what is wrong.
import { describeProblem } from "../errors.ts";
import { faceCount } from "../mesh/surface.ts";
import { findUnreachable } from "../run/reach.ts";
import { buildWorld } from "../run/world.ts";
import { loadScenario } from "../scenario/load.ts";
import { counted, plain, printJson, printWarnings } from "./print.ts";

export async function runCheck(path: string, options: { json?: boolean }): Promise<void> {
  const world = await buildWorld(await loadScenario(path)), agents = world.bodies.radius.length;
  const warnings = [...world.findings.warnings, ...findUnreachable(world)].map(describeProblem);
  printWarnings(warnings);
  if (options.json) return printJson({ agents, warnings });
  const surface = counted(faceCount(world.ground.graph), "triangle");
  console.log("%s", plain(`${path} is ready to run: ${counted(agents, "agent")} on ${surface}.`));
}
