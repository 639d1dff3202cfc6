import assert from "node:assert/strict";
import { servePreview } from "../../src/cli/viewer/server.ts";
import { createPreview } from "../../src/commands/preview.ts";
import { createFolder } from "../cli/kit.ts";
import { assertNear, noticesWith, seek, serveBytes, settle, testInBrowser } from "./pages.ts";
import { recordWalkers } from "./recordings.ts";

const square = (x, z, side) =>
  `v ${x} 0 ${z}\nv ${x} 0 ${z + side}\nv ${x + side} 0 ${z + side}\nv ${x + side} 0 ${z}\nf 1 2 3 4\n`;

async function preview(name, files) {
  await using folder = await createFolder(files);
  return await servePreview((await createPreview(folder.path(name))).bytes, name, 0);
}

/** Looks at `target` from a little way off, and Alt-clicks it. The camera looks at the middle of the clear area. */
async function altClick(page, url, target, away, time) {
  await page.goto(`${url}#camera=${target.map((part, axis) => part + [0, away, away / 9][axis])},${target}`);
  await page.locator(".counts:not(:empty)").waitFor();
  if (time) await seek(page, time).then(() => settle(page));
  const side = await page.locator(".side").boundingBox(), bar = await page.locator(".bar").boundingBox();
  await page.keyboard.down("Alt");
  await page.mouse.click((side.x + side.width + page.viewportSize().width) / 2, (side.y + bar.y) / 2);
  await page.keyboard.up("Alt");
  const text = await page.locator(".notices code").textContent();
  return { text, point: JSON.parse(text.replace(/^at: /, "")) };
}

testInBrowser("picking points", {
  async "a bare mesh in map coordinates gives centimetres to the clipboard"(page) {
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await using server = await preview("m.obj", { "m.obj": square(512_340, 5_412_340, 30) });
    const target = [512_347.37, 0, 5_412_351.13], { text, point } = await altClick(page, server.url, target, 3);
    point.forEach((part, axis) => assertNear(part, target[axis], 0.02));
    await noticesWith(page, /Copied/);
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), text);
  },

  async "a scenario whose crowd does not fit shows its scaled surface, and a refused clipboard the point"(page) {
    await page.addInitScript(() => navigator.clipboard.writeText = () => Promise.reject(new Error("refused")));
    const files = { "m.obj": square(0, 0, 1), "s.yaml": "mesh: { file: m.obj, size: 4 }\nagents: 5000\n" };
    await using server = await preview("s.yaml", files);
    const { point } = await altClick(page, server.url, [3, 0, 2.5], 3);
    point.forEach((part, axis) => assertNear(part, [3, 0, 2.5][axis], 0.02));
    assert.match((await noticesWith(page, /Copy this/))[0], /too small for 5000 agents/);
  },

  async "a scenario shows its agents at the start, with nothing to play"(page) {
    await using server = await preview("s.yaml", { "s.yaml": "mesh: { shape: plane }\nagents: 12\n" });
    await page.goto(server.url);
    await page.getByText("12 at the start").waitFor();
    assert.equal(await page.getByRole("slider").or(page.getByRole("alert")).count(), 0);
  },

  async "a deforming surface gives the point at rest"(page) {
    const keyframes = [{ time: 0, amount: 0 }, { time: 2, amount: 6 }];
    const deformers = [{ type: "bump", direction: [0, 1, 0], keyframes, ease: "linear", loop: false }];
    const motion = { deformers, inverted: new Uint8Array(2), chartMovers: Uint32Array.of(1, 0) };
    const walkers = [(time) => ({ at: [1, 3 * Math.min(time, 2), -2], face: 0 })];
    await using server = await serveBytes(await recordWalkers({ walkers, seconds: 4, stepsPerFrame: 20, motion }));
    const { point } = await altClick(page, server.url, [-2, 6, 1], 3, 3);
    point.forEach((part, axis) => assertNear(part, [-2, 0, 1][axis], 0.02));
  },
});
