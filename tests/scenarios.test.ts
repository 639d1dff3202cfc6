import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { loadScenario } from "../mod.ts";
import { findUnreachable } from "../src/navigation/reach.ts";
import { prepareWorld } from "../src/simulation/prepare.ts";

const FOLDER = fileURLToPath(new URL("../scenarios/", import.meta.url));

for (const { name } of Deno.readDirSync(FOLDER)) {
  if (!name.endsWith(".yaml")) continue;
  Deno.test(`scenarios/${name} builds its world with no warning, and every agent has a way`, async () => {
    const world = await prepareWorld(await loadScenario(FOLDER + name));
    assert.ok(world.population.params.radius.length > 0);
    assert.deepEqual([...world.findings.warnings, ...findUnreachable(world)], []);
  });
}
