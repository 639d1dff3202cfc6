// Recordings in which every position is known.
import { BoxGeometry } from "three";
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { QUANTUM } from "../../src/recording/types.ts";
import { createRecordingWriter } from "../../src/recording/writer.ts";
import { listSections, makeFrame, makeHeader, SUMMARY } from "../recording/fixtures.ts";

/** A sheet of quads, with `pointAt(u, v)` for u and v from 0 to 1. Vertices that meet are joined. */
export function sheet(columns, rows, pointAt) {
  const positions = [], triangles = [], known = new Map();
  const vertex = (column, row) => {
    const point = pointAt(column / columns, row / rows), key = String(point.map((part) => Math.round(part * 1e6)));
    if (!known.has(key)) known.set(key, positions.push(...point) / 3 - 1);
    return known.get(key);
  };
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j < rows; j++) {
      const [a, b, c, d] = [vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)];
      for (const face of [[a, b, c], [a, c, d]]) if (new Set(face).size === 3) triangles.push(...face);
    }
  }
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}

export const floor = (side) => sheet(1, 1, (u, v) => [side * (u - 0.5), 0, side * (v - 0.5)]);

export const moebius = () =>
  sheet(64, 4, (u, v) => {
    const angle = 2 * Math.PI * u, across = 6 * (v - 0.5), reach = 10 + across * Math.cos(angle / 2);
    return [reach * Math.cos(angle), across * Math.sin(angle / 2), reach * Math.sin(angle)];
  });

export const ball = (radius) =>
  sheet(24, 12, (u, v) => {
    const around = 2 * Math.PI * u, down = Math.PI * v;
    return [Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)].map((x) =>
      radius * x
    );
  });

/** A red agent who crosses a floor of 10 m from left to right in 20 s, and a blue one who stands. It has 4 chunks. */
export const recordCrossing = (changes = {}) =>
  recordWalkers({
    walkers: [(time) => ({ at: [0.4 * time - 4, 0, 0] }), () => ({ at: [0, 0, 4] })],
    seconds: 20,
    ...changes,
  });

/** The same bytes, with one changed in the middle of a chunk. */
export function damageChunk(bytes, chunk) {
  const { end } = listSections(bytes).filter(({ tag }) => tag === "LANE")[chunk];
  return bytes.with(end - 10, bytes[end - 10] ^ 0xff);
}

/** Turns over the faces for which `isTurned(face)` holds. */
export function rewound({ positions, triangles }, isTurned) {
  const turned = triangles.slice();
  for (let face = 0; face < turned.length / 3; face++) {
    if (isTurned(face)) turned.subarray(3 * face, 3 * face + 3).reverse();
  }
  return { positions, triangles: turned };
}

/**
 * The bytes of a recording. Each of `walkers` is a function from a time to `{ at, face?, goal?, state? }`, or to
 * nothing while that agent is absent. They are dealt to a red and a blue group in turn. Other keys go into the header.
 */
export async function recordWalkers({ walkers, seconds = 10, radius = 0.25, ...changes }) {
  const header = makeHeader(walkers.length, {
    surface: floor(10),
    groups: [{ name: "reds", color: "#ff0000" }, { name: "blues", color: "#0000ff" }],
    goals: [],
    ...changes,
  });
  header.agents.radius.fill(radius);
  header.agents.group = header.agents.group.map((_, id) => id % header.groups.length);
  const parts = [], frameSeconds = header.step * header.stepsPerFrame;
  const writer = await createRecordingWriter(
    { write: (bytes) => Promise.resolve(parts.push(bytes)) },
    header,
    new Map(),
  );
  for (let index = 0; index <= Math.round(seconds / frameSeconds); index++) {
    const time = index * frameSeconds;
    const agentIndices = walkers.map((walker, id) => {
      const place = walker(time);
      if (!place) return {};
      const [x, y, z] = place.at.map((part, axis) => Math.round((part - header.origin[axis]) / QUANTUM));
      return { state: place.state ?? 1, id, x, y, z, face: place.face, goal: place.goal ?? -1 };
    });
    await writer.addFrame({ ...makeFrame(index, agentIndices), time });
  }
  await writer.finish(SUMMARY);
  return joinBytes(parts);
}

/** A floor of 10 m, and a yellow raft of 4 m that goes from x = 8 to 16 in 10 s and makes half a turn. */
export function raftScene() {
  const bank = floor(10), deck = sheet(1, 1, (u, v) => [6 + 4 * u, 0, 4 * v - 2]), box = new BoxGeometry(4, 0.2, 4);
  const surface = {
    positions: Float64Array.of(...bank.positions, ...deck.positions),
    triangles: Uint32Array.of(...bank.triangles, ...deck.triangles.map((vertex) => vertex + 4)),
  };
  const mesh = {
    positions: Float64Array.from(box.attributes.position.array),
    triangles: Uint32Array.from(box.index.array),
  };
  const keyframes = [{ time: 0, at: [8, -0.1, 0], turn: 0 }, { time: 10, at: [16, -0.1, 0], turn: 180 }];
  const course = { keyframes, ease: "linear", loop: false };
  return { surface, objects: [{ name: "raft", color: "#ffd060", mesh, firstFace: 2, faceCount: 2, ...course }] };
}

export const recordRaft = (changes) => recordWalkers({ ...raftScene(), origin: [3, 1, -2], ...changes });

/** A walker who is `offset(time)` metres along the raft's own x from its middle. */
export const onRaft = (offset) => (time) => {
  const turn = Math.PI * time / 10, x = offset(time);
  return { at: [8 + 0.8 * time + x * Math.cos(turn), 0, -x * Math.sin(turn)], face: x > 0 ? 2 : 3 };
};
