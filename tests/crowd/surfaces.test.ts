import assert from "node:assert/strict";
import { objText, positionOf, run } from "../support/run.ts";
import { assertAbove, assertNear, assertNoJumps, leastClearance, NO_LIMITS, presentIn, walker } from "./measure.ts";

/** A strip 6 m wide in z, that follows a line of [x, y] points. */
function strip(line, place = (point) => point) {
  const positions = line.flatMap(([x, y]) => [[x, y, -3], [x, y, 3]]).map(place);
  const triangles = line.slice(1).flatMap((_, i) => [[0, 1, 2], [2, 1, 3]].map((face) => face.map((k) => 2 * i + k)));
  return { "strip.obj": objText({ positions, triangles }) };
}

/** Folded back on itself at x = 20, with 5 cm between its layers. */
const FOLDED = strip([[0, 0.05], [20, 0.05], [20, 0], [0, 0]]);

Deno.test("agents on the two sides of a thin sheet ignore each other", async () => {
  const agents = [walker([2, 0.05, 0], [12, 0.05, 0]), walker([12, 0, 0], [2, 0, 0])];
  const result = await run({ mesh: "strip.obj", agents }, FOLDED), { summary } = result;
  assert.deepEqual([summary.arrived, summary.meanNeighbours, summary.overlapShare, summary.speedRatio], [2, 0, 0, 1]);
  assert.ok(leastClearance(result) < 0.4, "one passes right over the other");
});

Deno.test("agents who meet at the fold of a thin sheet avoid each other", async () => {
  const agents = [walker([16, 0.05, 0], [16, 0, 0]), walker([16, 0, 0], [16, 0.05, 0])];
  const { summary, frames } = await run({ mesh: "strip.obj", agents }, FOLDED);
  assert.equal(summary.arrived, 2);
  for (const frame of frames.filter((each) => presentIn(each).length === 2)) {
    const [a, b] = [0, 1].map((id) => positionOf(frame, id));
    const unrolled = ([x, y]) => (20 - x) * Math.sign(y - 0.025) + y;
    assertAbove(Math.hypot(unrolled(a) - unrolled(b), a[2] - b[2]), 0.48, "the gap");
  }
});

const MOEBIUS = { shape: "moebius", radius: 8, width: 4, segments: 64 };

Deno.test("a crowd walks all round a Möbius strip without overlap", async () => {
  const agents = [{ count: 100, goal: "random", onArrival: "repeat" }];
  const result = await run({ mesh: MOEBIUS, agents, duration: 120 }), { frames, summary } = result;
  assertNoJumps(result);
  assertAbove(leastClearance(result), 0.85, "the least clearance");
  assert.equal(summary.arrivedShare, 1);
  assert.deepEqual(summary.limits, NO_LIMITS);
  // Wherever the frames flip, it is in one of these sectors.
  const entries = new Array(12).fill(0);
  const sectorOf = ([x, , z]) => Math.floor(6 * Math.atan2(z, x) / Math.PI + 6.5) % 12;
  frames.slice(1).forEach((frame, i) =>
    presentIn(frame).forEach((id) => {
      const sector = sectorOf(positionOf(frame, id));
      if (sector !== sectorOf(positionOf(frames[i], id))) entries[sector]++;
    })
  );
  assertAbove(Math.min(...entries), 20, "the fewest entries into a sector");
});

Deno.test("the winding of faces changes nothing for a pair that meets head-on", async () => {
  const positions = [], triangles = [];
  for (let i = 0; i < 21 * 7; i++) positions.push([Math.floor(i / 7), 0, i % 7 - 3]);
  for (let i = 0; i < 20 * 7; i++) if (i % 7 < 6) triangles.push([i, i + 1, i + 7], [i + 1, i + 7, i + 8]);
  const agents = [walker([2, 0, 0], [18, 0, 0]), walker([18, 0, 0], [2, 0, 0])];
  const result = await run({ mesh: "grid.obj", agents }, { "grid.obj": objText({ positions, triangles }) });
  assert.equal(result.summary.arrived, 2);
  assertAbove(leastClearance(result), 0.97, "the least clearance");
  assertNear(result.summary.travelDistance.mean, 15.5, 0.3);
});

Deno.test("a surface millions of metres out is walked as well as one at the origin", async () => {
  const far = ([x, y, z]) => [x + 4_500_000, y + 1000, z - 6_200_000];
  const agents = [walker(far([2, 0, 0]), far([18, 0, 0])), walker(far([18, 0, 0]), far([2, 0, 0]))];
  const result = await run({ mesh: "strip.obj", agents }, strip([[0, 0], [20, 0]], far));
  assert.deepEqual(positionOf(result.frames[0], 0), far([2, 0, 0]));
  assert.equal(result.summary.arrived, 2);
  assertNoJumps(result);
  assertAbove(leastClearance(result), 0.97, "the least clearance");
});

Deno.test("a pair keeps its pace and its distance in the far corner of a plane of 1000 km", async () => {
  const [a, b] = [[499_000, 0, 498_000], [499_016, 0, 498_000]];
  const mesh = { shape: "plane", width: 1e6, depth: 1e6 };
  const result = await run({ mesh, agents: [walker(a, b), walker(b, a)] });
  assert.equal(result.summary.arrived, 2);
  assertNoJumps(result);
  assertAbove(leastClearance(result), 0.95, "the least clearance");
});
