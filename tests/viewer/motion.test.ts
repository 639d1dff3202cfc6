import assert from "node:assert/strict";
import { InputError } from "../../src/errors.ts";
import { QUANTUM } from "../../src/recording/types.ts";
import { tryMotion } from "../../viewer/data/drawable.ts";
import { addHeadings } from "../../viewer/data/headings.ts";
import { createPoses, strideBetween } from "../../viewer/data/poses.ts";
import { bringToRest, turnHeadings } from "../../viewer/data/riding.ts";
import { makeFrame, makeHeader } from "../recording/fixtures.ts";
import { assertNear, look, serveBytes, testInBrowser } from "./pages.ts";
import { floor, recordWalkers } from "./recordings.ts";

const track = (amount) => ({
  keyframes: [{ time: 0, amount: 0 }, { time: 2, amount }],
  ease: "linear",
  loop: false,
});
const motionOf = (...deformers) => ({ deformers, inverted: new Uint8Array(2), chartMovers: Uint32Array.of(1, 0) });
const LIFT = { type: "bump", direction: [0, 1, 0], ...track(6) };

testInBrowser("a deforming surface", {
  async "carries its agents and goals, and shows the charts that it makes stale"(page) {
    // The floor rises by 3 m/s for 2 s, with frames a second apart. The agent walks over it at 0.5 m/s.
    await using server = await serveBytes(
      await recordWalkers({
        walkers: [(time) => ({ at: [1 + time / 2, 3 * Math.min(time, 2), -2], face: 0 })],
        seconds: 4,
        stepsPerFrame: 20,
        goals: [{ name: "G", region: { at: [-2, 0, 2], radius: 1.5 } }],
        motion: motionOf(LIFT),
      }),
    );
    await page.goto(server.url);
    const low = await look(page);
    await page.evaluate(() => location.hash = "t=1.5");
    await page.waitForFunction(() => document.querySelector("input[type=range]").value !== "0");
    const high = await look(page);
    for (const part of ["surface", "goal", "red"]) {
      assert.ok(high[part].count > 20 && high[part].y < low[part].y - 60, `the ${part} has risen`);
    }

    await page.getByText("Surface", { exact: true }).click();
    await page.getByLabel("Show on the surface").selectOption({ label: "Charts being refreshed" });
    await page.getByText("1 of 2 charts").waitFor();
    assertNear((await look(page)).surface.count / high.surface.count, 0.5, 0.2);

    await page.mouse.click(high.red.x, high.red.y);
    await page.getByText(/^0\.5 m\/s/).waitFor();
    await page.getByRole("slider").fill("3");
    await page.getByText("0 of 2 charts").waitFor();
  },
});

Deno.test("an agent on a turning floor faces the way that it walks, at its own speed", () => {
  // The floor turns as a whole about y, by 90° a second. The agent walks along the floor's own x at 1 m/s.
  const turn = { type: "twist", axis: 1, centre: [0, 0, 0], low: -2, high: -1, ...track(180) };
  const header = makeHeader(1, { surface: floor(10), motion: motionOf(turn) }), poses = createPoses(header);
  const frames = Array.from({ length: 11 }, (_, index) => {
    const angle = Math.PI / 20 * index, along = (1 + index / 10) / QUANTUM, aside = -2 / QUANTUM;
    const x = Math.round(along * Math.cos(angle) + aside * Math.sin(angle));
    const z = Math.round(aside * Math.cos(angle) - along * Math.sin(angle));
    return makeFrame(index, [{ state: 1, id: 0, x, y: 0, z, face: 0 }]);
  });
  assertNear(strideBetween({ poses }, frames[9], frames[10], 0), 0.1, 2 * QUANTUM);
  const atRest = addHeadings(frames.map((frame) => bringToRest(poses, frame)));
  const { heading } = turnHeadings(poses, header.surface.triangles, frames[10], atRest[10].heading);
  [0, 0, -127].forEach((part, axis) => assertNear(heading[axis], part, 5));
});

Deno.test("a malformed motion is refused with a plain message", () => {
  const motions = [
    null,
    7,
    { ...motionOf(LIFT), chartMovers: new Uint32Array(1) },
    { ...motionOf(), deformers: { length: 1e15 } },
    motionOf(null),
    motionOf({ ...LIFT, type: "melt" }),
    motionOf({ ...LIFT, keyframes: [] }),
    motionOf({ ...LIFT, keyframes: LIFT.keyframes.toReversed() }),
    motionOf({ ...LIFT, vertices: { length: 1e15 } }),
    motionOf({ ...LIFT, vertices: Uint32Array.of(4) }),
    motionOf({ ...LIFT, ...track(1e300) }),
    motionOf({ ...LIFT, type: "morph", offsets: new Float32Array(3) }),
    motionOf({ ...LIFT, type: "animation" }),
  ];
  for (const motion of motions) {
    const header = makeHeader(1, { surface: floor(10), motion });
    const isPlain = (error) => error instanceof InputError && /header is damaged: .*motion/.test(error.message);
    assert.throws(() => tryMotion(header, 20, "run.crowd"), isPlain, JSON.stringify(motion));
  }
});
