// Each file is checked by the Khronos validator, then loaded and played by three.
import assert from "node:assert/strict";
import validator from "gltf-validator";
import { AnimationMixer, Box3, LoopOnce, Quaternion, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { cornersOf, faceCount } from "../../src/mesh/surface.ts";
import { toGlb } from "../../src/recording/exports/glb/document.ts";
import { MOST_TARGETS } from "../../src/recording/exports/glb/moving.ts";
import { MOST_AGENTS, MOST_POSES } from "../../src/recording/exports/glb/tracks.ts";
import { bytesSource, openRecording } from "../../src/recording/reader.ts";
import {
  ball,
  damageChunk,
  floor,
  moebius,
  onRaft,
  recordCrossing,
  recordRaft,
  recordWalkers,
  rewound,
  sheet,
} from "../viewer/recordings.ts";
import { joining, makeFrame, makeHeader, makeObstacle, record } from "./fixtures.ts";

const open = (bytes) => openRecording(bytesSource(bytes, "run.crowd"));

async function play(recorded, sample) {
  const recording = await open(recorded), { bytes, warnings } = await toGlb(recording, { file: "run.crowd", sample });
  const { issues } = await validator.validateBytes(bytes, { maxIssues: 0 });
  assert.deepEqual(issues.messages.filter(({ severity }) => severity <= 1), []);
  const { scene, animations: [clip] } = await new GLTFLoader().parseAsync(bytes.slice().buffer, "");
  const mixer = new AnimationMixer(scene), agents = new Map();
  scene.traverse((node) => "id" in node.userData && agents.set(node.userData.id, node));
  function pose(id, time) {
    Object.assign(mixer.clipAction(clip).reset().setLoop(LoopOnce).play(), { clampWhenFinished: true });
    mixer.setTime(time);
    const node = agents.get(id), turn = node.parent.getWorldQuaternion(new Quaternion()).multiply(node.quaternion);
    const [above, ahead] = [[0, 1, 0], [0, 0, 1]].map((axis) => new Vector3(...axis).applyQuaternion(turn));
    return { feet: node.getWorldPosition(new Vector3()), above, ahead, size: node.scale.x };
  }
  return { scene, clip, agents, pose, warnings: [...recording.warnings, ...warnings] };
}

function assertNear(actual, expected, tolerance = 0.004) {
  assert.ok(actual.distanceTo(new Vector3(...expected)) <= tolerance, `${actual.toArray()} is not near ${expected}`);
}

/** Puts a walker on the face whose centre is nearest. */
function on(surface, pointAt) {
  const centres = Array.from(
    { length: faceCount(surface) },
    (_, face) =>
      cornersOf(surface, face).reduce(
        (sum, corner) => sum.addScaledVector(new Vector3(...corner), 1 / 3),
        new Vector3(),
      ),
  );
  return (time) => {
    const at = pointAt(time), distances = centres.map((centre) => centre.distanceTo(new Vector3(...at)));
    return { at, face: distances.indexOf(Math.min(...distances)) };
  };
}

Deno.test("agents walk as recorded, face their way, and have their group's colour and their size", async () => {
  const groups = [{ name: "reds", color: "#c04020" }, { name: "blues", color: "#0000ff" }];
  const { pose, agents, clip, warnings } = await play(
    await recordCrossing({ groups, radius: 0.5, origin: [3, 1, -2] }),
  );
  assert.deepEqual([clip.duration, warnings], [20, []]);
  for (const time of [0, 0.05, 6.4, 13.37, 20]) {
    const { feet, above, ahead, size } = pose(0, time);
    assertNear(feet, [0.4 * time - 4, 0, 0]);
    assertNear(above, [0, 1, 0]);
    assertNear(ahead, [1, 0, 0]);
    assert.equal(size, 0.5);
    assertNear(pose(1, time).feet, [0, 0, 4]);
  }
  const looks = [...agents.values()].map((node) => [node.parent.name, node.children[0].material.color.getHexString()]);
  assert.deepEqual(looks, [["reds", "c04020"], ["blues", "0000ff"]]);
  assert.equal(new Box3().setFromObject(agents.get(1), true).getSize(new Vector3()).x.toFixed(3), "1.000");
});

Deno.test("a slow agent turns, and one who waits or stops keeps its heading", async () => {
  const slow = (time) => ({ at: [0.05 * Math.min(time, 5), 0, -0.05 * Math.max(time - 5, 0)] });
  const pausing = (time) => ({ at: [3 - Math.min(Math.max(time, 3), 6), 0, 0] });
  const { pose } = await play(await recordWalkers({ walkers: [slow, pausing] }));
  assertNear(pose(0, 2).ahead, [1, 0, 0]);
  assertNear(pose(0, 9).ahead, [0, 0, -1]);
  for (const time of [0, 4, 10]) assertNear(pose(1, time).ahead, [-1, 0, 0]);
});

Deno.test("an agent has a size only while it is there", async () => {
  const visitor = (time) => ((time > 1.95 && time < 3.95) || (time > 5.95 && time < 7.95)) && { at: [1, 0, 1] };
  const { pose, agents } = await play(await recordWalkers({ walkers: [visitor, () => undefined] }));
  assert.deepEqual([0, 1.99, 2.01, 3.99, 4.01, 7, 9].map((time) => pose(0, time).size), [0, 0, 0.25, 0.25, 0, 0.25, 0]);
  assert.deepEqual([...agents.keys()], [0]);
});

Deno.test("agents stand outside a ball and on top of a floor, however those are wound", async () => {
  const round = (time) => [10 * Math.cos(0.6 * time), 10 * Math.sin(0.6 * time), 0];
  for (const isTurned of [() => false, () => true, (face) => face % 3 === 0]) {
    const surface = rewound(ball(10), isTurned);
    const { pose } = await play(await recordWalkers({ surface, walkers: [on(surface, round)] }));
    for (let time = 0; time <= 10; time += 0.25) {
      const [x, y] = round(time), { above, ahead } = pose(0, time);
      assertNear(above, [x / 10, y / 10, 0], 0.25);
      assertNear(ahead, [-y / 10, x / 10, 0], 0.25);
    }
    const flat = await play(await recordCrossing({ surface: rewound(floor(10), isTurned) }));
    assertNear(flat.pose(1, 0).above, [0, 1, 0]);
  }
});

Deno.test("a lap of a Möbius strip turns an agent over by degrees", async () => {
  const surface = moebius(), lap = (time) => [10 * Math.cos(time * Math.PI / 5), 0, 10 * Math.sin(time * Math.PI / 5)];
  const { pose } = await play(await recordWalkers({ surface, walkers: [on(surface, lap)] }));
  for (let i = 0; i < 100; i++) assert.ok(pose(0, i / 10).above.dot(pose(0, (i + 1) / 10).above) > 0.9);
  assert.ok(pose(0, 0).above.dot(pose(0, 10).above) < -0.9);
});

Deno.test("z up becomes glTF's y up, and a far site is moved to keep its millimetres", async () => {
  for (const origin of [[30, 40, 5], [500_000, 5_400_000, 300]]) {
    const [x, y, z] = origin, isFar = x > 30, [dx, dy, dz] = isFar ? [0, 0, 0] : [x, z, -y];
    const surface = sheet(1, 1, (u, v) => [x + 10.001 * u, y + 10.001 * v, z]);
    const walkers = [(time) => ({ at: [x + 1.004, y + 0.4 * time, z] })];
    const { pose, scene, warnings } = await play(await recordWalkers({ up: "z", origin, surface, walkers }));
    assertNear(pose(0, 0.1).feet, [dx + 1.004, dy, dz - 0.04], 1e-5);
    assertNear(pose(0, 5).above, [0, 1, 0]);
    assertNear(pose(0, 5).ahead, [0, 0, -1]);
    assertNear(new Box3().setFromObject(scene.getObjectByName("Surface")).max, [dx + 10.001, dy, dz], 1e-5);
    assert.deepEqual([scene.children[0].userData.origin, warnings.length], [origin, +isFar]);
  }
});

Deno.test("too many agents are refused, and a sample keeps each group's share", async () => {
  const walkers = Array.from({ length: MOST_AGENTS + 2 }, () => () => ({ at: [0, 0, 0] }));
  const bytes = await recordWalkers({ walkers, seconds: 0 }), recording = await open(bytes);
  await assert.rejects(toGlb(recording, { file: "f" }), /at most 5,000 agents, not 5,002\n.*--sample 5000/);
  const long = { ...recording, frameCount: MOST_POSES / 100 };
  await assert.rejects(toGlb(long, { file: "f", sample: 101 }), /at most 100 agents over 100,000 frames/);
  const { agents } = await play(bytes, 41);
  assert.deepEqual([agents.size, [...agents.keys()].filter((id) => id % 2).length], [41, 21]);
});

Deno.test("a damaged recording gives what is whole, and a false one an error", async () => {
  const bytes = await recordCrossing(), { clip, warnings } = await play(damageChunk(bytes, 1));
  assert.equal(clip.duration.toFixed(1), "6.3");
  assert.match(warnings.join(), /damaged; it is read up to frame 63/);
  const empty = await play(damageChunk(bytes, 0));
  assert.ok(empty.agents.size === 0 && empty.scene.getObjectByName("Surface"));
  await assert.rejects(play(await recordCrossing({ radius: NaN })), /header is damaged: an agent has no radius/);
  const lost = await recordWalkers({ walkers: [() => ({ at: [0, 0, 0], face: 2 })] });
  await assert.rejects(play(lost), /frame 0: agent 0 stands on a face that is not in the header/);
});

const FACING_UP = { inverted: new Uint8Array(2), chartMovers: new Uint32Array(2) };
const motionOf = (effect, ...keys) => ({
  ...FACING_UP,
  deformers: [{ ...effect, keyframes: keys.map(([time, amount]) => ({ time, amount })), ease: "linear", loop: false }],
});
const vertexOf = (scene, vertex) => {
  const surface = scene.getObjectByName("Surface");
  return surface.localToWorld(surface.getVertexPosition(vertex, new Vector3()));
};

Deno.test("a surface tilts under an agent, who stands on its present normal and faces its own way", async () => {
  // The floor slides along z, and tilts about z to 45 degrees, from 2 s to 6 s. The agent walks along x.
  const surface = floor(10), share = (time) => Math.min(Math.max(time - 2, 0), 4) / 4;
  const moved = ([x, , z], time) => [x, share(time) * x, z + 8 * share(time)];
  const corners = [0, 1, 2, 3].map((vertex) => [...surface.positions.subarray(3 * vertex, 3 * vertex + 3)]);
  const offsets = Float32Array.from(corners.flatMap(([x]) => [0, x, 8]));
  const motion = motionOf({ type: "morph", offsets }, [2, 0], [6, 1]);
  const walkers = [(time) => ({ at: moved([0.4 * time, 0, -3], time), face: 0 })];
  const { scene, pose, warnings } = await play(await recordWalkers({ surface, motion, walkers, origin: [3, 1, -2] }));
  for (const time of [0, 1.5, 2, 3.05, 4.5, 6, 9]) {
    const { feet, above, ahead } = pose(0, time), slope = share(time), size = Math.hypot(1, slope);
    corners.forEach((corner, vertex) => assertNear(vertexOf(scene, vertex), moved(corner, time), 1e-4));
    assertNear(feet, moved([0.4 * time, 0, -3], time));
    assertNear(above, [-slope / size, 1 / size, 0]);
    assertNear(ahead, [1 / size, slope / size, 0], 0.02);
  }
  assert.deepEqual([warnings, scene.getObjectByName("Surface").morphTargetInfluences.length], [[], 40]);
});

Deno.test("a long motion is cut down to the most targets, and the warning has the true gap", async () => {
  const wave = { type: "wave", wavelength: 10, speed: 4, direction: [1, 0, 0] }, motion = motionOf(wave, [0, 2]);
  const { scene, pose, warnings } = await play(await recordCrossing({ motion, seconds: 100 }));
  assert.equal(scene.getObjectByName("Surface").morphTargetInfluences.length, MOST_TARGETS);
  let gap = 0;
  for (let frame = 0; frame <= 1000; frame++) {
    pose(1, frame / 10);
    gap = Math.max(gap, Math.abs(Math.abs(vertexOf(scene, 0).y) - Math.abs(2 * Math.cos(0.08 * Math.PI * frame))));
  }
  assert.match(warnings.join(), new RegExp(`250 shapes.* up to ${gap.toFixed(2)} m off`));
});

Deno.test("a motion that holds still needs no targets, and a false one is an error", async () => {
  const { scene } = await play(
    await recordCrossing({ motion: motionOf({ type: "bump", direction: [0, 1, 0] }, [0, 3]) }),
  );
  assertNear(vertexOf(scene, 0), [-5, 3, -5]);
  assert.equal(scene.getObjectByName("Surface").morphTargetInfluences, undefined);
  for (const effect of [{ type: "melt" }, { type: "morph", offsets: new Float32Array(3) }]) {
    await assert.rejects(play(await recordCrossing({ motion: motionOf(effect, [0, 1]) })), /damaged/);
  }
});

Deno.test("obstacles come, go and move, among a level's scenery", async () => {
  const obstacles = [
    makeObstacle({ name: "log", shape: "cylinder", axis: 0, centre: [1, 2, 3], halfSize: [3, 1, 1] }),
    makeObstacle({ name: "door", halfSize: [0, 1, 2], switches: [{ time: 2, on: true }, { time: 4, on: false }] }),
    makeObstacle({
      name: "ball",
      shape: "sphere",
      keyframes: [{ time: 5, at: [0, 1, 0] }, { time: 7, at: [4, 1, 0] }],
    }),
  ];
  const scenery = sheet(1, 1, (u, v) => [5, 3 * u, v]);
  const { scene, pose } = await play(await recordCrossing({ obstacles, scenery, origin: [3, 1, -2] }));
  function cornerOf(name, time) {
    pose(0, time);
    return new Box3().setFromObject(scene.getObjectByName(name)).max;
  }
  assertNear(cornerOf("Scenery", 0), [5, 3, 1]);
  assertNear(cornerOf("log", 0), [4, 3, 4]);
  for (const [time, size] of [[1.95, 0], [2.01, 1], [3.95, 1], [4.01, 0]]) {
    assertNear(cornerOf("door", time), [0, size, 2 * size]);
  }
  for (const [time, x] of [[4, 1], [6.05, 3.1], [15, 5]]) assertNear(cornerOf("ball", time), [x, 2, 1]);
});

Deno.test("agents of a stream who share a slot each get a node, and count only for their own frames", async () => {
  const frames = Array.from({ length: 110 }, (_, index) => {
    const id = Math.floor(index / 10) - 1, frame = makeFrame(index, id < 0 ? [] : [{ state: 1, id, x: 250 * id }]);
    return { ...frame, events: id >= 0 && index % 10 === 0 ? [joining(0)] : [] };
  });
  const bytes = await record(frames, makeHeader(0)), { pose, agents } = await play(bytes);
  assert.equal(agents.size, 10);
  assert.deepEqual([0.5, 3.5, 4.5, 5.5].map((time) => pose(3, time).size), [0, 0, 0.25, 0]);
  assertNear(pose(3, 4.95).feet, [3, 0, 0]);
  await assert.doesNotReject(toGlb({ ...await open(bytes), frameCount: MOST_POSES / 2 }, { file: "f" }));
});

Deno.test("an object moves and turns with its rider, who crouches, and its faces are not in the surface", async () => {
  const groups = [{ name: "reds", color: "#ff0000", abilities: { height: 1.8, crouch: { height: 0.9 } } }];
  const walkers = [(time) => ({ ...onRaft(() => 1.5)(time), state: time < 6 ? 1 : 6 })];
  const { scene, agents, pose } = await play(await recordRaft({ walkers, groups }));
  assert.equal(scene.getObjectByName("Surface").geometry.index.count, 6);
  const { feet, above, ahead } = pose(0, 5), heightOf = () => new Box3().setFromObject(agents.get(0), true).max.y;
  assertNear(scene.getObjectByName("raft").localToWorld(new Vector3(1.5, 0.1, 0)), feet.toArray());
  assertNear(feet, [12, 0, -1.5]);
  assertNear(above, [0, 1, 0]);
  assertNear(ahead, [1, 0, 0]);
  assert.equal(heightOf().toFixed(2), "1.80");
  pose(0, 7);
  assert.equal(heightOf().toFixed(2), "0.90");
});
