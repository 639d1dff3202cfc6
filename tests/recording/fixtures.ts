// Synthetic recordings for the tests of this folder.
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { decodeSectionHead, SIGNATURE_SIZE } from "../../src/recording/format/sections.ts";
import { bytesSource, openRecording } from "../../src/recording/reader.ts";
import { QUANTUM } from "../../src/recording/types.ts";
import { createRecordingWriter } from "../../src/recording/writer.ts";

export const LANES = ["state", "id", "x", "y", "z", "face", "goal"];
export const SUMMARY = { agents: 3, limits: { bins: 0 }, travelTime: { mean: 1.5, max: 2 }, warnings: [] };
export const FILES = new Map([["floor.obj", new TextEncoder().encode("v 0 0 0\n".repeat(40))]]);

/** Park and Miller's generator: numbers in (0, 1). */
export function seeded(seed) {
  return () => (seed = seed * 48271 % 2147483647) / 2147483647;
}

export function makeHeader(count = 3, changes = {}) {
  return {
    name: "Test",
    writtenBy: "0.1.0",
    seed: 1,
    step: 0.05,
    stepsPerFrame: 2,
    up: "y",
    origin: [0, 0, 0],
    scenario: { fileName: "test.yaml", text: "mesh: floor.obj\n" },
    surface: { positions: Float64Array.of(0, 0, 0, 0.1, 0, 0, 0, 0, 1 / 3), triangles: Uint32Array.of(0, 1, 2) },
    groups: [{ name: "ants", color: "#ff0000" }],
    goals: [{ name: "door", region: { at: [1, 0, 1], radius: 2 } }],
    goalPoints: Float64Array.of(1, 2, 3),
    agents: {
      group: new Uint32Array(count),
      radius: new Float32Array(count).fill(0.25),
      speed: new Float32Array(count).fill(1.3),
      view: new Float32Array(count).fill(2.5),
    },
    ...changes,
  };
}

/** A frame from a list of slots such as `{ state: 1, x: 5 }`. What a slot leaves out is 0. */
export function makeFrame(index, slots) {
  const stats = { walking: slots.length, arrived: index, meanSpeed: 1.3 + index / 7, meanNeighbours: 2 };
  const lanes = LANES.map((lane) => [lane, Int32Array.from(slots, (slot) => slot[lane] ?? 0)]);
  return { index, time: index * 0.1, stats, ...Object.fromEntries(lanes) };
}

/**
 * Agents scattered over a sphere of 100 m radius, at 1.3 m/s with 0.2 m/s of noise on each axis in each frame.
 * Three in ten change face in a frame, mostly to one near by. Each has its own goal.
 */
export function* walkingCrowd(count, frameCount) {
  const random = seeded(7), normal = () => 2 * (random() + random() + random() - 1.5), radius = 100;
  const scaled = ([x, y, z], size) => {
    const factor = size / Math.sqrt(x * x + y * y + z * z);
    return [x * factor, y * factor, z * factor];
  };
  const agents = Array.from({ length: count }, (_, id) => ({
    state: 1,
    id,
    x: 0,
    y: 0,
    z: 0,
    face: Math.floor(random() * 200_000),
    goal: id,
    at: scaled([normal(), normal(), normal()], radius),
    heading: [normal(), normal(), normal()],
  }));
  for (let index = 0; index < frameCount; index++) {
    for (const agent of agents) {
      const { at, heading } = agent;
      const outward = (at[0] * heading[0] + at[1] * heading[1] + at[2] * heading[2]) / radius ** 2;
      agent.heading = scaled(heading.map((part, axis) => part - outward * at[axis]), 1.3);
      agent.at = scaled(at.map((part, axis) => part + 0.1 * (agent.heading[axis] + 0.2 * normal())), radius);
      [agent.x, agent.y, agent.z] = agent.at.map((part) => Math.round(part / QUANTUM));
      if (random() < 0.3) agent.face = Math.abs(agent.face + Math.round(normal() * (random() < 0.8 ? 20 : 2000)));
      if (random() < 0.001) agent.goal = Math.floor(random() * count);
    }
    yield makeFrame(index, agents);
  }
}

export async function record(frames, header = makeHeader(), files = FILES) {
  const parts = [];
  const writer = await createRecordingWriter({ write: (bytes) => Promise.resolve(parts.push(bytes)) }, header, files);
  for (const frame of frames) await writer.addFrame(frame);
  await writer.finish(SUMMARY);
  return joinBytes(parts);
}

export function open(bytes) {
  return openRecording(bytesSource(bytes, "test.crowd"));
}

export function listSections(bytes) {
  const sections = [];
  for (let offset = SIGNATURE_SIZE; offset < bytes.length;) {
    const { tag, length } = decodeSectionHead(bytes.subarray(offset));
    sections.push({ tag, offset, length, end: offset += length });
  }
  return sections;
}

export async function inFolder(use) {
  const folder = await Deno.makeTempDir();
  try {
    await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

export function listFolder(folder) {
  return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
}

/** A cube of 2 m at the origin, which is always there. */
export function makeObstacle(changes = {}) {
  const solid = { shape: "box", centre: [0, 0, 0], halfSize: [1, 1, 1], axis: 1 };
  const track = { keyframes: [], ease: "linear", loop: false };
  return { name: "block", ...solid, switches: [{ time: 0, on: true }], ...track, isFixed: false, ...changes };
}

export function joining(group, radius = 0.25) {
  return { kind: "agents", group: [group], radius: [radius], speed: [1.25], view: [2.5] };
}
