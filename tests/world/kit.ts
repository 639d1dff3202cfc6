import assert from "node:assert/strict";
import { InputError } from "../../src/errors.ts";
import { worldPosition } from "../../src/mesh/surface.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { scenarioOf } from "../support/run.ts";

export const worldOf = async (settings, files) => prepareWorld(await scenarioOf(settings, files));

/** `[x, y, z]` of each agent at the start. */
export const spawnsOf = ({ navMesh, population: { starts: { face, u, v } } }) =>
  Array.from(face, (_, id) => worldPosition(navMesh.graph, { face: face[id], u: u[id], v: v[id] }));

/** The problems that stop a world from being built, each with the `text` of its line. */
export async function refusalsOf(settings, files) {
  const scenario = await scenarioOf(settings, files), lines = scenario.source.text.split("\n");
  const error = await prepareWorld(scenario).then(() => assert.fail("the world was built"), (error) => error);
  if (!(error instanceof InputError)) throw error;
  return error.problems.map((problem) => ({ ...problem, text: lines[problem.place.line - 1] }));
}
