import assert from "node:assert/strict";
import { Chart, Member, Placement } from "../../src/charts/layouts.ts";
import { Bin, Traits } from "../../src/crowd/layouts.ts";
import { crowdSettings } from "../../src/crowd/settings.ts";
import { Commands } from "../../src/gpu/commands.ts";
import { openGpu } from "../../src/gpu/device.ts";
import { Counters } from "../../src/gpu/store.ts";
import { Table } from "../../src/gpu/table.ts";
import { faceCount, worldPosition } from "../../src/mesh/surface.ts";
import { Navigation } from "../../src/navigation/navigation.ts";
import { createPause } from "../../src/progress.ts";
import { remeasured } from "../../src/routing/graph.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { uploadScene } from "../../src/simulation/scene.ts";
import { objText, scenarioOf } from "../support/run.ts";
import { bentSheet, chartsOf } from "./kit.ts";

/** A 40 m square whose points go to `move(point)` over the first `seconds`. `isOccupied` says where agents are. */
async function deform(gpu, move, { seconds = 1, steps, method = "unfold", isOccupied = () => true }) {
  const files = { "a.obj": objText(bentSheet(40, 40, 1, (i, z) => [i, 0, z]).graph) };
  const world = await prepareWorld(await scenarioOf({ mesh: "a.obj", agents: 1, charts: { method } }, files));
  const { graph } = world.navMesh, rest = graph.positions, vertices = rest.length / 3;
  const end = Float64Array.from(
    Array.from({ length: vertices }, (_, v) => move([...rest.subarray(3 * v, 3 * v + 3)])).flat(),
  );
  world.animator = {
    movers: new Uint32Array(vertices).map((_, v) => +[0, 1, 2].some((k) => end[3 * v + k] !== rest[3 * v + k])),
    positionsAt: (time, out) => out.set(rest.map((x, i) => x + Math.min(1, time / seconds) * (end[i] - x))),
    changing: (from) => +(from < seconds),
  };
  using navigation = new Navigation(gpu.device, world, rest.slice());
  const settings = crowdSettings(world.scenario, world.population.params), { animator } = world;
  const scene = await uploadScene(gpu, world, navigation, { start: graph, animator, settings, pause: createPause() });
  const middle = (face) => worldPosition(graph, { face, u: 1 / 3, v: 1 / 3 }), bins = new Uint32Array(faceCount(graph));
  const occupied = [...bins.keys()].filter((face) => isOccupied(middle(face)));
  const traits = new Uint32Array(occupied.length * Traits.stride), agentCounts = new Counters(gpu.device, 2);
  occupied.forEach((anchor, first) => {
    Bin.write(bins, anchor, { first, count: 1 });
    Traits.write(traits, first, { anchor });
  });
  agentCounts.upload(Uint32Array.of(occupied.length));
  const users = {
    bins: Table.from(gpu.device, Bin, bins),
    traits: Table.from(gpu.device, Traits, traits),
    agentCounts,
  };
  const read = async () => {
    const [charts, members, placements] = await Promise.all(
      ["charts", "members", "placements"].map((name) => scene.tables.charts.tables[name].download()),
    );
    return (face) => {
      const { firstMember, memberCount, span } = Chart.read(charts, face);
      return new Map(Array.from({ length: memberCount }, (_, i) => [
        Member.read(members, firstMember + i).face,
        Placement.read(placements, firstMember + i).offset.map((part) => part * span),
      ]));
    };
  };
  const before = await read(), deformation = scene.setInMotion(users, rest.slice()), { charts } = deformation.moving;
  const commands = new Commands(gpu.device), rounds = [];
  for (let step = 1; step <= steps; step++) {
    if (deformation.advance(commands, step, occupied.length)) rounds.push(step);
    charts.refresh(commands, 0, occupied.length);
  }
  commands.submit();
  await gpu.check();
  const stats = { rounds, rechosen: charts.rechosen, unfolded: await charts.countUnfolded() };
  return { before, after: await read(), stats, middle, scene, range: settings.range, moved: remeasured(graph, end) };
}

