import assert from "node:assert/strict";
import { decode } from "fast-png";
import { assertNear, download, drag, dropRecording, look, seek, serveBytes, settle, testInBrowser } from "./pages.ts";
import { ball, recordCrossing, recordWalkers } from "./recordings.ts";

const timeOn = async (page) => Number(await page.getByRole("slider", { name: "Time" }).inputValue());
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const factsOn = (page) => page.locator(".agent dd").allTextContents();

testInBrowser("using the viewer", {
  async "keys and buttons step, leap, change the rate and loop"(page) {
    await using server = await serveBytes(await recordCrossing());
    await page.goto(server.url + "#t=0.25");
    await settle(page);
    const moves = [[".", 0.3], [".", 0.4], [",", 0.3], ["ArrowRight", 5.3], ["End", 20], [".", 20], ["Home", 0]];
    for (const [key, time] of moves) {
      await page.keyboard.press(key);
      assertNear(await timeOn(page), time, 1e-9);
    }
    await press(page, "Next frame");
    assertNear(await timeOn(page), 0.1, 1e-9);

    // Space plays, and does not press the button that was clicked last.
    await page.keyboard.press("ArrowRight");
    for (const key of "]]]l ") await page.keyboard.press(key);
    assert.equal(await page.getByLabel("Playback rate").inputValue(), "8");
    await page.waitForFunction(() => document.querySelector(".bar input").valueAsNumber < 5);
    await press(page, "Pause");

    await page.keyboard.press("?");
    assert.match(await page.getByRole("dialog").textContent(), /SpacePlay or pause/);
    await page.keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "hidden" });
  },

  async "a click selects an agent, draws its trail and follows it"(page) {
    await using server = await serveBytes(await recordCrossing());
    await page.goto(server.url);
    const start = await look(page);
    await seek(page, 15);
    const { red, trail } = await look(page);
    assert.equal(trail.count, 0);
    await page.mouse.click(red.x, red.y);
    assert.deepEqual(await factsOn(page), ["reds", "none", "0.4 m/s, prefers 1.3", "walking"]);
    // The trail comes chunk by chunk, back to the start, and never runs ahead.
    let marked;
    for (let tries = 0; tries < 20 && !(marked?.left < start.red.x + 8); tries++) marked = (await look(page)).trail;
    assertNear(marked.left, start.red.x, 8);
    assert.ok(marked.right < red.x + 30);

    await press(page, "Follow");
    const near = await look(page);
    await seek(page, 5);
    const earlier = await look(page);
    assertNear(earlier.red.x, near.red.x, 2);
    assertNear(earlier.red.y, near.red.y, 2);
    assert.notDeepEqual(earlier.surface, near.surface);

    await drag(page, [500, 300], [520, 300]);
    assert.ok(await page.getByRole("heading", { name: "Agent 0" }).isVisible(), "a drag is no click");
    await page.keyboard.press("Escape");
    assert.equal((await look(page)).trail.count, 0);
  },

  async "an agent behind the surface cannot be picked, and a random goal is marked"(page) {
    const walkers = [() => ({ at: [0, 0, 5], goal: 0 }), () => ({ at: [0, 0, -5] })];
    const goalPoints = Float64Array.of(3, 0, 4);
    await using server = await serveBytes(await recordWalkers({ walkers, seconds: 0, surface: ball(5), goalPoints }));
    await page.goto(server.url + "#camera=0,0,-30,0,0,0&agent=0");
    const { blue } = await look(page);
    await page.goto(server.url + "#camera=0,0,30,0,0,0&agent=0");
    const { goal, red } = await look(page);
    assert.equal((await factsOn(page))[1], "a random point");
    assert.ok(goal.count > 20 && goal.x > red.x + 60);
    await dropRecording(page, await recordWalkers({ walkers: walkers.slice(1), seconds: 0, surface: ball(5) }));
    await settle(page);
    await page.evaluate(() => location.hash = "camera=0,0,30,0,0,0&agent=0");
    await page.locator(".agent").waitFor();
    await page.mouse.click(blue.x, blue.y);
    assert.ok(await page.locator(".agent").isHidden());
  },

  async "the address brings back the time and the camera"(page) {
    await using server = await serveBytes(await recordCrossing());
    await page.goto(server.url + "#t=soon&camera=1,2,NaN,0,0,0&agent=7");
    const framed = await look(page);
    assert.ok(framed.red.count > 50 && await page.locator(".agent").isHidden());
    await drag(page, [500, 300], [560, 320]);
    await seek(page, 12.5);
    const before = await look(page);
    await page.waitForURL(/#t=12\.5&camera=/);
    await page.reload();
    const after = await look(page);
    for (const name of ["red", "blue", "surface"]) assertNear(after[name].x, before[name].x, 0.5);

    await dropRecording(page, await recordCrossing());
    assert.deepEqual(await look(page), framed);
  },

  async "a picture is saved"(page) {
    await using server = await serveBytes(await recordCrossing({ name: "a/b: c" }));
    await page.goto(server.url + "#t=18");
    const { red } = await look(page);
    await press(page, "Share");
    const picture = await download(page, () => press(page, "Save a picture (PNG)"));
    const { width, height, data, channels } = decode(picture.bytes);
    assert.deepEqual([picture.name, width, height], ["a-b-c-18.0s.png", 720, 500]);
    const [r, g, b] = data.subarray(channels * (Math.round(red.y) * width + Math.round(red.x)));
    assert.ok(r > 2 * g && r > 2 * b);
  },
});
