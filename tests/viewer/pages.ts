// Drives the viewer as a user would, and reads the pixels that it draws.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decode } from "fast-png";
import { serveViewer } from "../../src/cli/viewer/server.ts";
import { launchBrowser } from "../support/browser.ts";

/** A test with a step for each of `steps`. They share a browser, since starting one takes longer than most steps. */
export function testInBrowser(name, steps) {
  Deno.test(name, async (test) => {
    await using browser = await launchBrowser();
    // With reduced motion a recording opens paused.
    const context = await browser.newContext({ viewport: { width: 720, height: 500 }, reducedMotion: "reduce" });
    for (const [title, step] of Object.entries(steps)) {
      await test.step(title, async () => {
        await using page = await openPage(context);
        await step(page);
      });
    }
  });
}

/** A new page that fails its test, when disposed of, if it has thrown or a shader has not compiled. */
async function openPage(context) {
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /^THREE|GL_INVALID/.test(message.text()) && faults.push(message.text()));
  page[Symbol.asyncDispose] = async () => {
    await page.close();
    assert.deepEqual(faults, []);
  };
  return page;
}

/** Serves these bytes as `view` would. */
export async function serveBytes(bytes, name = "run.crowd") {
  const folder = await Deno.makeTempDir(), path = `${folder}/${name}`;
  await Deno.writeFile(path, bytes);
  const server = await serveViewer(path, 0);
  return {
    url: server.url,
    path,
    async [Symbol.asyncDispose]() {
      await server[Symbol.asyncDispose]();
      await Deno.remove(folder, { recursive: true });
    },
  };
}

export async function dropRecording(page, bytes, name = "run.crowd") {
  await page.evaluate(([bytes, name]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([bytes], name));
    document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, [bytes, name]);
}

export async function chooseRecording(page, bytes, name = "run.crowd") {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: /recording/ }).click();
  await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
}

/** Waits until the frames for the time that is set have been drawn. */
export async function settle(page) {
  await page.waitForFunction(() => document.querySelector("main:not(:has([role=status])) input[aria-busy=false]"));
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

/** The messages on the page, once one of them matches `pattern`. */
export async function noticesWith(page, pattern) {
  await page.getByRole("alert").filter({ hasText: pattern }).waitFor();
  return await page.getByRole("alert").allTextContents();
}

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

export async function seek(page, time) {
  await page.getByRole("slider").fill(String(time));
}

export async function drag(page, [fromX, fromY], [toX, toY]) {
  await page.mouse.move(fromX, fromY);
  await page.mouse.down();
  await page.mouse.move(toX, toY, { steps: 2 });
  await page.mouse.up();
}

export async function download(page, act) {
  const arriving = page.waitForEvent("download");
  await act();
  const file = await arriving;
  return { name: file.suggestedFilename(), bytes: await Deno.readFile(await file.path()) };
}

const COLOURS = {
  red: (r, g, b) => r > 80 && r > 2 * g && r > 2 * b,
  blue: (r, g, b) => b > 80 && b > 2 * r && b > 2 * g,
  trail: (r, g, b) => r > 180 && g < 70 && b > 130 && b < 180,
  link: (r, g, b) => r < 110 && g > 130 && b > g + 10,
  visor: (r, g, b) => Math.max(r, g, b) < 22,
  goal: (r, g, b) => g > r + 15 && g > b + 5 && g > 130,
  surface: (r, g, b) => r > 70 && Math.max(r, g, b) - Math.min(r, g, b) < 30,
};

/** For each of `COLOURS`: how many pixels of the canvas have it, their mean place, and the box around them. */
export async function look(page) {
  await settle(page);
  const { width, data, channels } = decode(await page.screenshot({ style: "main > :not(canvas) { opacity: 0 }" }));
  return Object.fromEntries(
    Object.entries(COLOURS).map(([name, matches]) => {
      let count = 0, x = 0, y = 0, left = Infinity, right = -1, top = Infinity, bottom = -1;
      for (let at = 0; at < data.length; at += channels) {
        if (!matches(data[at], data[at + 1], data[at + 2])) continue;
        const column = at / channels % width, row = Math.floor(at / channels / width);
        count++;
        x += column;
        y += row;
        left = Math.min(left, column);
        right = Math.max(right, column);
        top = Math.min(top, row);
        bottom = row;
      }
      return [name, { count, x: x / count, y: y / count, left, right, top, bottom }];
    }),
  );
}
