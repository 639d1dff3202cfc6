// Compiles a user's file with nothing but its interface. One that passes can name nothing of the step's.
import { dirname, isAbsolute, join } from "pathe";
import { InputError, type Place } from "../../../errors.ts";
import type { Scenario } from "../../../scenario/types.ts";
import { diagnose, type Diagnosis } from "./diagnosis.ts";
import { customSource } from "./source.ts";
import { declaredIn, type Token, tokensOf } from "./tokens.ts";

const MOST_BYTES = 100_000;
const ATTRIBUTES = new Set(["must_use", "align", "size"]);
const DIRECTIVES = new Set(["enable", "requires", "diagnostic", "override"]);
/** These would tie an agent to the others that happen to run beside it, or belong to another stage. */
const FOREIGN = /^(discard|(workgroup|storage|texture)Barrier|(subgroup|quad)[A-Z]\w*|dpd[xy]\w*|fwidth\w*)$/;
const SIGNATURE = "`fn steer(agent: Agent) -> vec2f`";

/** Throws an InputError at the place of the first fault. */
export async function checkCustom(device: GPUDevice, scenario: Pick<Scenario, "avoidance" | "source">): Promise<void> {
  const { avoidance, source } = scenario, name = avoidance.file!;
  const file = isAbsolute(name) ? name : join(dirname(source.placeOf([]).file), name);
  if (source.files.get(name)!.length > MOST_BYTES) {
    throw new InputError({
      place: { file },
      message: `a file for \`custom\` may have ${MOST_BYTES / 1000} kB at most`,
    });
  }
  const { prelude, code } = customSource(scenario), tokens = tokensOf(code), declared = declaredIn(tokens);
  const fault = (offset: number, message: string, hint?: string): InputError =>
    new InputError({ place: placeIn(file, code, offset), message, hint });

  if (code.endsWith("/*")) throw fault(code.length - 2, "this comment never ends", "Close it with `*/`.");
  for (const [i, { offset }] of tokens.entries()) {
    const what = forbiddenAt(tokens, i);
    if (what) throw fault(offset, `${what} cannot be used here`, "The file is for functions, constants and types.");
  }
  const given = declaredIn(tokensOf(prelude)).map(({ text }) => text);
  const taken = declared.find(({ text }) => given.includes(text));
  if (taken) throw fault(taken.offset, `\`${taken.text}\` is declared for you`, "Remove this one, or rename it.");

  const error = await compile(device, prelude + code);
  if (error) throw fault(error.offset - prelude.length, error.message);

  const steer = declared.find(({ text }) => text === "steer");
  if (!steer) throw fault(0, "there is no function `steer`", `Add ${SIGNATURE}.`);
  // Longer than any name that is taken.
  const caller = "f".repeat(Math.max(...declared.map(({ text }) => text.length)) + 20);
  const call = `@compute @workgroup_size(1) fn ${caller}() { let velocity: vec2<f32> = steer(Agent()); }`;
  if (await compile(device, `${prelude}${code}\n${call}`)) throw fault(steer.offset, `this has to be ${SIGNATURE}`);
}

function forbiddenAt(tokens: Token[], i: number): string | undefined {
  const { text, depth } = tokens[i], next = tokens[i + 1]?.text ?? "";
  if (text === "@" && !ATTRIBUTES.has(next)) return `\`@${next}\``;
  if (depth === 0 && DIRECTIVES.has(text)) return `\`${text}\``;
  if (depth === 0 && text === "var" && (next !== "<" || tokens[i + 2]?.text !== "private")) {
    return "a global variable that is not `var<private>`";
  }
  if (FOREIGN.test(text) && (next === "(" || next === ";") && !declaredIn(tokens).some((name) => name.text === text)) {
    return `\`${text}\``;
  }
}

function placeIn(file: string, code: string, offset: number): Place {
  const lines = code.slice(0, Math.max(offset, 0)).split("\n");
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}

async function compile(device: GPUDevice, code: string): Promise<Diagnosis | undefined> {
  device.pushErrorScope("validation");
  const module = device.createShaderModule({ code });
  const [{ messages }] = await Promise.all([module.getCompilationInfo(), device.popErrorScope()]);
  const error = messages.find(({ type }) => type === "error");
  return error && diagnose(error, code);
}
