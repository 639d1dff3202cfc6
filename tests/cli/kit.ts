// Runs the real program in a folder of its own.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { permissionsFor } from "../../bin/permissions.js";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

export const SHORT = "mesh: { shape: plane, width: 10, depth: 10 }\nagents: 10\nduration: 2\n";
export const ENDLESS = "mesh: { shape: plane, width: 10, depth: 10 }\nagents: [{ count: 10, onArrival: repeat }]\n" +
  "duration: 400000\n";

export async function createFolder(files = {}) {
  const root = await Deno.makeTempDir(), path = (name) => join(root, name), children = [];
  for (const [name, text] of Object.entries(files)) await Deno.writeTextFile(path(name), text);

  /** `stdout` and `stderr` may name a file to write to. */
  function startDeno(args, { stdout, stderr, cwd = root, env: more } = {}) {
    const targets = [stdout, stderr].map((name) => name ? openSync(name, "w") : "pipe");
    // The task that runs the tests has set INIT_CWD, which a user's shell has not.
    const { INIT_CWD: _, ...env } = Deno.env.toObject();
    const child = spawn(Deno.execPath(), args, {
      cwd,
      env: { ...env, NO_COLOR: "1", ...more },
      stdio: ["ignore", ...targets],
    });
    for (const target of targets) if (target !== "pipe") closeSync(target);
    const printed = { out: "", err: "" };
    child.stdout?.setEncoding("utf8").on("data", (text) => printed.out += text);
    child.stderr?.setEncoding("utf8").on("data", (text) => printed.err += text);
    const ended = new Promise((done) => child.on("close", (code, signal) => done({ code, signal, ...printed })));
    children.push({ child, ended });
    /** Waits for `condition`, and fails if the program ends first. */
    async function until(condition) {
      while (!await condition(printed)) {
        assert.equal(child.exitCode ?? child.signalCode, null, printed.err);
        await new Promise((done) => setTimeout(done, 20));
      }
    }
    return { child, printed, ended, until };
  }

  const start = (args, options) => startDeno(["run", "-qA", join(ROOT, "src/cli/main.ts"), ...args], options);
  return {
    path,
    start,
    startDeno,
    /** With the permissions that the launchers give. */
    startAsOnWindows: (args) =>
      startDeno([
        "run",
        "-q",
        "--no-prompt",
        "--preload",
        join(ROOT, "tests/support/as-on-windows.js"),
        ...permissionsFor(args),
        join(ROOT, "src/cli/main.ts"),
        ...args,
      ]),
    run: (...args) => start(args).ended,
    names: () => [...Deno.readDirSync(root)].map(({ name }) => name).sort(),
    sizeOf: (name) => Deno.stat(path(name)).then(({ size }) => size, () => 0),
    async json(...args) {
      return JSON.parse(succeeded(await start([...args, "--json"]).ended).out);
    },
    async [Symbol.asyncDispose]() {
      for (const { child } of children) if ((child.exitCode ?? child.signalCode) === null) child.kill("SIGKILL");
      await Promise.all(children.map(({ ended }) => ended));
      await Deno.remove(root, { recursive: true });
    },
  };
}

export function succeeded(result) {
  assert.equal(result.code, 0, result.err);
  return result;
}

export function assertFails({ code, out, err }, expectedCode, message) {
  assert.match(err, message);
  assert.doesNotMatch(err, /^\s+at |fault in Crowdfold/m);
  assert.deepEqual({ code, out }, { code: expectedCode, out: "" });
}
