// `--vary path=a,b,c`: the values to try for one key of a scenario.
import { InputError, type Problem } from "../errors.ts";
import { overriddenPaths, parseOverride } from "../scenario/overrides.ts";
import type { ScenarioSource } from "../scenario/types.ts";
import { quote } from "../wording.ts";

export interface SweepAxis {
  path: string;
  /** As they were written. */
  values: string[];
}

/** Splits at the commas that lie outside YAML's brackets, braces and quotes. */
export function splitValues(text: string): string[] {
  const values = [""];
  let depth = 0;
  // As in YAML, a quote counts only at the start of a scalar.
  for (const [token] of text.matchAll(/(?<=(?:^|[,:[{])\s*)(?:"(?:\\.|[^"\\])*"|'(?:''|[^'])*')|./gs)) {
    if (token === "[" || token === "{") depth++;
    if (token === "]" || token === "}") depth = Math.max(0, depth - 1);
    if (token === "," && depth === 0) values.push("");
    else values[values.length - 1] += token;
  }
  return values.map((value) => value.trim());
}

/** A problem with a varied value, which was applied as an override, names the flag that the user typed. */
export function blamingVary(problem: Problem, fixed: string[] = []): Problem {
  const file = problem.place?.file;
  if (!file?.startsWith("--set ") || fixed.some((text) => parseOverride(text).place.file === file)) return problem;
  return { ...problem, place: { file: file.replace("--set", "--vary") } };
}

/** `[10,20]`, `10..50`, `10:50:10` and the like. */
const SHORTHAND = /^\[[^[\]{}]*,[^[\]{}]*\]$|^\d[\d.]*(\.\.|[-:;\s])[-\d.:;\s]+$/;

/** A shorthand for several values is taken for one value, which its key then refuses. */
export function advisingOnLists(problem: Problem, axes: SweepAxis[]): Problem {
  const isShorthand = axes.some(({ path, values: [value, ...others] }) =>
    others.length === 0 && SHORTHAND.test(value) && problem.place?.file === `--vary ${path}=${value}`
  );
  if (!isShorthand || !problem.message.includes(" must be ")) return problem;
  return { ...problem, hint: "To try several values, write each one, with commas and no brackets: `10,20,30`." };
}

function parseAxis(text: string): SweepAxis {
  function refuse(message: string, hint?: string): never {
    throw new InputError({ message, hint, place: { file: `--vary ${text}` } });
  }
  const example = "For example: --vary agents.0.count=50,100";
  const [, written, list] = text.match(/^((?:"[^"]+"|[^"=])+)=(.*)$/s) ?? refuse("this is not `path=a,b,c`", example);
  const path = written.trim(), values = splitValues(list), seen = new Set<string>();
  if (path === "seed") refuse("the seed is varied by --seeds", "To choose the first seed, use --set seed=100.");
  for (const value of values) {
    if (value === "") refuse("a value is empty", example);
    const meaning = JSON.stringify(parseOverride(`${path}=${value}`).value ?? null);
    if (seen.has(meaning)) refuse(`the value ${quote(value)} is there twice`);
    seen.add(meaning);
  }
  return { path, values };
}

export function parseAxes(texts: string[]): SweepAxis[] {
  try {
    return texts.map(parseAxis);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problems.map((problem) => blamingVary(problem))) : error;
  }
}

/** The axes that would replace an earlier one's values. The last overrides of `source` are a value of each. */
export function hidingAxes(axes: SweepAxis[], source: ScenarioSource): Problem[] {
  const paths = overriddenPaths(source).slice(source.overrides.length - axes.length);
  return axes.flatMap(({ path, values }, index) => {
    const hidden = paths.slice(0, index).findIndex((earlier) => paths[index].every((key, i) => key === earlier[i]));
    return hidden < 0 ? [] : [{
      message: `this would replace the values that are given for ${quote(axes[hidden].path)}`,
      place: { file: `--vary ${path}=${values.join()}` },
      hint: "Give each key one --vary, and put a whole before its parts.",
    }];
  });
}