/** The mean and the largest distance between a member's places in the refreshed charts and in charts built afresh. */
async function misfit(gpu, { after, moved, range }, method) {
  const fresh = await chartsOf(gpu, moved, method, range), gaps = [];
  for (let face = 0; face < faceCount(moved); face += 11) {
    const refreshed = after(face);
    for (const { face: member, at } of fresh.read(face).members) {
      if (Math.hypot(...at) > 2.5) continue;
      assert(refreshed.has(member), "a face in view is missing");
      gaps.push(Math.hypot(at[0] - refreshed.get(member)[0], at[1] - refreshed.get(member)[1]));
    }
  }
  return { mean: gaps.reduce((a, b) => a + b) / gaps.length, most: gaps.reduce((a, b) => Math.max(a, b)) };
}

const hill = ([x, _, z]) => [x, 3 * Math.max(0, 1 - ((x - 20) ** 2 + (z - 20) ** 2) / 100) ** 3, z];

Deno.test("refreshed charts match charts that are built afresh on the deformed mesh", async () => {
  await using gpu = await openGpu({ defaultLimits: true });
  const pleat = ([x, _, z]) => [x, 2 * Math.abs(x % 8 - 4), 1.5 * z];
  for (
    const [move, method, mean, most] of [[pleat, "unfold", 0.001, 0.003], [hill, "project", 0.001, 0.003], [
      hill,
      "unfold",
      0.003,
      0.08,
    ]]
  ) {
    const result = await misfit(gpu, await deform(gpu, move, { steps: 60, method }), method);
    assert(result.mean < mean && result.most < most, `${method}: ${JSON.stringify(result)}`);
  }
});

Deno.test("charts that shrink out of range are chosen again", async () => {
  await using gpu = await openGpu();
  const run = await deform(gpu, ([x, y, z]) => [0.4 * x, y, 0.8 * z], { steps: 120 });
  assert(run.stats.rechosen >= faceCount(run.moved) * 0.95);
  assert((await misfit(gpu, run, "unfold")).most < 0.003);
});

Deno.test("only the charts that have agents and touch a moved face are unfolded, once for each change", async () => {
  await using gpu = await openGpu();
  const isOccupied = ([x, , z]) => Math.hypot(x - 24, z - 20) < 2 || Math.hypot(x - 2, z - 2) < 2;
  const { before, after, stats, middle, moved, scene } = await deform(gpu, hill, {
    seconds: 0.01,
    steps: 30,
    isOccupied,
  });
  const faces = [...Array(faceCount(moved)).keys()], stale = faces.filter((face) => scene.chartMovers[face]);
  const isNew = (face) => JSON.stringify([...before(face)]) !== JSON.stringify([...after(face)]);
  const wanted = stale.filter((face) => isOccupied(middle(face)));
  assert(stale.every((face) => Math.hypot(middle(face)[0] - 20, middle(face)[2] - 20) < 16));
  assert.deepEqual(faces.filter(isNew), wanted);
  assert.deepEqual([stats.unfolded, stats.rounds], [wanted.length, [1]]);
});

Deno.test("charts go stale as often as the surface strains, and every second if it only moves", async () => {
  await using gpu = await openGpu();
  const settings = { seconds: 5, steps: 50, isOccupied: ([x, , z]) => Math.hypot(x - 20, z - 20) < 2 };
  const roundsOf = async (move) => (await deform(gpu, move, settings)).stats.rounds;
  assert.deepEqual(await roundsOf(([x, y, z]) => [x, y + 9, z]), [21, 42]);
  // Edges grow by 0.3% of their first length in a step.
  assert.deepEqual((await roundsOf(([x, y, z]) => [1.3 * x, y, z])).slice(0, 3), [7, 14, 21]);
  assert.equal((await roundsOf(([x, y, z]) => [9 * x, y, z])).slice(0, 20).at(-1), 20);
});
