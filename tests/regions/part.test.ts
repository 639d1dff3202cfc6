import assert from "node:assert/strict";
import { faceArea } from "../../src/mesh/mesh.ts";
import { ground, groupedObj, turned } from "../mesh/level/solids.ts";
import { positionOf, run } from "../support/run.ts";
import { refusalsOf, spawnsOf, worldOf } from "../world/kit.ts";

const rooms = { lobby: ground(0, 0, 7, 10), hall: ground(7, 0, 26.5, 10), exit: ground(26.5, 0, 30, 10) };
const files = { "plan.obj": groupedObj(rooms) };
const areaOf = ({ navMesh: { graph }, goals }) =>
  [...goals[0].faces.keys()].reduce((sum, face) => sum + faceArea(graph, face), 0);

Deno.test("a part is exact although the floor is recut, also as a marker that lies on a level", async () => {
  for (const angle of [0, 0.4, 2]) {
    const plan = groupedObj(
      Object.fromEntries(Object.entries(rooms).map(([name, room]) => [name, turned(room, angle)])),
    );
    const agents = [{ count: 1, goal: { part: "exit" } }];
    assert.ok(Math.abs(areaOf(await worldOf({ mesh: "plan.obj", agents }, { "plan.obj": plan })) - 35) < 0.02);
    const marked = groupedObj({ floor: ground(-20, -20, 20, 20), exit: turned(ground(2, 2, 5, 4), angle) });
    const level = await worldOf({ mesh: { file: "plan.obj", maxSlope: 45 }, agents }, { "plan.obj": marked });
    assert.ok(Math.abs(areaOf(level) - 6) < 0.02);
  }
});

Deno.test("agents start in one part and arrive in another, and a part can deform", async () => {
  const agents = [{ count: 40, spawn: { part: "lobby" }, goal: { part: "exit" }, onArrival: "stay" }];
  assert.ok(spawnsOf(await worldOf({ mesh: "plan.obj", agents }, files)).every(([x]) => x <= 7));
  const deform = [{ type: "bump", region: { part: "hall" }, keyframes: [{ time: 0, amount: 2 }] }];
  const { summary, frames, header } = await run({ mesh: "plan.obj", agents, deform }, files);
  assert.equal(summary.arrived, 40);
  assert.ok(header.goals[0].faces.length > 0);
  const track = frames.map((frame) => positionOf(frame, 0));
  assert.ok(track.some(([, y]) => y > 1.5) && track.every(([x, y]) => (x > 7 && x < 26.5) || y < 0.01));
});

Deno.test("an unknown part is refused at its line, with the nearest name", async () => {
  const [problem] = await refusalsOf({ mesh: "plan.obj", agents: [{ count: 1, goal: { part: "exot" } }] }, files);
  assert.match(problem.text, /"part"/);
  assert.match(problem.hint, /exit/);
});
