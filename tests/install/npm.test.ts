import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { assertWorks, createMachine, OTHER_PROJECT, ROOT, run, start, USER_FILES } from "./kit.ts";
import { assertImports, assertPlayerWalks, buildExample, STUDY_FILES } from "./library.ts";

const INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline"];
const NOBODY = 65534;

/** A folder for PATH that holds Node and nothing else. It is a copy, so that any user can run it. */
async function onlyNode(machine) {
  const folder = machine.folder("path");
  await Deno.copyFile((await run("node", ["-p", "process.execPath"])).trim(), join(folder, "node"));
  return folder;
}

Deno.test("a tarball installs globally, and runs with only Node inside another project", async (test) => {
  await using machine = await createMachine();
  const cwd = machine.folder("work", { ...USER_FILES, ...OTHER_PROJECT }), prefix = machine.folder("my tools");
  const tarball = (await run("npm", ["pack", "--silent", ROOT], { cwd: machine.path })).trim();
  await run("npm", [...INSTALL, "--global", "--prefix", prefix, `./${tarball}`], { cwd: machine.path });
  const command = join(prefix, "bin/crowdfold"), env = { PATH: await onlyNode(machine), HOME: machine.folder("home") };

  await assertWorks(command, { cwd, env }, "SIGTERM");
  assert.deepEqual(readdirSync(cwd).sort(), [...Object.keys({ ...USER_FILES, ...OTHER_PROJECT }), "walk.crowd"].sort());
  assert.match(await run(command, ["init"], { cwd, env }), /To run it: crowdfold sim scenario\.yaml/);
  await run(command, ["check", join(prefix, "lib/node_modules/crowdfold/scenarios/alarm.yaml")], { cwd, env });

  await test.step("a Deno program and a bundler import it", async () => {
    // Node's rule finds a global package from any folder beside its node_modules.
    const study = machine.folder("my tools/lib/study", { ...STUDY_FILES, "package.json": "{}" });
    await assertImports({ cwd: study, env });
    const install = join(prefix, "lib/node_modules/crowdfold");
    await Deno.symlink(join(install, "node_modules"), join(study, "node_modules"));
    await buildExample(install, study, join(install, "node_modules/.bin/esbuild"));
  });

  await Deno.remove(join(prefix, "lib/node_modules/crowdfold/node_modules/deno"), { recursive: true });
  const { code, text } = await start(command, ["--version"], { cwd, env }).ended;
  assert.equal(code, 3);
  assert.match(text, /could not be started[^]*--include=optional/);
});

Deno.test("a git URL installs into a project, and runs though neither that nor the home can be written", async (test) => {
  await using machine = await createMachine();
  const clone = machine.clone("clone"), project = machine.folder("project", { "package.json": "{}" });
  const git = (...args) => run("git", ["-c", "user.name=test", "-c", "user.email=test", ...args], { cwd: clone });
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "-m", "Today's files");
  await run("npm", [...INSTALL, "--ignore-scripts", `git+file://${clone}`], { cwd: project });
  assert.ok(readdirSync(join(project, "node_modules")).includes("three"), "The dependencies are hoisted.");

  await test.step("a Deno program imports it", async () => {
    await assertImports({ cwd: machine.folder("project", STUDY_FILES), env: { HOME: machine.folder("home") } });
  });
  await test.step("a bundler builds the example, in which a key moves the player", async () => {
    const [install, esbuild] = ["crowdfold", ".bin/esbuild"].map((name) => join(project, "node_modules", name));
    await assertPlayerWalks(await buildExample(install, machine.folder("project/game"), esbuild));
  });

  const cwd = machine.folder("work", USER_FILES), temporary = machine.folder("temporary");
  const env = { PATH: await onlyNode(machine), HOME: project, TMPDIR: temporary };
  await run("chmod", ["-R", "a+rX,a-w", project]);
  await run("chmod", ["-R", "a+rwX", cwd, temporary]);
  // Root could write there all the same.
  const user = Deno.uid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  await assertWorks(join(project, "node_modules/.bin/crowdfold"), { cwd, env, ...user }, "SIGHUP");
  assert.deepEqual(readdirSync(temporary).filter((name) => name.startsWith("crowdfold")), []);
});
