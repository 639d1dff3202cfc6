import assert from "node:assert/strict";
import { runCrowdfold } from "./crowdfold.ts";

Deno.test("the benchmark can run a scenario in a process of its own", async () => {
  const scenario = { mesh: { shape: "plane", width: 20, depth: 20 }, agents: 10, duration: 1 };
  const { summary, journeys, peakBytes } = await runCrowdfold({ scenario, wantsJourneys: true });
  assert.deepEqual([summary.agents, journeys.length], [10, 10]);
  assert.ok(peakBytes > 0);
});
