import assert from "node:assert/strict";
import { ground, groupedObj } from "../mesh/level/solids.ts";
import { run } from "../support/run.ts";
import { area } from "../systems/kit.ts";
import { banks, crossing, JUMP } from "./scenes.ts";

const GAP = 0.8;
const widthOf = (side) => 3 * side + 4 * GAP;
const edgesOf = (side) => [0, 1, 2].map((i) => 6 + GAP + i * (side + GAP));
const stones = (side) => edgesOf(side).map((x) => ({ box: [side, 0.2, side], at: [x + side / 2, -0.1, 3] }));
const back = (width, more) =>
  crossing(width, { spawn: area(7 + width, 1, 11 + width, 5), goal: area(0, 0, 1, 6), ...more });

Deno.test("opposed crowds of different abilities take turns on stepping stones", async () => {
  for (const [side, count] of [[0.7, 4], [1.4, 10]]) {
    const width = widthOf(side);
    const agents = [
      crossing(width, { count }),
      back(width, { count, radius: 0.3, abilities: { height: 1, jump: JUMP } }),
    ];
    const { summary } = await run({ mesh: "banks.obj", objects: stones(side), agents }, banks(width));
    assert.deepEqual([summary.arrived, summary.jumps, summary.falls], [2 * count, 8 * count, 0], `${side} m`);
  }
});

Deno.test("an endless stream over islands of the mesh lets those through who come the other way", async () => {
  const side = 0.7, width = widthOf(side);
  const islands = edgesOf(side).flatMap((x) => ground(x, 2.65, x + side, 3.35));
  const agents = [back(width, { start: 5 }), crossing(width, { count: undefined, rate: 1.5 })];
  const { frames } = await run({ mesh: "all.obj", duration: 40, agents }, {
    "all.obj": groupedObj({ all: [...ground(0, 0, 6, 6), ...ground(6 + width, 0, 12 + width, 6), ...islands] }),
  });
  const { id, state, stats } = frames.at(-1);
  assert.deepEqual([...id].filter((id, agentIndex) => id < 3 && state[agentIndex]), []);
  assert.ok(stats.arrived > 10, `${stats.arrived} arrived`);
});
