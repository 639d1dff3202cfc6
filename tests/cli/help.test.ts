import assert from "node:assert/strict";
import { createFolder, ROOT, succeeded } from "./kit.ts";

/** Stands in for the examples' crowds, to keep this quick. */
const SMALL = "mesh: { shape: plane, width: 20, depth: 20 }\ngoals: { north: { at: [0, 0, -8], radius: 1 } }\n" +
  "agents: [{ count: 10, goal: north }]\nduration: 0.2\n";

Deno.test("the example in each command's help works, with files that a clone has, also as on Windows", async () => {
  await using folder = await createFolder();
  const run = (...args) => folder.startAsOnWindows(args).ended;
  await Deno.mkdir(folder.path("scenarios"));
  const listing = succeeded(await run("--help")).out.split("Commands:")[1].split("To begin:")[0];
  const commands = [...listing.matchAll(/^ {2}(\w+)/gm)].map(([, name]) => name).filter((name) => name !== "help");
  assert.ok(commands.length > 10);
  for (const command of commands) {
    const example = succeeded(await run(command, "--help")).out.split("Example:")[1].trim().split(" ");
    const args = example.slice(example.indexOf(command));
    for (const name of args.filter((word) => word.startsWith("scenarios/"))) {
      const text = await Deno.readTextFile(ROOT + name);
      await Deno.writeTextFile(folder.path(name), name.endsWith(".yaml") ? SMALL : text);
    }
    if (command === "view") {
      await folder.startAsOnWindows([...args, "--no-open"]).until(({ out }) => out.includes("http://"));
    } // A worker needs a Redis server, which the tests of sweeps bring.
    else if (command === "worker") assert.match(args.join(" "), /^worker --queue redis:/);
    // The tests of drivers run `doctor`, which takes a while.
    else if (command !== "doctor") succeeded(await run(...args));
  }
});
