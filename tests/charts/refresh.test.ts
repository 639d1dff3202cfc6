import assert from "node:assert/strict";
import { Chart, Member, Placement } from "../../src/charts/layouts.ts";
import { Bin } from "../../src/crowd/layouts.ts";
import { crowdSettings } from "../../src/crowd/settings.ts";
import { Commands } from "../../src/gpu/commands.ts";
import { openGpu } from "../../src/gpu/device.ts";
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
async function deform(gpu, move, { seconds = 1, steps, method = "unfold", isOccupied = () => false }) {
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
  bins.forEach((_, face) => Bin.write(bins, face, { count: +isOccupied(middle(face)) }));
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
  const before = await read(),
    deformation = scene.setInMotion(Table.from(gpu.device, Bin, bins), rest.slice()),
    commands = new Commands(gpu.device);
  for (let step = 1; step <= steps; step++) await deformation.advance(commands, step);
  commands.submit();
  await gpu.check();
  const stats = await deformation.moving.charts.stats();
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

Deno.test("only charts that touch moved faces are unfolded, those with agents first, within the budget", async () => {
  await using gpu = await openGpu();
  const isOccupied = ([x, , z]) => Math.hypot(x - 24, z - 20) < 2;
  const { before, after, stats, middle, moved, scene } = await deform(gpu, hill, {
    seconds: 0.01,
    steps: 2,
    isOccupied,
  });
  const faces = [...Array(faceCount(moved)).keys()], stale = faces.filter((face) => scene.chartMovers[face]);
  const isNew = (face) => JSON.stringify([...before(face)]) !== JSON.stringify([...after(face)]);
  assert(stale.every((face) => Math.hypot(middle(face)[0] - 20, middle(face)[2] - 20) < 16));
  assert(faces.filter(isNew).every((face) => scene.chartMovers[face]));
  assert(faces.filter((face) => isOccupied(middle(face))).every(isNew));
  assert(stats.unfolded > 0 && stats.unfolded < stale.length / 2 && stats.oldest <= 2, JSON.stringify(stats));
});
