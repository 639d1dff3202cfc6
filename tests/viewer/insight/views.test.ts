import assert from "node:assert/strict";
import { decode } from "fast-png";
import { assertNear, look, seek, serveBytes, settle, testInBrowser } from "../pages.ts";
import { fold, METHODS, record, standing } from "./runs.ts";

/** From above, with x to the right. */
const OVERHEAD = "camera=0,22,0.5,0,0,0";
const MARKUP = "<img src=x onerror=alert(1)>";

const HUES = {
  yellow: (r, g, b) => r > 140 && r - b > 35 && g - b > 30 && Math.abs(r - g) < 25,
  violet: (r, g, b) => b > r + 12 && r > g + 8,
  periwinkle: (r, g, b) => r > 90 && b > g + 25,
  plum: (r, g, b) => r > 50 && r > 2 * g && b > 2 * g,
  red: (r, g, b) => r > 180 && g < 80 && b < 80,
  green: (r, g, b) => g > 170 && r < 30 && b < 30,
};

/** For each of `HUES`, the number of its pixels and their mean place; and the middle row's brightness. */
function measure(png) {
  const { width, height, data, channels } = decode(png), hues = {};
  for (const [name, matches] of Object.entries(HUES)) {
    let count = 0, x = 0, y = 0;
    for (let pixel = 0, at = 0; at < data.length; pixel++, at += channels) {
      if (!matches(data[at], data[at + 1], data[at + 2])) continue;
      count++;
      x += pixel % width;
      y += Math.floor(pixel / width);
    }
    hues[name] = { count, x: x / count, y: y / count };
  }
  const row = Array.from({ length: width }, (_, x) => data[channels * ((height >> 1) * width + x) + 1]);
  return { ...hues, row, width, height };
}

async function scene(page) {
  await settle(page);
  return measure(await page.screenshot({ style: "main > :not(canvas) { opacity: 0 }" }));
}

async function open(page, run, fragment = "") {
  const server = await serveBytes(await record(run));
  await page.goto(`${server.url}#${OVERHEAD}${fragment}`);
  await settle(page);
  return server;
}

const unfold = (page, title) => page.locator("summary", { hasText: title }).click();

async function paint(page, label, awaited) {
  await page.getByLabel("Show on the surface").selectOption({ label });
  if (awaited) await page.locator(".surface div").getByText(awaited).waitFor();
  return await scene(page);
}

