// Small recordings whose fields, charts and densities can be worked out on paper.
import { createLocator } from "../../../src/mesh/locate.ts";
import { joinBytes } from "../../../src/recording/format/bytes.ts";
import { QUANTUM } from "../../../src/recording/types.ts";
import { createRecordingWriter } from "../../../src/recording/writer.ts";
import { makeFrame, makeHeader, SUMMARY } from "../../recording/fixtures.ts";
import { sheet } from "../recordings.ts";

export const METHODS = {
  routing: ["marching"],
  passageRadii: [0.25],
  charts: "unfold",
  chartRange: 2.5,
  neighbours: 2,
};

/** 10 m square, about the origin. */
export const tiles = (count = 20) => sheet(count, count, (u, v) => [10 * u - 5, 0, 10 * v - 5]);

/** The same sheet, with the half at positive x folded straight up. */
export const fold = () => sheet(20, 20, (u, v) => [Math.min(10 * u - 5, 0), Math.max(10 * u - 5, 0), 10 * v - 5]);

/** Each walker is a function from a time to `{ at, goal? }`. Other keys go into the header. */
export async function record({ walkers, seconds = 2, stats, summary = SUMMARY, ...changes }) {
  const groups = [{ name: "all", color: "#00c000" }];
  const header = makeHeader(walkers.length, { surface: tiles(), groups, goals: [], methods: METHODS, ...changes });
  const parts = [], locate = createLocator(header.surface);
  const sink = { write: (bytes) => Promise.resolve(parts.push(bytes)) };
  const writer = await createRecordingWriter(sink, header, new Map());
  for (let index = 0; index <= 10 * seconds; index++) {
    const agentIndices = walkers.map((walker, id) => {
      const { at, goal = -1 } = walker(index / 10);
      const [x, y, z] = at.map((part, axis) => Math.round((part - header.origin[axis]) / QUANTUM));
      return { state: 1, id, x, y, z, face: locate(at).face, goal };
    });
    await writer.addFrame({ ...makeFrame(index, agentIndices), ...stats && { stats: stats(index / 10) } });
  }
  await writer.finish(summary);
  return joinBytes(parts);
}

export const standing = (x, z, goal) => () => ({ at: [x, 0, z], goal });
