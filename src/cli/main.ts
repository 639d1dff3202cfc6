// The command line. Each command is loaded only when it runs, so that `--help` and small jobs start at once.
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../errors.ts";
import { CACHE_VARIABLE } from "../host/deno/cache.ts";
import { ADAPTER_KINDS } from "../host/types.ts";
import { exitOnStrayErrors, exitWith } from "./exit.ts";
import { abortOnInterrupt } from "./interrupt.ts";
import { commandLine } from "./invocation.ts";
import { printLine, printNote } from "./print.ts";

function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It has to be a whole number from 0 to ${most}.`);
  };
}

const numberIn = (text: string): number => /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? +text : NaN;

function pointIn(text: string): number[] | undefined {
  const parts = text.replace(/^\[(.*)\]$/, "$1").split(",").map(numberIn);
  return parts.length === 3 && parts.every(Number.isFinite) ? parts : undefined;
}

function point(text: string): number[] {
  const parts = pointIn(text);
  if (!parts) throw new InvalidArgumentError("It has to be three numbers with commas between them, such as 1,0,-2.5.");
  return parts;
}

const setOption = (): Option =>
  new Option("--set <path=value>", "change a value of the scenario, such as agents.0.count=50; may be repeated")
    .argParser((text, earlier: string[] = []) => [...earlier, text]);

const adapterOption = (): Option =>
  new Option("--adapter <kind>", "what to run on, in place of the best there is").choices(ADAPTER_KINDS);

const program = new Command("crowdfold").description("Walks crowds over any triangle mesh.")
  .version(manifest.version).exitOverride().configureOutput({
    writeOut: (text) => printLine(text.trimEnd()),
    writeErr: (text) => printNote(text.trimEnd()),
  });

const PLANET = "scenarios/planet.yaml", COURTYARD = "scenarios/courtyard.obj";

program.addHelpText("after", `\nTo begin:\n  ${commandLine("init")}\n  ${commandLine("sim")} scenario.yaml --view`)
  .showHelpAfterError(`  \`sim\` runs a scenario. To list the commands: ${commandLine("--help")}`);

/** `exampleArguments` have to work in a clone, once the example of `sim` has written its recording. */
function command(usage: string, description: string, exampleArguments: string): Command {
  const example = `${commandLine(usage.split(" ")[0])} ${exampleArguments}`.trimEnd();
  return program.command(usage).description(description).addHelpText("after", `\nExample:\n  ${example}`)
    .showHelpAfterError(`  For example: ${example}`);
}

command("init [mesh]", "Write a first scenario that fits a mesh, or one on a generated shape.", `${COURTYARD} --floors`)
  .option("-o, --output <file>", "the scenario to write (default: the mesh's name with .yaml, in the current folder)")
  .option("--floors", "for a building or a level: keep the crowd to floors and stairs")
  .option("--force", "replace the scenario and the schema beside it, if they exist")
  .option("--json", "print what was chosen as JSON")
  .action(async (path, options) => await (await import("./init.ts")).runInit(path, options));

command("sim <scenario>", "Run a scenario and write a recording.", `${PLANET} --seed 7 -o planet.crowd`)
  .option("-o, --output <file>", "the recording to write (default: NAME.crowd in the current folder)")
  .option("--seed <n>", "use this seed in place of the scenario's", wholeNumberUpTo(2 ** 32 - 1))
  .addOption(setOption())
  .addOption(adapterOption())
  .option("--profile", "time each kernel")
  .option("--json", "print the summary as JSON")
  .option("--view", "serve the viewer with the recording")
  .option("--watch", "run again whenever the scenario or one of its files is saved")
  .option("--port <n>", "with --view: the port (default: 8420, or a free one)", wholeNumberUpTo(65535))
  .option("--no-open", "with --view: do not open a browser")
  .action(async (path, options) => {
    if (!options.view && (options.port !== undefined || !options.open)) {
      throw new InputError({ message: "--port and --no-open are options of the viewer", hint: "Add --view." });
    }
    if (options.watch) await (await import("./watch.ts")).runWatch(path, options);
    else await (await import("./sim.ts")).runSim(path, options);
  });

command("check <scenario>", "Report every problem in a scenario, without running it.", PLANET)
  .addOption(setOption())
  .option("--json", "print the result as JSON")
  .action(async (path, options) => await (await import("./check.ts")).runCheck(path, options));

