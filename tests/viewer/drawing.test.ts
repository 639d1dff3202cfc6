import assert from "node:assert/strict";
import { assertNear, drag, dropRecording, look, seek, serveBytes, settle, testInBrowser } from "./pages.ts";
import { floor, recordCrossing, recordWalkers, rewound, sheet } from "./recordings.ts";

const widthOf = ({ left, right }) => right - left, heightOf = ({ top, bottom }) => bottom - top;

testInBrowser("what the viewer draws", {
  async "play, pause and scrub move the agents"(page) {
    await using server = await serveBytes(await recordCrossing());
    await page.goto(server.url);
    const slider = page.getByRole("slider"), start = await look(page);
    assert.ok(start.surface.count > 20_000 && start.red.count > 60 && start.blue.count > 60);
    await seek(page, 20);
    const end = await look(page);
    assert.ok(end.red.x > start.red.x + 150);
    assert.deepEqual(end.blue, start.blue);
    assert.equal(await page.locator(".clock").textContent(), "0:20.0 / 0:20.0");

    // From the end, play starts again.
    await page.getByRole("button", { name: "Play" }).click();
    await page.waitForFunction(() => document.querySelector("input").valueAsNumber > 1);
    await page.getByRole("button", { name: "Pause" }).click();
    const paused = await look(page), time = await slider.inputValue();
    assert.ok(paused.red.x > start.red.x + 5 && paused.red.x < end.red.x);
    assert.deepEqual([await look(page), await slider.inputValue()], [paused, time]);

    const { x, y, width, height } = await slider.boundingBox();
    await drag(page, [x + 10, y + height / 2], [x + width / 2, y + height / 2]);
    assertNear(Number(await slider.inputValue()), 10, 0.2);
    assertNear((await look(page)).red.x, (start.red.x + end.red.x) / 2, 25);

    // It plays across the join of two chunks, and stops at the end.
    await seek(page, 19);
    await page.getByRole("button", { name: "Play" }).click();
    await page.waitForFunction(() => document.querySelector("input").valueAsNumber === 20);
    await page.getByRole("button", { name: "Play" }).waitFor();
    assert.deepEqual((await look(page)).red, end.red);
  },

  async "agents glide between frames, face their way, and come and go"(page) {
    // A frame a second. The red one comes towards the camera, goes back, and then steps far to the right.
    const path = [[-2, -1], [-2, 0], [-2, 1], [-2, 2], [-2, 1], [-2, 0], [-2, -1], [-2, -2], [2, -2], [2, -2]];
    const walkers = [
      (time) => ({ at: [path[time][0], 0, path[time][1]] }),
      (time) => time >= 6 && time < 8 && { at: [3, 0, 2] },
    ];
    await using server = await serveBytes(await recordWalkers({ walkers, seconds: 9, radius: 0.5, stepsPerFrame: 20 }));
    await page.goto(server.url);
    const at = (time) => seek(page, time).then(() => look(page));
    const coming = await at(1), going = await at(5);
    assert.ok(coming.visor.count > 8, `the visor has ${coming.visor.count} pixels`);
    assert.equal(going.visor.count, 0);

    const before = await at(7), between = await at(7.5), after = await at(8);
    assert.ok(after.red.x > before.red.x + 60);
    assertNear(between.red.x, (before.red.x + after.red.x) / 2, 5);
    assert.deepEqual([going, before, after].map(({ blue }) => blue.count > 0), [false, true, false]);
    assert.deepEqual(between.blue, before.blue);
  },

  async "agents stand on the normal, however the faces are wound and whichever way is up"(page) {
    const walkers = [() => ({ at: [0, 0, 0] })],
      record = (changes) => recordWalkers({ walkers, seconds: 0, ...changes });
    await using server = await serveBytes(await record({ radius: 0.5 }));
    await page.goto(server.url);
    const show = (changes) =>
      record({ radius: 0.5, ...changes }).then((bytes) => dropRecording(page, bytes)).then(() => look(page));
    const { red } = await look(page);
    assert.ok(heightOf(red) > 1.5 * widthOf(red));
    assert.deepEqual((await show({ surface: rewound(floor(10), (face) => face === 0) })).red, red);

    const zUp = await show({ up: "z", surface: sheet(1, 1, (u, v) => [10 * u - 5, 10 * v - 5, 0]) });
    for (const side of ["left", "right", "top", "bottom"]) assertNear(zUp.red[side], red[side], 2);

    const onWall = await show({ surface: sheet(1, 1, (u, v) => [4 * u - 2, 10 * v - 5, 6 * u - 3]) });
    assert.ok(widthOf(onWall.red) > 1.5 * heightOf(onWall.red));
  },

  async "a goal is drawn where agents reach it, even far from the origin"(page) {
    const far = 5e6, origin = [far, 0, far], surface = sheet(2, 2, (u, v) => [far + 10 * u, 0, far + 10 * v]);
    const walkers = [() => ({ at: [far + 8, 0, far + 5] })];
    const record = (region) =>
      recordWalkers({ walkers, seconds: 0, origin, surface, goals: [{ name: "exit", region }] });
    await using server = await serveBytes(await record({ at: [far + 8, 3, far + 5], radius: 1.5 }));
    await page.goto(server.url);
    const disc = await look(page);
    await dropRecording(page, await record({ box: [[far + 6.5, -1, far + 3.5], [far + 9.5, 1, far + 6.5]] }));
    const box = await look(page);
    for (const { goal, red } of [disc, box]) {
      assertNear(goal.x, red.x, 6);
      assertNear(goal.y, red.bottom, 8);
    }
    assertNear(disc.goal.count / box.goal.count, Math.PI / 4, 0.08);
  },

  async "the camera frames the model at any size, orbits and zooms"(page) {
    const walkers = [() => ({ at: [20_000, 0, 0] })];
    await using server = await serveBytes(await recordWalkers({ walkers, seconds: 0, surface: floor(60_000) }));
    await page.goto(server.url);
    const framed = await look(page);
    assert.ok(framed.red.count >= 4, "an agent can be seen on 60 km of ground");
    const side = await page.locator(".side").boundingBox(), bar = await page.locator(".bar").boundingBox();
    assert.ok(framed.surface.left > side.x + side.width && framed.surface.right < 716 && framed.surface.bottom < bar.y);
    assert.ok(widthOf(framed.surface) > 380);

    // A drag as long as the page is high makes a whole turn.
    await drag(page, [400, 300], [650, 300]);
    const turned = await look(page);
    assert.ok(framed.red.x > 560 && turned.red.x < 450);
    await page.mouse.move(500, 220);
    await page.mouse.wheel(0, -500);
    assert.ok((await look(page)).surface.count > 1.5 * turned.surface.count);
    await page.getByRole("button", { name: "Show the whole surface" }).click();
    assert.deepEqual(await look(page), framed);

    await page.setViewportSize({ width: 340, height: 640 });
    await settle(page);
    const { surface } = await look(page);
    assert.ok(surface.left > 4 && surface.right < 336 && widthOf(surface) > 290);
    for (const control of await page.locator(".bar > *, .side header button").all()) {
      const { x, width } = await control.boundingBox();
      assert.ok(x >= 0 && x + width <= 340 && width >= 36);
    }
  },
});
