import assert from "node:assert/strict";
import { WorkerPool } from "../../src/host/workers.ts";
import { RouteRefresher } from "../../src/navigation/refresh.ts";
import { positionOf, run } from "../support/run.ts";

Deno.test("a dear route comes coarse at once and fine at a set step, however long it takes to find", async () => {
  for (const delay of [0, 30]) {
    const shelved = [], table = { put: (_, encoded) => shelved.push([step, encoded]) };
    const find = ({ routing }) => new Promise((resolve) => setTimeout(resolve, delay, { encoded: routing.method }));
    const routes = new RouteRefresher([], {}, 1000, new WorkerPool(undefined, undefined, find, 0), table);
    const request = (method, faces, isDear) => ({ count: 1, faces, isDear, job: () => ({ routing: { method } }) });
    let step = 40;
    await routes.add([request("exact", 30_000, true), request("dijkstra", 300, false)], step);
    for (; step < 100; step += 5) await routes.advance(step, 5, () => {});
    assert.deepEqual(shelved, [[40, "marching"], [40, "dijkstra"], [70, "exact"]]);
  }
});

Deno.test("agents set off at once for a goal that a script makes up, whatever their method", async () => {
  const script = `export default { onTick(sim) {
    if (sim.time === 1) sim.setGoal({ group: "walkers", goal: { at: [0, -10, 0], radius: 1 } });
    if (sim.time === 40) sim.stop();
  } };`;
  const settings = (method) => ({
    mesh: { shape: "sphere", radius: 10, detail: 3 },
    script: "main.ts",
    routing: { method },
    agents: [{ name: "walkers", spawn: { positions: [[10, 0, 0]] }, goal: { at: [0, 10, 0], radius: 1 } }],
  });
  const [exact, again, plain] = await Array.fromAsync(
    ["exact", "exact", "marching"],
    (method) => run(settings(method), { "main.ts": script }),
  );
  for (const { summary, frames, header } of [exact, plain]) {
    assert.ok(positionOf(frames[13], 0)[1] < positionOf(frames[10], 0)[1] - 0.3);
    assert.equal(summary.arrived, 1);
    assert.equal(frames[12].goal[0], header.goals.length + header.goalPoints.length / 3 - 1);
    assert.ok(Math.abs(summary.travelTime.max - (2 + (5 * Math.PI - 1) / 1.34)) < 0.3);
  }
  assert.equal(again.summary.digest, exact.summary.digest);
});
