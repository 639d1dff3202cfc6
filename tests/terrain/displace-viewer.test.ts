import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { decode, encode } from "fast-png";
import { runExport } from "../../src/cli/export.ts";
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { createRecordingWriter } from "../../src/recording/writer.ts";
import { scaledSource } from "../../src/world/surface/source.ts";
import { createFolder } from "../cli/kit.ts";
import { makeFrame, makeHeader, SUMMARY } from "../recording/fixtures.ts";
import { scenarioOf } from "../support/run.ts";
import { settle, testInBrowser } from "../viewer/pages.ts";

const SQUARE = `v -20 0 -20\nv -20 0 20\nv 20 0 20\nv 20 0 -20\nvt 0 1\nvt 0 0\nvt 1 0\nvt 1 1\nf 1/1 2/2 3/3 4/4\n`;

async function recordHills() {
  const hill = (_, i) => 128 + 120 * Math.sin(i % 64 / 5) * Math.cos(Math.floor(i / 64) / 7);
  const png = encode({ width: 64, height: 64, channels: 1, data: Uint8Array.from({ length: 64 * 64 }, hill) });
  const scenario = await scenarioOf({
    mesh: { file: "square.obj", displace: { map: "hills.png", amount: 3, tolerance: 0.02 } },
    agents: [{ count: 1, goal: "random" }],
  }, { "square.obj": SQUARE, "hills.png": png });
  const { mesh, relief } = await scaledSource(scenario), parts = [];
  assert.equal(relief.displacement.tolerance, 0.02);
  const header = makeHeader(1, { surface: mesh, goals: [], ...relief });
  const sink = { write: (bytes) => Promise.resolve(parts.push(bytes)) };
  const writer = await createRecordingWriter(sink, header, scenario.source.files);
  await writer.addFrame(makeFrame(0, [{}]));
  await writer.finish(SUMMARY);
  return joinBytes(parts);
}

/** Keeps the most triangles that one call has drawn in the latest picture, which are the ground's. */
function countTriangles() {
  const { prototype } = WebGL2RenderingContext, { clear, drawElements } = prototype;
  prototype.clear = function (mask) {
    globalThis.drawn = 0;
    clear.call(this, mask);
  };
  prototype.drawElements = function (mode, count, type, offset) {
    if (type === this.UNSIGNED_INT) globalThis.drawn = Math.max(globalThis.drawn, count / 3);
    drawElements.call(this, mode, count, type, offset);
  };
}

testInBrowser("a displaced mesh in the viewer", {
  async "shows no backdrop from near, and gets coarser as the camera leaves"(page) {
    await using folder = await createFolder();
    await Deno.writeFile(folder.path("run.crowd"), await recordHills());
    await runExport(folder.path("run.crowd"), { output: folder.path("run.html") });
    await page.setViewportSize({ width: 320, height: 240 });
    await page.addInitScript(countTriangles);

    await page.goto(`${pathToFileURL(folder.path("run.html"))}#camera=0,16,6,0,0,0`);
    await page.waitForFunction(() => globalThis.drawn > 0);
    await settle(page);
    const near = await page.evaluate(() => globalThis.drawn);
    const { data: pixels, channels } = decode(await page.screenshot({ style: "main > :not(canvas) { opacity: 0 }" }));
    for (let at = 0; at < pixels.length; at += channels) {
      assert.notEqual(pixels[at] << 16 | pixels[at + 1] << 8 | pixels[at + 2], 0x1b212b);
    }
    await page.locator("canvas").first().dispatchEvent("wheel", { deltaY: 6000, clientX: 160, clientY: 120 });
    await settle(page);
    const far = await page.evaluate(() => globalThis.drawn);
    assert.ok(far > 0 && near > 3 * far, `${near} triangles from near, and ${far} from afar`);
    assert.deepEqual(await page.getByRole("alert").allTextContents(), []);
  },
});
