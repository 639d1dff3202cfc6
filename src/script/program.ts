// A scenario's script, loaded into a sandbox. Whatever goes wrong in it becomes an InputError at its own file and line.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import prelude from "./prelude.js?raw" with { type: "text" };
import { InputError, type Place, type Problem } from "../errors.ts";
import { randomStream, streamKey } from "../math/random.ts";
import { type Bundle, bundleScript } from "../scenario/bundle-script.ts";
import { explain } from "../scenario/explain.ts";
import { quantity } from "../scenario/schema/parts.ts";
import type { Scenario } from "../scenario/types.ts";
import { didYouMean, formatNumber, listWords, quote } from "../wording.ts";
import { COMMANDS, type ScriptCommands } from "./commands.ts";
import { MAX_LOG_LINES, MAX_TEXT } from "./limits.ts";
import { type Allowance, Fault, Sandbox } from "./sandbox.ts";

const HOOKS = ["onStart", "onTick"] as const;
const every = quantity({ above: 0, max: 10_000_000, unit: "s" }).prefault(1);
const LONGEST_CALLEE = 200;

export type Hook = typeof HOOKS[number];

export interface Program {
  /** Seconds between ticks. */
  every: number;
  hooks: Hook[];
  run(hook: Hook, time: number, commands: ScriptCommands): void;
}

export interface ProgramOptions {
  onLog?(text: string): void;
  allowance?: Allowance;
}

/** Runs the top level of the scenario's `script`. */
export async function loadProgram({ script, source, seed }: Scenario, options: ProgramOptions = {}): Promise<Program> {
  const bundle = await bundleScript(script!, source.placeOf, (name) => {
    if (!source.files.has(name)) throw new InputError({ message: `the scenario has no file ${quote(name)}` });
    return source.files.get(name)!;
  });
  const sandbox = await Sandbox.open(options.allowance), log = createLog(options.onLog);
  let current: ScriptCommands | undefined;

  function blamed<Result>(when: string, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const { message, hint } = namingCallee(error, bundle) ?? error;
      throw new InputError({ message: message + when, hint, place: placeOf(error.trace, bundle) });
    }
  }

  const call = sandbox.expose((name, text) => name === "log" ? log(text) : answer(current!, name, text));
  const random = sandbox.expose(randomStream(streamKey(seed, "script")));
  const inside = sandbox.invoke(sandbox.evaluate(prelude, "prelude"), "default", call, random, COMMANDS.join(" "));
  return blamed("", () => ({
    ...checkExport(sandbox.context.getString(sandbox.invoke(inside, "adopt", sandbox.evaluate(bundle.code, "bundle")))),
    run(hook, time, commands) {
      current = commands;
      blamed(` (in ${hook} at ${time} s)`, () => sandbox.invoke(inside, "run", hook, time).dispose());
    },
  }));
}

function decode(json: string) {
  return JSON.parse(json, (_, value) => typeof value?.$number === "string" ? Number(value.$number) : value);
}

function answer(commands: ScriptCommands, name: string, json: string): string {
  try {
    const values = json.length <= MAX_TEXT ? decode(json) : undefined;
    if (!Array.isArray(values)) {
      throw new InputError({
        message: `the arguments must be plain data of up to ${formatNumber(MAX_TEXT)} characters`,
      });
    }
    const command = commands[COMMANDS.find((known) => known === name)!];
    return JSON.stringify({ value: command(...values.map((value) => value ?? undefined)) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return JSON.stringify({ problem: error.problems[0] });
  }
}

function createLog(onLog: ProgramOptions["onLog"]): (text: string) => number {
  let lines = 0;
  return (text) => {
    if (++lines <= MAX_LOG_LINES) onLog?.(text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT - 1)}…` : text);
    if (lines === MAX_LOG_LINES + 1) onLog?.(`The log ends here, after ${formatNumber(MAX_LOG_LINES)} lines.`);
    return lines;
  };
}

const lettersOf = (word: string): string => [...word.toLowerCase()].sort().join("");

function checkExport(json: string): Pick<Program, "every" | "hooks"> {
  const shape = decode(json), example = "For example: `export default { every: 1, onTick(sim) { … } };`.";
  if (![shape?.keys, shape?.numbers].every(Array.isArray)) {
    throw new Fault("the script must have an object as its default export", example);
  }
  const [finding] = explain(every, shape.every, ["every"]);
  if (finding) throw new Fault(finding.message, finding.hint);
  for (const key of shape.keys.map(String)) {
    const hint = HOOKS.includes(key) ? undefined : didYouMean(key, HOOKS.filter((hook) => shape[hook] !== "function"));
    if (hint && /^on/i.test(key)) throw new Fault(`the script has ${quote(key)}, which would never be called`, hint);
  }
  // Other numbers are the script's own, and one named `entry` or `level` is no slip.
  const slip = shape.every === undefined &&
    shape.numbers.map(String).find((key: string) => lettersOf(key) === lettersOf("every"));
  if (slip) throw new Fault(`the script has ${quote(slip)}, which would never be read`, 'Did you mean "every"?');
  const hooks = HOOKS.filter((hook) => shape[hook] !== "undefined");
  const misfit = hooks.find((hook) => shape[hook] !== "function");
  if (misfit) throw new Fault(`\`${misfit}\` must be a function`, example);
  if (hooks.length === 0) throw new Fault("the script has neither `onStart` nor `onTick`", example);
  return { every: every.parse(shape.every), hooks };
}

/** QuickJS does not say what it is that is "not a function". */
function namingCallee({ message, trace }: Fault, { code }: Bundle): Problem | undefined {
  const [, line, column] = trace.match(/^.*[( ]bundle:(\d+):(\d+)/) ?? [];
  if (message !== "TypeError: not a function" || !line) return undefined;
  const at = Number(column) - 1, text = code.split("\n")[Number(line) - 1] ?? "";
  const callee = text.slice(Math.max(0, at - LONGEST_CALLEE), at).match(/[\p{L}\d_$.]+$/u)?.[0];
  if (!callee || text[at] !== "(") return undefined;
  const member = callee.match(/^sim\.(\w+)$/)?.[1], methods = [...COMMANDS, "random", "log"];
  const hint = member && (didYouMean(member, methods) ?? `The methods of \`sim\` are ${listWords(methods, "and")}.`);
  return { message: `TypeError: ${callee} is not a function`, hint };
}

/** The innermost call in the script's own files, or else its main file. */
function placeOf(trace: string, bundle: Bundle): Place {
  const map = new TraceMap(bundle.sourceMap);
  for (const [, line, column] of trace.matchAll(/[( ]bundle:(\d+):(\d+)/g)) {
    const found = originalPositionFor(map, { line: Number(line), column: Math.max(0, Number(column) - 1) });
    if (found.source !== null) return bundle.placeIn(found.source, found.line, found.column + 1);
  }
  return bundle.placeIn("0");
}