testInBrowser("explaining a run", {
  async "agents take the colours of their speed, their crowding and their goal"(page) {
    const huddle = Array.from({ length: 16 }, (_, i) => standing(2.5 + i % 4 / 5, Math.floor(i / 4) / 5, -1));
    const runner = (time) => ({ at: [-3, 0, 1.6 * time], goal: 0 });
    const goals = [{ name: MARKUP, region: { at: [0, 0, -5], radius: 0.1 } }];
    await using _ = await open(page, { walkers: [runner, ...huddle], goals });
    const choose = async (name) => {
      await page.getByRole("button", { name, exact: true }).click();
      return { ...await look(page), key: await page.locator(".key").innerText() };
    };
    let runnerX;
    for (const [name, caption] of [["Speed", /1\.6 m\/s/], ["Crowding", /Others within 1 m/]]) {
      const { red, blue, key } = await choose(name);
      assert.ok(blue.count > 40 && red.count > 3 * blue.count && blue.right < red.left, name);
      assert.match(key, caption);
      runnerX = blue.x;
    }
    const { red, blue, key } = await choose("Goal");
    assert.equal(red.count, 0);
    assertNear(blue.x, runnerX, 2);
    assert.ok(key.includes(MARKUP), key);
  },

  async "the surface shows distances with isolines, and density"(page) {
    const goals = [{ name: "west", region: { box: [[-5, -1, -5], [-4, 1, 5]] } }];
    const walkers = [(time) => ({ at: [3, 0, 2 + time], goal: 1 })], goalPoints = Float64Array.of(4, 0, 0);
    await using _ = await open(page, { walkers, goals, goalPoints });
    await unfold(page, "Surface");
    const west = await paint(page, "Distance to west", "A line every 0.5 m");
    assert.ok(west.yellow.count > 1000 && west.periwinkle.count > 1000 && west.yellow.x < west.periwinkle.x - 150);
    // The field runs from x = -4 to 4.5. Its lines are the dips in a row of pixels, 0.5 m apart.
    const dips = west.row.flatMap((level, x, row) =>
      level > 60 && level < row[x - 1] && level <= row[x + 1] && level < Math.min(row[x - 3], row[x + 3]) - 8 ? [x] : []
    );
    const metre = 500 / (2 * 22 * Math.tan(17.5 * Math.PI / 180));
    assert.ok(dips.length >= 16 && dips.length <= 18, `${dips}`);
    assertNear(dips[14] - dips[2], 6 * metre, 4);

    await paint(page, "The selected agent's goal", "Click an agent");
    await page.evaluate((hash) => location.hash = hash, `${OVERHEAD}&agent=0`);
    await page.getByText("Distance to its random goal").waitFor();
    assert.ok((await scene(page)).yellow.x > west.yellow.x + 150);

    await page.getByRole("button", { name: "Deselect" }).click();
    const { plum } = await paint(page, "Density over the run", "on average over the run");
    assert.ok(plum.count > 50, `${plum.count}`);
    assertNear(plum.x - dips[2], 5.5 * metre, 0.7 * metre);
    const plain = await paint(page, "Plain");
    assert.equal(plain.plum.count + plain.yellow.count, 0);
  },

  async "a selected agent's chart is on the surface and in the inset, with neighbours and walls"(page) {
    const walkers = [standing(0.1, 3.6), standing(1.1, 3.6), standing(1.6, 3.6), standing(2.1, 3.6), standing(-4, -4)];
    await using _ = await open(page, { walkers }, "&agent=0");
    await page.getByText("Heeds 2 of 3 within 2.5 m").waitFor();
    const { violet } = await scene(page);
    assert.ok(violet.count > 5000 && violet.y > 290, JSON.stringify(violet));
    const { green, red, width, height } = measure(await page.locator(".inset canvas").screenshot());
    const metre = width / (2 * 1.65 * 2.5);
    // As the camera sees them: the others to the right, and the wall 1.4 m below.
    assertNear(green.x - width / 2, 1.3 * metre, 0.4 * metre);
    assertNear(green.y, height / 2, 3);
    assertNear(red.y - height / 2, 1.4 * metre, 3);

    await page.getByRole("button", { name: "Deselect" }).click();
    assert.equal((await scene(page)).violet.count, 0);
    assert.equal(await page.locator(".inset").count(), 0);
  },

  async "a projected chart sees an agent high on a wall, and an unfolded one does not"(page) {
    const walkers = [standing(-0.3, 0.1), () => ({ at: [0, 2.4, 0.1] })];
    for (const [charts, title, seen] of [["project", "Projected", 1], ["unfold", "Unfolded", 0]]) {
      await using _ = await open(page, { walkers, surface: fold(), methods: { ...METHODS, charts } }, "&agent=0");
      assert.match(await page.locator(".inset").innerText(), RegExp(`${title} chart\\s+Heeds ${seen} of ${seen} `));
      await page.goto("about:blank");
    }
  },

  async "plots are drawn, and linked to the timeline both ways"(page) {
    const stats = (time) => ({ walking: 1, arrived: Math.round(10 * time), meanSpeed: 1.25, meanNeighbours: 4 });
    await using _ = await open(page, { walkers: [standing(0, 0)], seconds: 10, stats });
    await unfold(page, "Over time");
    const plot = page.locator(".plots figure").first(), area = plot.locator(".u-over");
    await seek(page, 2.5);
    await plot.getByText("25", { exact: true }).waitFor();
    await settle(page);
    const box = await area.boundingBox();
    assertNear((await plot.locator(".playhead").boundingBox()).x, box.x + box.width / 4, 1);
    const { width, height, data, channels } = decode(await area.screenshot());
    for (const share of [0.4, 0.9]) {
      const greenAt = (y) => data[channels * (y * width + Math.round(share * width)) + 1];
      const column = Array.from({ length: height }, (_, y) => greenAt(y));
      assertNear(column.indexOf(Math.max(...column)), (1 - share) * height, 2);
    }
    await area.click({ position: { x: 0.8 * box.width, y: 10 } });
    assertNear(Number(await page.getByRole("slider").inputValue()), 8, 0.15);
  },

  async "a stranger's summary, scenario and methods stay text, and harm nothing"(page) {
    const summary = { agents: 1234, speedRatio: 0.875, travelTime: null, charts: 3, warnings: [MARKUP, 5] };
    const scenario = { fileName: MARKUP, text: `# ${MARKUP}\nagents: 1\n` }, methods = { ...METHODS, chartRange: NaN };
    await using _ = await open(page, { walkers: [standing(0, 0)], summary, scenario, methods }, "&agent=0");
    assert.match(await page.locator(".inset").innerText(), /methods\.chartRange is damaged/);
    await unfold(page, "Summary");
    await unfold(page, "Scenario");
    assert.equal(await page.locator(".scenario pre").textContent(), scenario.text);
    assert.equal(await page.locator(".figures").textContent(), `Agents1,234Of preferred speed87.5%${MARKUP}`);
    assert.equal(await page.locator("img").count(), 0);
  },
});
