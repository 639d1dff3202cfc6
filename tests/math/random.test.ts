import assert from "node:assert/strict";
import { normal, pickWeighted, randomStream, streamKey } from "../../src/math/random.ts";

const draw = (random, count) => Array.from({ length: count }, () => random());
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Pearson's statistic for 100 equal bins has a mean of 99 and a standard deviation of 14. */
function assertEven(bins) {
  const counts = new Array(100).fill(0), expected = bins.length / 100;
  for (const bin of bins) counts[bin]++;
  const statistic = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  assert.ok(counts.length === 100 && statistic > 45 && statistic < 165, `${statistic}`);
}

Deno.test("a stream repeats for its key and index, and for no other", () => {
  assert.deepEqual(draw(randomStream(7, 3), 5), draw(randomStream(7, 3), 5));
  const starts = new Set();
  for (let key = 0; key < 100; key++) {
    for (let index = 0; index < 100; index++) starts.add(draw(randomStream(key, index), 2).join());
  }
  assert.equal(starts.size, 10_000);
});

Deno.test("keys tell apart order, word breaks, signs and high bits", () => {
  const parts = [[], [""], ["", ""], ["ab"], ["a", "b"], ["b", "a"], ["1"], [0], [1], [-1], [2 ** 32], [1, 2], [2, 1]];
  assert.equal(new Set(parts.map((list) => streamKey(...list))).size, parts.length);
});

Deno.test("pairs of numbers are even within a stream, across streams and across seeds", () => {
  const pairsOf = (number) =>
    Array.from({ length: 20_000 }, (_, i) => 10 * Math.floor(10 * number(2 * i)) + Math.floor(10 * number(2 * i + 1)));
  for (const key of [0, 1, streamKey(1, "spawn")]) {
    assertEven(pairsOf(randomStream(key)));
    assertEven(pairsOf((index) => randomStream(key, index)()));
    assertEven(pairsOf((seed) => randomStream(streamKey(seed, key))()));
  }
});

Deno.test("normal variates have the right moments, and stay finite at the ends of the range", () => {
  const random = randomStream(1), values = draw(() => normal(random), 50_000);
  for (const [power, moment, slack] of [[1, 0, 0.02], [2, 1, 0.03], [4, 3, 0.2]]) {
    assert.ok(Math.abs(mean(values.map((value) => value ** power)) - moment) < slack);
  }
  for (const end of [0, 1 - 2 ** -32]) assert.ok(Number.isFinite(normal(() => end)));
});

Deno.test("picks follow their weights, and never fall on a weight of zero", () => {
  const totals = [0, 1, 1, 4, 4], counts = [0, 0, 0, 0, 0];
  for (let i = 0; i < 400; i++) counts[pickWeighted(totals, () => i / 400)]++;
  assert.deepEqual(counts, [0, 100, 0, 300, 0]);
  assert.equal(pickWeighted(totals, () => 1 - 2 ** -32), 3);
});
