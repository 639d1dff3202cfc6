import assert from "node:assert/strict";
import { decode } from "fast-png";
import { joining, makeFrame, makeHeader, makeObstacle, record } from "../recording/fixtures.ts";
import { assertNear, look, seek, serveBytes, settle, testInBrowser } from "./pages.ts";
import { floor, recordWalkers } from "./recordings.ts";

/** Nobody until 1 s. A red agent walks on the left until 8 s, and then a blue one waits on the right, in its index. */
function recordStream() {
  const groups = [{ name: "reds", color: "#ff0000" }, { name: "blues", color: "#0000ff" }];
  const frames = Array.from({ length: 100 }, (_, index) => {
    const agentIndex = index < 80 ? { state: 1, id: 0, x: 10 * index - 1100 } : { state: 4, id: 1, x: 900 };
    const events = { 10: [joining(0)], 80: [joining(1)] }[index];
    return { ...makeFrame(index, index < 10 ? [] : [{ ...agentIndex, goal: -1 }]), events };
  });
  return record(frames, makeHeader(0, { surface: floor(10), groups, goals: [] }));
}

/** The pixels of changing obstacles: their number, and their mean column. */
async function amberOn(page) {
  await settle(page);
  const { width, data, channels } = decode(await page.screenshot({ style: "main > :not(canvas) { opacity: 0 }" }));
  let count = 0, columns = 0;
  for (let at = 0; at < data.length; at += channels) {
    if (data[at] < data[at + 2] + 20 || data[at + 1] < data[at + 2] + 12) continue;
    count++;
    columns += at / channels % width;
  }
  return { count, x: columns / count };
}

testInBrowser("streams and obstacles in the viewer", {
  async "an agent is followed by its id, and not by its slot"(page) {
    await using server = await serveBytes(await recordStream());
    const counts = () => page.locator(".legend small").allTextContents();
    const facts = async () => (await page.locator(".agent dd").allTextContents()).join();
    await page.goto(server.url + "#t=0&agent=1");
    const empty = await look(page);
    assert.deepEqual([empty.red.count, empty.blue.count, await counts()], [0, 0, ["0 of 1", "0 of 1"]]);
    await seek(page, 7.9);
    const before = await look(page);
    assert.deepEqual([await counts(), await facts()], [["1", "0 of 1"], "blues,not on the surface now"]);
    await seek(page, 7.95);
    assertNear((await look(page)).red.x, before.red.x, 0.5);
    await seek(page, 9);
    const after = await look(page);
    assert.deepEqual([after.red.count, await counts()], [0, ["0 of 1", "1"]]);
    assert.match(await facts(), /^blues,none,0.0 m\/s.*waiting$/);
    assert.match(await page.locator(".counts").textContent(), /· 1 waiting ·/);
    assert.ok(after.blue.x > before.red.x + 50 && after.trail.left > before.red.right + 50);
  },

  async "a door leaves an outline, a ball moves, and neither hides the crowd"(page) {
    const switches = [{ time: 0, on: true }, { time: 1, on: false }];
    const keyframes = [{ time: 2, at: [-3, 1, 0] }, { time: 3, at: [3, 1, 0] }];
    await using server = await serveBytes(
      await recordWalkers({
        walkers: [() => undefined, () => ({ at: [0, 0, 0] })],
        seconds: 3,
        goals: [{ name: "exit", region: { at: [4, 0, 4], radius: 0.5 } }],
        methods: {
          routing: ["marching", "marching"],
          congestion: [1, 1],
          passageRadii: [],
          charts: "unfold",
          chartRange: 3,
          neighbours: 10,
        },
        obstacles: [
          makeObstacle({ centre: [0, 1.5, 0.6], halfSize: [2, 1.5, 0.1], switches }),
          makeObstacle({ shape: "sphere", keyframes, switches: [{ time: 2, on: true }] }),
          makeObstacle({ shape: "cylinder", centre: [-4, 0, -4], halfSize: [0.3, 500, 0.3], isFixed: true }),
        ],
      }),
    );
    await page.goto(server.url);
    const { surface } = await look(page), shut = await amberOn(page);
    assert.ok(surface.right - surface.left > 200, "the tall pillar has pushed the camera away");
    const { data, channels } = decode(await page.screenshot({ style: "main > :not(canvas) { opacity: 0 }" }));
    const bluish = data.filter((red, at) =>
      at % channels === 0 && data[at + 2] > data[at + 1] + 5 && red > data[at + 1]
    );
    assert.ok(bluish.length > 20, "the agent does not show through the door");
    const seen = [];
    for (const time of [1.5, 2, 3]) seen.push(await seek(page, time).then(() => amberOn(page)));
    assert.ok(seen[0].count > 50 && seen[0].count < shut.count / 3, `${seen[0].count} of ${shut.count} are left`);
    assert.ok(seen[2].x > seen[1].x + 50);

    await page.getByText("Surface", { exact: true }).click();
    await page.getByLabel("Show on the surface").selectOption("0");
    await page.getByText(/leaves out obstacles that can change and congestion/).waitFor();
  },
});
