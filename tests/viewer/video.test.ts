import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { BufferSource, EncodedPacketSink, Input, WEBM } from "mediabunny";
import { runExport } from "../../src/cli/export.ts";
import { createFolder } from "../cli/kit.ts";
import { assertNear, download, look, noticesWith, serveBytes, settle, testInBrowser } from "./pages.ts";
import { damageChunk, recordCrossing } from "./recordings.ts";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function parse(bytes) {
  const track = await new Input({ source: new BufferSource(bytes), formats: [WEBM] }).getPrimaryVideoTrack();
  const packets = await Array.fromAsync(new EncodedPacketSink(track).packets());
  const frames = packets.map(({ type, timestamp, data }) => ({ type, timestamp, data }));
  return { size: [track.codedWidth, track.codedHeight], codec: (await track.getDecoderConfig()).codec, frames };
}

/** The mean column of the red pixels in each frame. */
const redColumns = (page, video) =>
  page.evaluate(async ({ size: [width, height], codec, frames }) => {
    const pen = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true }), columns = [];
    function output(frame) {
      pen.drawImage(frame, 0, 0);
      frame.close();
      const { data } = pen.getImageData(0, 0, width, height);
      let sum = 0, count = 0;
      for (let at = 0; at < data.length; at += 4) {
        if (data[at] < 80 || data[at] < 2 * data[at + 1] || data[at] < 2 * data[at + 2]) continue;
        sum += at / 4 % width;
        count++;
      }
      columns.push(sum / count);
    }
    const decoder = new VideoDecoder({ output, error: reportError });
    decoder.configure({ codec });
    for (const frame of frames) decoder.decode(new EncodedVideoChunk({ ...frame, timestamp: 1e6 * frame.timestamp }));
    await decoder.flush();
    return columns;
  }, video);

async function open(page, address, rate) {
  await page.goto(address);
  await settle(page);
  await page.getByLabel("Playback rate").selectOption(rate);
}

testInBrowser("saving a video", {
  async "it has the chosen size, and every frame at its time"(page) {
    await using server = await serveBytes(await recordCrossing({ name: "a/b: c" }));
    const scripts = [];
    page.on("request", (request) => request.url().endsWith("share.js") && scripts.push(request));
    await open(page, server.url + "#t=12", "16");
    const before = await look(page);
    await press(page, "Share");
    await press(page, "Save a video from here (WebM)");
    await page.getByLabel("Size").selectOption("1280 × 720");
    await page.getByLabel("Frames a second").selectOption("24");
    assert.equal(scripts.length, 0);
    // The last chunk is still to be decoded, and now comes late, as on a slow machine.
    await page.evaluate(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (question) {
        setTimeout(() => post.call(this, question), 2500);
      };
    });
    const { name, bytes } = await download(page, () => press(page, "Start")), video = await parse(bytes);
    assert.deepEqual([name, video.size, video.frames.length, scripts.length], ["a-b-c.webm", [1280, 720], 13, 1]);
    // WebM keeps times in milliseconds.
    video.frames.forEach(({ timestamp }, frame) => assertNear(timestamp, frame / 24, 0.00051));
    const columns = await redColumns(page, video), stride = (columns[12] - columns[0]) / 12;
    assert.ok(stride > 10, `the agent is at ${columns}`);
    for (let frame = 0; frame < 12; frame++) assertNear(columns[frame + 1] - columns[frame], stride, 0.25 * stride);
    assert.deepEqual(await look(page), before);
  },

  async "the exported page follows an agent, and V finishes early"(page) {
    await using folder = await createFolder();
    await Deno.writeFile(folder.path("run.crowd"), await recordCrossing());
    await runExport(folder.path("run.crowd"), { output: folder.path("run.html") });
    await open(page, pathToFileURL(folder.path("run.html")).href + "#t=0&agent=0", "4");
    for (const key of "fv") await page.keyboard.press(key);
    await page.waitForFunction(() => document.querySelector("progress").value > 0.03);
    const video = await parse((await download(page, () => page.keyboard.press("v"))).bytes);
    assert.deepEqual(video.size, [720, 500]);
    assert.ok(video.frames.length > 4 && video.frames.length < 151);
    for (const column of await redColumns(page, video)) assertNear(column, 360, 3);
  },

  async "damage ends it, and what came before is saved"(page) {
    await using server = await serveBytes(damageChunk(await recordCrossing(), 1));
    await open(page, server.url + "#t=4", "16");
    const { frames } = await parse((await download(page, () => page.keyboard.press("v"))).bytes);
    assert.ok(frames.length > 1 && frames.length < 8, `it has ${frames.length} frames`);
    await noticesWith(page, /damaged/);
  },

  async "a browser without WebCodecs says so"(page) {
    await using server = await serveBytes(await recordCrossing());
    await page.addInitScript(() => delete globalThis.VideoEncoder);
    await open(page, server.url, "1");
    await page.keyboard.press("v");
    await noticesWith(page, /no WebCodecs/);
    assert.ok(await page.getByRole("button", { name: "Share" }).isVisible());
  },
});
