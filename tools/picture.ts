// Makes the README's picture: runs its example, and photographs the viewer. Run it with `deno task picture`.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadScenario, simulate } from "../mod.ts";
import { serveViewer } from "../src/cli/viewer/server.ts";
import { launchBrowser } from "../tests/support/browser.ts";

const SCENARIO = fileURLToPath(new URL("../scenarios/planet.yaml", import.meta.url));
const PICTURE = fileURLToPath(new URL("../docs/images/planet.jpg", import.meta.url));

/** Streams have formed by now, and most agents are still on their way. */
const SECONDS = 7;

async function photograph(recording: string): Promise<Uint8Array> {
  await using server = await serveViewer(recording, 0);
  await using browser = await launchBrowser();
  // With reduced motion a recording opens paused.
  const viewport = { width: 1100, height: 640 };
  const page = await browser.newPage({ viewport, deviceScaleFactor: 1.5, reducedMotion: "reduce" });
  await page.goto(server.url);
  await page.getByRole("slider").fill(String(SECONDS));
  await page.getByRole("slider").blur();
  await page.locator("input[aria-busy=false]").waitFor();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  return await page.screenshot({ type: "jpeg", quality: 80 });
}

const folder = await Deno.makeTempDir(), output = join(folder, "planet.crowd");
try {
  await simulate(await loadScenario(SCENARIO), { output });
  await Deno.writeFile(PICTURE, await photograph(output));
  console.log(`Wrote ${PICTURE}`);
} finally {
  await Deno.remove(folder, { recursive: true });
}
