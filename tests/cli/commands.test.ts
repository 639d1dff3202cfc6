import assert from "node:assert/strict";
import { assertFails, createFolder, ROOT, SHORT, succeeded } from "./kit.ts";

const TRIANGLE = "v 0 0 0\nv 0 0 4\nv 3 0 0\nf 1 2 3\n";

Deno.test("sim, info and export agree about one run", async () => {
  await using folder = await createFolder({ "short.yaml": SHORT });
  const summary = await folder.json("sim", "short.yaml", "--seed", "7");
  assert.deepEqual([summary.agents, summary.steps], [10, 40]);
  const info = await folder.json("info", "short.crowd");
  assert.deepEqual([info.seed, info.frames, info.summary], [7, 21, summary]);
  assert.match(succeeded(await folder.run("info", "short.crowd")).out, new RegExp(`^Digest +${summary.digest}$`, "m"));
  const exported = succeeded(await folder.run("export", "short.crowd", "-o", "short.csv")).out;
  assert.match(exported, /^Exported +short\.csv \([\d.]+ kB\)$/m);
  const rows = (await Deno.readTextFile(folder.path("short.csv"))).split("\n");
  assert.match(rows[0], /^time,id,group,x,y,z/);
  assert.equal(rows.filter((row) => parseFloat(row) === 0).length, 10);
  assert.deepEqual(folder.names(), ["short.crowd", "short.csv", "short.yaml"]);
});

Deno.test("the tasks take paths from where the user stands, and pass on exit codes", async () => {
  await using folder = await createFolder({ "it's $short.yaml": SHORT });
  const task = (args, options) => folder.startDeno(["task", "-q", ...args], options).ended;
  const { out, err } = succeeded(await task(["--config", `${ROOT}deno.json`, "sim", "it's $short.yaml"]));
  assert.match(out, /^Arrived +\d+ of 10 agents/);
  assert.match(err, /deno task view it-s-short\.crowd/);
  assert.deepEqual(folder.names(), ["it's $short.yaml", "it-s-short.crowd"]);
  assertFails(await task(["sim", "planit.yaml"], { cwd: `${ROOT}scenarios` }), 2, /Did you mean "planet.yaml"/);
});

Deno.test("check and info describe a scenario and a mesh, and write nothing", async () => {
  await using folder = await createFolder({ "short.yaml": SHORT, "one.obj": TRIANGLE });
  assert.deepEqual(await folder.json("check", "short.yaml"), { agents: 10, warnings: [] });
  assert.deepEqual((await folder.json("info", "short.yaml")).source.area, 100);
  assert.deepEqual((await folder.json("info", "one.obj")).source, { triangles: 1, area: 6, parts: [] });
  assert.deepEqual(folder.names(), ["one.obj", "short.yaml"]);
});

Deno.test("a mistake gets exit code 2 and its cause, and changes no file", async (test) => {
  const files = {
    "bad.yaml": "mesh: { shape: spere }\nagents: -1\n",
    "crowdfold-pack.json": "{}",
    "model.abcd": "0 0 0",
    "old.crowd": "an earlier run",
    "one.obj": TRIANGLE,
    "page.html": "<!doctype html>",
    "short.yaml": SHORT,
  };
  await using folder = await createFolder(files);
  for (
    const [command, message] of [
      ["simm", /Did you mean sim/],
      ["sim", /missing required argument[^]*For example: .*sim scenarios/],
      ["sim bad.yaml -o old.crowd --json", /^bad\.yaml:1:16: [^]*sphere[^]*^bad\.yaml:2:9: /m],
      ["sim one.obj", /a mesh, not a scenario[^]*file: "one.obj"/],
      ["view page.html", /a web page[^]*Open it in a browser/],
      ["check crowdfold-pack.json", /the manifest of a pack/],
      ["check old.crowd", /a recording, not a scenario/],
      ["sim short.yaml --seed 1.5", /whole number/],
      ["sim short.yaml --adapter cpu", /gpu, software, embedded/],
      ["sim short.yaml -o short.yaml", /would replace a file that the scenario needs/],
      ["sim short.yaml -o one.obj", /not a \.obj file/],
      ["sim short.yaml -o -", /standard output/],
      ["sim short.yaml -o missing/run.crowd", /its folder does not exist/],
      ["info model.abcd", /mesh format[^]*\.obj/],
      ["export short.yaml -o rows.csv", /a scenario, not a recording[^]*export the \.crowd file/],
      ["export one.obj -o rows.csv", /not a Crowdfold recording/],
      ["run short.yaml", /unknown command 'run'[^]*`sim` runs a scenario/],
      ["sim short", /Did you mean "short.yaml"/],
      ["view short.crowd", /no such file yet[^]*sim short\.yaml -o short\.crowd/],
      ["verify short.crowd", /no such file yet/],
      ["export old.crowd -o rows.xls", /ends in \.csv/],
      ["view --port 70000", /from 0 to 65535/],
      ["view \x1b[2J.crowd", /^\uFFFD\[2J\.crowd: cannot be read/],
    ]
  ) {
    await test.step(
      JSON.stringify(command),
      async () => assertFails(await folder.run(...command.split(" ")), 2, message),
    );
  }
  assert.deepEqual(
    folder.names().map((name) => [name, Deno.readTextFileSync(folder.path(name))]),
    Object.entries(files),
  );
});