command("view [file]", "Show a recording, a scenario or a mesh in the viewer, on this machine.", "planet.crowd")
  .addOption(setOption())
  .option("--port <n>", "the port (default: 8420, or a free one)", wholeNumberUpTo(65535))
  .option("--no-open", "do not open a browser")
  .action(async (path, options) => {
    const stop = new AbortController();
    abortOnInterrupt(stop);
    await (await import("./view.ts")).runView(path, options, stop.signal);
    stop.signal.throwIfAborted();
  });

command("export <recording>", "Write a recording in another format.", "planet.crowd -o planet.csv")
  .requiredOption(
    "-o, --output <file>",
    "the file to write; its ending chooses the format: .csv, .txt, .sqlite, .glb, .usda or .html",
  )
  .option("--sample <n>", "for .glb: export this many of the agents", wholeNumberUpTo(2 ** 32 - 1))
  .action(async (path, options) => await (await import("./export.ts")).runExport(path, options));

command("info <file>", "Describe a mesh, a scenario's surface, or a recording.", COURTYARD)
  .addOption(setOption())
  .option("--json", "print the description as JSON")
  .action(async (path, options) => await (await import("./info.ts")).runInfo(path, options));

command(
  "route <file>",
  "Find distances and paths on a mesh or a scenario.",
  `${PLANET} --to north --from 0.6,-14.95,0.2`,
)
  .requiredOption(
    "--to <x,y,z>",
    "the goal: a point, or the name of a scenario's goal",
    (text) => pointIn(text) ?? text,
  )
  .requiredOption("--from <x,y,z>", "a start; may be repeated", (text, all: number[][] = []) => [...all, point(text)])
  .option("--method <name>", "marching, dijkstra, exact, parametric or harmonic (default: the scenario's, or marching)")
  .option("--tolerance <share>", "for parametric: how much its charts may distort the surface", numberIn)
  .option("--perturbation <x,y,z>", "for harmonic: a direction that paths lean towards", point)
  .addOption(setOption())
  .option("-o, --output <file>", "write the paths as .obj, .csv or .json, or for the viewer as .crowd or .html")
  .option("--json", "print the routes as JSON")
  .action(async (path, options) => await (await import("./route.ts")).runRoute(path, options));

command(
  "pack <scenario>",
  "Write one zip with a scenario and every file that it needs.",
  `${PLANET} -o planet.zip`,
)
  .option("-o, --output <file>", "the zip to write (default: NAME.zip in the current folder)")
  .addOption(setOption())
  .option("--json", "print what was packed as JSON")
  .action(async (path, options) => await (await import("./pack.ts")).runPack(path, options));

command("verify <recording>", "Run a recording's scenario again, and compare.", "planet.crowd")
  .addOption(adapterOption())
  .option("--json", "print the comparison as JSON")
  .action(async (path, options) => await (await import("./verify.ts")).runVerify(path, options));

command(
  "sweep <scenario>",
  "Run every combination of some values over several seeds.",
  "scenarios/museum.yaml --vary agents.0.count=100,200 --seeds 2 -o study",
)
  .option(
    "--vary <path=a,b,c>",
    "the values to try for a key; may be repeated",
    (text, all: string[] = []) => [...all, text],
  )
  .option("--seeds <n>", "how many seeds to run for each combination (default: 5)", wholeNumberUpTo(1_000_000))
  .requiredOption(
    "-o, --output <folder>",
    "where to write results.csv and report.html; a sweep that is there is resumed",
  )
  .option("--queue <url>", "hand the runs to workers through Redis, such as redis://localhost:6379")
  .addOption(setOption())
  .addOption(adapterOption())
  .option("--json", "print the outcome as JSON")
  .action(async (path, options) => await (await import("./sweep.ts")).runSweep(path, options));

command("worker", "Take the runs of sweeps from a queue, until interrupted.", "--queue redis://localhost:6379")
  .requiredOption("--queue <url>", "the Redis server that the sweeps use")
  .addOption(adapterOption())
  .action(async (options) => await (await import("./worker.ts")).runWorker(options));

command("doctor", "Try each adapter with a short run, and print what a bug report needs.", "")
  .option("--json", "print the findings as JSON")
  .action(async (options) => await (await import("./doctor.ts")).runDoctor(options));

// By a variable, so that it also holds for the processes and threads that a command starts.
for (const one of program.commands.filter((one) => !["export", "pack"].includes(one.name()))) {
  one.option("--no-cache", "neither read nor write the cache of prepared surfaces")
    .on("option:no-cache", () => Deno.env.set(CACHE_VARIABLE, "off"));
}

exitOnStrayErrors();
await program.parseAsync(Deno.args, { from: "user" }).catch(exitWith);
