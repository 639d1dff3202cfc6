// The command line. Each command is loaded only when it runs, so that `--help` and small jobs start at once.
import { Command, InvalidArgumentError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { exitWith, interruptSignal } from "./exit.ts";

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 2 ** 32 - 1) {
    throw new InvalidArgumentError("It has to be a whole number from 0 to 4294967295.");
  }
  return Number(text);
}

const program = new Command("crowdfold").description("Walks crowds over any triangle mesh.")
  .version(manifest.version).exitOverride();

function command(usage: string, description: string, example: string): Command {
  return program.command(usage).description(description).addHelpText("after", `\nExample:\n  crowdfold ${example}`);
}

command("sim <scenario>", "Run a scenario and write a recording.", "sim planet.yaml --seed 7 -o planet-7.crowd")
  .option("-o, --output <file>", "the recording to write (default: NAME.crowd in the current folder)")
  .option("--seed <n>", "use this seed in place of the scenario's", wholeNumber)
  .option("--adapter <kind>", "gpu, software or embedded (default: the best there is)")
  .option("--profile", "time each kernel")
  .option("--json", "print the summary as JSON")
  .action(async (path, options) => await (await import("./sim.ts")).runSim(path, options, interruptSignal()));

command("check <scenario>", "Report every problem in a scenario, without running it.", "check planet.yaml")
  .option("--json", "print the result as JSON")
  .action(async (path, options) => await (await import("./check.ts")).runCheck(path, options));

command("view [recording]", "Serve the viewer on this machine.", "view planet.crowd")
  .option("--port <n>", "the port (default: 8420, or a free one)", wholeNumber)
  .option("--no-open", "do not open a browser")
  .action(async (path, options) => await (await import("./view.ts")).runView(path, options, interruptSignal()));

command("export <recording>", "Write a recording in another format.", "export planet.crowd -o planet.csv")
  .requiredOption("-o, --output <file>", "the file to write; its ending chooses the format: .csv")
  .action(async (path, options) => await (await import("./export.ts")).runExport(path, options));

command("info <file>", "Describe a mesh, a scenario's surface, or a recording.", "info bunny.obj")
  .option("--json", "print the description as JSON")
  .action(async (path, options) => await (await import("./info.ts")).runInfo(path, options));

await program.parseAsync(Deno.args, { from: "user" }).catch(exitWith);
