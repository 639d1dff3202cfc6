import assert from "node:assert/strict";
import { describeProblem, InputError } from "../../src/errors.ts";
import { parseScenario } from "../../src/scenario/parse.ts";

function readFile(name) {
  if (name !== "square.obj") throw new InputError({ message: `no ${name}`, hint: "Use square.obj." });
  return new Uint8Array([1, 2, 3]);
}

/** Parses YAML, or an object as indented JSON, beside the one file square.obj. */
export const parse = (source, fileName = "test.yaml") =>
  parseScenario(typeof source === "string" ? source : JSON.stringify(source, null, 1), fileName, readFile);

/** Each problem as the user reads it. All must have a full place and a hint. */
export async function problemsOf(source) {
  const error = await parse(source).then(() => assert.fail("the scenario was accepted"), (error) => error);
  if (!(error instanceof InputError)) throw error;
  for (const { place, hint, message } of error.problems) {
    assert.ok(place.line >= 1 && place.column >= 1 && hint, message);
    assert.doesNotMatch(message + hint, /Invalid input|\[object/);
  }
  return error.problems.map(describeProblem);
}

/** The scenario has these problems, in this order, and no others. */
export async function assertProblems(source, ...patterns) {
  const problems = await problemsOf(source);
  assert.equal(problems.length, patterns.length, problems.join("\n"));
  patterns.forEach((pattern, index) => assert.match(problems[index], pattern));
}
