// Runs the other programs that our exports are for. One that is missing fails the test.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Gives what it printed. */
export function runProgram(program, ...args) {
  const { error, status, stdout, stderr } = spawnSync(program, args, { encoding: "utf8" });
  assert.ok(!error, `${program} cannot be run (${error?.message}). CONTRIBUTING.md says how to install it.`);
  assert.equal(status, 0, stdout + stderr);
  return stdout + stderr;
}

export function assertNear(actual, expected, tolerance = 0.01) {
  const [found, wanted] = [[actual].flat(2), [expected].flat(2)];
  const isNear = found.length === wanted.length && wanted.every((part, i) => Math.abs(part - found[i]) <= tolerance);
  assert.ok(isNear, `${found} is not near ${wanted}`);
}
