// `deno task bench`: our step beside RVO2's, in one run. Times vary from run to run, so only the ratio is to be quoted.
import { byteSize, figure } from "../../src/cli/print.ts";
import { runCrowdfold } from "./crowdfold.ts";
import { runRvo2 } from "./rvo2.ts";
import { type Figures, FLAT, flatScenario } from "./workloads.ts";

const row = ({ stepMs, speedRatio, overlapShare, peakBytes }: Figures) => ({
  "ms a step": Number(stepMs.toFixed(1)),
  "share of preferred speed": Number(speedRatio.toFixed(3)),
  "overlap share": Number(overlapShare.toPrecision(2)),
  "peak memory": byteSize(peakBytes),
});

console.log(`The flat workload: ${figure(FLAT.agents)} agents, each with its own goal, for ${FLAT.steps} steps`);
const ours = await runCrowdfold({ scenario: flatScenario(), wantsTrips: true }), rvo2 = await runRvo2(ours.trips);
console.table({ Crowdfold: row(ours), RVO2: row(rvo2) });
console.log(`Adapter: ${ours.summary.adapter}, ${navigator.hardwareConcurrency} cores`);
console.log(`Crowdfold is ${(rvo2.stepMs / ours.stepMs).toFixed(2)} times as fast as RVO2.`);
