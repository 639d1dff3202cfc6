import assert from "node:assert/strict";
import { distance, length } from "../../src/math/vector.ts";
import { describeSurface } from "../../src/mesh/describe.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { faceCount, worldPosition } from "../../src/mesh/surface.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { scenarioOf } from "../support/run.ts";

const worldOf = async (mesh, group = {}) =>
  await prepareWorld(await scenarioOf({ mesh, agents: [{ count: 5, ...group }] }));

Deno.test("a mesh that is too fine for its crowd is simplified within 2 cm, and keeps its form", async () => {
  for (const mesh of [{ shape: "meteorite", size: 15 }, { shape: "moebius", size: 12, segments: 1000 }]) {
    const { navMesh: { source, graph }, findings } = await worldOf(mesh), locate = createLocator(source);
    assert(faceCount(graph) < faceCount(source) / 2, `${faceCount(graph)} of ${faceCount(source)}`);
    for (let face = 0; face < faceCount(graph); face++) {
      const point = worldPosition(graph, { face, u: 0.3, v: 0.4 });
      assert(distance(point, worldPosition(source, locate(point))) <= 0.02);
    }
    const { components, orientable, borderLength } = describeSurface(graph), isClosed = mesh.shape === "meteorite";
    assert.deepEqual([components, orientable, borderLength === 0, findings.warnings], [1, isClosed, isClosed, []]);
  }
});

Deno.test("small agents get a finer surface, and a mesh that suits its crowd is left whole", async () => {
  const { navMesh: { graph } } = await worldOf({ shape: "sphere", radius: 2, detail: 6 }, { radius: 0.05, view: 1 });
  for (let face = 0; face < faceCount(graph); face++) {
    assert(length(worldPosition(graph, { face, u: 0.3, v: 0.3 })) > 2 - 0.0045);
  }
  assert.equal(faceCount((await worldOf({ shape: "sphere", radius: 20 })).navMesh.graph), 20480);
});
