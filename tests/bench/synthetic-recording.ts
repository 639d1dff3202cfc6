// A recording of a large crowd, made without the time that simulating it would take.
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { AgentState, QUANTUM, type RecordingHeader } from "../../src/recording/types.ts";
import { createRecordingWriter } from "../../src/recording/writer.ts";

const SIDE = 500, FRAME_SECONDS = 0.1;

function headerFor(count: number): RecordingHeader {
  const filled = (value: number) => new Float32Array(count).fill(value);
  return {
    name: "Decoding",
    writtenBy: "the benchmark",
    seed: 1,
    step: FRAME_SECONDS,
    stepsPerFrame: 1,
    up: "y",
    origin: [0, 0, 0],
    scenario: { fileName: "", text: "" },
    surface: { positions: Float64Array.of(0, 0, 0, 0, 0, SIDE, SIDE, 0, 0), triangles: Uint32Array.of(0, 1, 2) },
    groups: [{ name: "all", color: "#0072b2" }],
    goals: [],
    goalPoints: new Float64Array(),
    agents: { group: new Uint32Array(count), radius: filled(0.25), speed: filled(1.3), view: filled(2.5) },
  };
}

/** Each agent keeps its own velocity, with up to 0.3 m/s of noise on each axis. Its face is the metre that it is in. */
export async function syntheticRecording(count: number, frames: number): Promise<Uint8Array> {
  let seed = 1;
  const signed = () => 2 * (seed = seed * 48271 % 2147483647) / 2147483647 - 1, parts: Uint8Array[] = [];
  const axes = (size: number) => [0, 1, 2].map(() => Float64Array.from({ length: count }, () => size * signed()));
  const places = axes(SIDE / 2), velocities = axes(1.3), id = new Int32Array(count).map((_, slot) => slot);
  const write = (bytes: Uint8Array) => Promise.resolve(void parts.push(bytes));
  const writer = await createRecordingWriter({ write }, headerFor(count), new Map());
  const state = new Int32Array(count).fill(AgentState.walking);
  const stats = { walking: count, arrived: 0, meanSpeed: 1.3, meanNeighbours: 0 };
  for (let index = 0; index < frames; index++) {
    const [x, y, z] = places.map((place, axis) =>
      id.map((slot) => (place[slot] += FRAME_SECONDS * (velocities[axis][slot] + 0.3 * signed())) / QUANTUM)
    );
    const face = id.map((slot) => Math.floor(places[0][slot] + SIDE) * SIDE + Math.floor(places[2][slot] + SIDE));
    await writer.addFrame({ index, time: index * FRAME_SECONDS, state, id, x, y, z, face, goal: id, stats });
  }
  await writer.flush();
  return joinBytes(parts);
}
