// Runs an example in scenarios/, and shows moments of it in the viewer, for the pictures in the docs.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { loadScenario, simulate } from "../mod.ts";
import { serveViewer } from "../src/cli/viewer/server.ts";

export interface Moment {
  seconds: number;
  /** The camera's place and then the point that it looks at. By default the whole surface is shown. */
  camera?: number[];
}

export interface Picture {
  /** In CSS pixels. */
  width: number;
  height: number;
  /** Pixels of the picture for each CSS pixel. */
  scale: number;
  /** From 0 to 100. */
  quality: number;
}

/** The viewer fits the scene between its side card and its bar, which take this many CSS pixels. */
const SIDE_CARD = 288, BAR = 70, MARGIN = 16;
const SCENE_ALONE = "body * { visibility: hidden !important } body canvas { visibility: visible !important }";

export const pathOfImage = (name: string): string => fileURLToPath(new URL(`../docs/images/${name}`, import.meta.url));

/** Gives a WebP of each moment. `example` is the name of a file in scenarios/, without its ending. */
export async function photograph(
  browser: Browser,
  example: string,
  moments: Moment[],
  picture: Picture,
): Promise<Uint8Array[]> {
  const scenario = fileURLToPath(new URL(`../scenarios/${example}.yaml`, import.meta.url));
  const folder = await Deno.makeTempDir(),
    output = join(folder, `${example}.crowd`),
    { width, height, scale, quality } = picture;
  await using cleanUp = new AsyncDisposableStack();
  cleanUp.defer(() => Deno.remove(folder, { recursive: true }));
  await simulate(await loadScenario(scenario, { overrides: [`duration=${moments.at(-1)!.seconds + 0.5}`] }), {
    output,
  });
  const server = cleanUp.use(await serveViewer(output, 0)),
    viewport = { width: width + SIDE_CARD, height: height + BAR + MARGIN };
  const page = cleanUp.use(await browser.newPage({ viewport, deviceScaleFactor: Math.max(scale, 1) }));
  const session = await page.context().newCDPSession(page), images: Uint8Array[] = [];
  for (const { seconds, camera } of moments) {
    await page.goto(`${server.url}#t=${seconds}${camera ? `&camera=${camera}` : ""}`);
    if (images.length === 0) await page.addStyleTag({ content: SCENE_ALONE });
    await page.locator("input[aria-busy=false]").waitFor({ state: "attached" });
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    const clip = { x: SIDE_CARD, y: MARGIN, width, height, scale };
    images.push(
      Uint8Array.fromBase64((await session.send("Page.captureScreenshot", { format: "webp", quality, clip })).data),
    );
  }
  return images;
}
