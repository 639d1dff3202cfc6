import assert from "node:assert/strict";
import { decode } from "fast-png";
import { serveViewer } from "../../src/cli/viewer/server.ts";
import { createFolder } from "../cli/kit.ts";
import { run } from "../support/run.ts";
import { seek, settle, testInBrowser } from "./pages.ts";

const HUES = {
  closed: (r, g, b) => r > g + 35 && Math.abs(g - b) < 20,
  chevron: (r, g, b) => b > r + 90 && b > g + 40,
  link: (r, g, b) => r > g + 80 && b > g + 50,
  queue: (r, g, b) => g > r + 60 && g > b + 20,
};

/** For each hue: how many pixels have it in each quarter of the picture, by rows from the top left. */
async function quartersOf(page) {
  await settle(page);
  const { width, height, data, channels } = decode(
    await page.screenshot({ style: "main > :not(canvas) { opacity: 0 }" }),
  );
  const counts = Object.fromEntries(Object.keys(HUES).map((name) => [name, [0, 0, 0, 0]]));
  for (let pixel = 0; pixel < width * height; pixel++) {
    const quarter = +(pixel % width > 0.7 * width) + 2 * +(pixel / width > 0.44 * height);
    for (const name in HUES) {
      counts[name][quarter] += +HUES[name](...data.subarray(channels * pixel, channels * pixel + 3));
    }
  }
  return counts;
}

testInBrowser("venues in the viewer", {
  async "zones, their directions, a queue's path and a link are drawn, and a zone only while it holds"(page) {
    await using folder = await createFolder();
    await run(
      {
        mesh: { shape: "plane", width: 20, depth: 20 },
        duration: 4,
        zones: [
          { region: { box: [[-8, 0, -8], [-2, 0, -2]] }, cost: "closed", until: 2 },
          { region: { box: [[2, 0, -8], [8, 0, -2]] }, oneWay: [1, 0, 0] },
        ],
        links: [{ from: [-8, 0, 5], to: [-2, 0, 5], seconds: 1 }],
        agents: [{ color: "#000000", start: 100, spawn: { positions: [[0, 0, 0]] }, goal: "desk" }],
        goals: { desk: { at: [0, 0, 9.5], radius: 0.3, capacity: 1, queue: [[3, 0, 8], [9, 0, 8], [9, 0, 3]] } },
      },
      {},
      { output: folder.path("a.crowd") },
    );
    await using server = await serveViewer(folder.path("a.crowd"), 0);
    await page.goto(`${server.url}#camera=0,40,0.5,0,0,0`);
    const { closed, chevron, link, queue } = await quartersOf(page);
    assert.ok(
      closed[0] > 1000 && chevron[1] > 200 && link[2] > 50 && queue[3] > 30,
      JSON.stringify({ closed, chevron, link, queue }),
    );
    assert.equal(chevron[0], 0);
    await seek(page, 3);
    assert.equal((await quartersOf(page)).closed[0], 0);
  },
});
