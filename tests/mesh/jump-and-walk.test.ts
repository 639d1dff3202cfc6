import assert from "node:assert/strict";
import { randomStream } from "../../src/math/random.ts";
import { distance } from "../../src/math/vector.ts";
import { createWalkingLocator } from "../../src/mesh/jump-and-walk.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { worldPosition } from "../../src/mesh/surface.ts";
import { faceSampler } from "../../src/regions/sampler.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { scenarioOf } from "../support/run.ts";

Deno.test("a walk finds the same point as the tree, on the surface and off it", async () => {
  const floor = { shape: "floor", outline: [[0, 0], [30, 0], [30, 20], [0, 20]], holes: [[[5, 5], [9, 5], [9, 9]]] };
  for (const mesh of [floor, { shape: "knot" }, { shape: "lattice" }]) {
    const { graph } = (await prepareWorld(await scenarioOf({ mesh, agents: 1 }))).navMesh;
    const [byWalk, byTree] = [createWalkingLocator(graph), createLocator(graph)];
    const { sample } = faceSampler(graph), random = randomStream(1);
    for (let i = 0; i < 2000; i++) {
      const point = sample(random).map((metres) => metres + (i % 4 === 0 ? random() - 0.5 : 0));
      const [found, wanted] = [byWalk(point), byTree(point)];
      assert.equal(found.face, wanted.face);
      assert.ok(distance(worldPosition(graph, found), worldPosition(graph, wanted)) < 1e-6);
    }
  }
});
