import assert from "node:assert/strict";
import { openRecordingFile } from "../../src/recording/file.ts";
import { assertFails, createFolder, ENDLESS, SHORT } from "./kit.ts";

const square = (side) => `v 0 0 0\nv ${side} 0 0\nv ${side} 0 ${side}\nv 0 0 ${side}\nf 1 2 3 4\n`;

Deno.test("--watch runs again at each save, and keeps the last whole recording", async () => {
  await using folder = await createFolder({ "s.yaml": "agnets: 3\n" });
  const run = folder.start(["sim", "s.yaml", "--watch", "-o", "run.crowd"]);
  const waits = () => run.printed.err.match(/^Watching/gm)?.length ?? 0;
  const write = (name, text) => Deno.writeTextFile(folder.path(name), text);
  const recorded = () => Deno.readFile(folder.path("run.crowd"));
  async function after(save) {
    const before = waits();
    await save();
    await run.until(() => waits() > before);
  }
  async function header() {
    using recording = await openRecordingFile(folder.path("run.crowd"));
    assert.ok(recording.summary);
    return recording.header;
  }
  const isRunning = () => folder.names().some((name) => name.endsWith(".part"));

  await run.until(waits);
  assert.match(run.printed.err, /s\.yaml:1:1/);
  await after(() => write("s.yaml", SHORT));
  assert.equal((await header()).agents.group.length, 10);

  // Saved by rename, and naming a mesh that is yet to come.
  const first = await recorded();
  await write("s.new", "mesh: floor.obj\nagents: 4\nduration: 1\n");
  await after(() => Deno.rename(folder.path("s.new"), folder.path("s.yaml")));
  assert.match(run.printed.err, /cannot find the file/);
  assert.deepEqual(await recorded(), first);
  for (const side of [8, 9]) {
    await after(() => write("floor.obj", square(side)));
    assert.equal(Math.max(...(await header()).surface.positions), side);
  }

  await write("s.yaml", ENDLESS);
  await run.until(isRunning);
  await after(() => write("s.yaml", SHORT.replace("agents: 10", "agents: 7")));
  assert.equal((await header()).agents.group.length, 7);

  const last = await recorded();
  await write("s.yaml", ENDLESS);
  await run.until(isRunning);
  Deno.kill(run.child.pid, "SIGINT");
  assert.equal((await run.ended).code, 130);
  assert.deepEqual([await recorded(), folder.names()], [last, ["floor.obj", "run.crowd", "s.yaml"]]);
});

Deno.test("--view serves the run until it is interrupted, and leaves standard output to --json", async () => {
  await using folder = await createFolder({ "s.yaml": SHORT });
  const run = folder.start(["sim", "s.yaml", "--view", "--port", "0", "--json"]);
  await run.until(({ err }) => err.includes("Ctrl+C"));
  const response = await fetch(`${run.printed.err.match(/http:\S+/)[0]}recording.crowd`);
  assert.deepEqual(await response.bytes(), await Deno.readFile(folder.path("s.crowd")));
  Deno.kill(run.child.pid, "SIGINT");
  const { code, out } = await run.ended;
  assert.deepEqual([code, JSON.parse(out).agents], [130, 10]);
});

Deno.test("what no save could mend ends --watch at once", async () => {
  await using folder = await createFolder({ "s.yaml": SHORT });
  assertFails(await folder.run("sim", "missing.yaml", "--watch"), 2, /cannot find the file/);
  assertFails(await folder.run("sim", "s.yaml", "--watch", "-o", "nowhere/run.crowd"), 2, /^nowhere\/run\.crowd: /);
  assertFails(await folder.run("sim", "s.yaml", "--watch", "--port", "0"), 2, /Add --view/);
});
