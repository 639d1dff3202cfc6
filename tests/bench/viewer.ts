// What it costs the viewer to draw characters, beside pegs in the same browser.
import { join } from "node:path";
import { simulate } from "../../mod.ts";
import { serveViewer } from "../../src/cli/viewer/server.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { launchBrowser } from "../support/browser.ts";
import { round } from "./report.ts";

const PICTURES = 9;

/** In the page: the median milliseconds from setting a time to its pixels being there. */
async function timePictures(count: number): Promise<number> {
  const bar = document.querySelector<HTMLInputElement>("input[aria-label=Time]")!, times = [];
  const gl = document.querySelector("canvas")!.getContext("webgl2")!;
  for (let i = 0; i < count + 2; i++) {
    const started = performance.now();
    bar.valueAsNumber = 0.2 + i / 30;
    bar.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    times.push(performance.now() - started);
  }
  return times.slice(2).sort((a, b) => a - b)[count >> 1];
}

export async function viewer(): Promise<void> {
  await using browser = await launchBrowser();
  const folder = await Deno.makeTempDir(), output = join(folder, "crowd.crowd");
  const rows: Record<string, Record<string, number>> = {};
  for (const count of [5_000, 140_000]) {
    for (const look of ["peg", "person"]) {
      const side = Math.sqrt(count), mesh = { shape: "plane", width: side, depth: side };
      const agents = [{ count, look, radius: 0.18, goal: { at: [0, 0, 0], radius: 1 } }];
      await simulate(
        await parseScenario(JSON.stringify({ duration: 1, mesh, agents }), "crowd.yaml", () => new Uint8Array()),
        { output },
      );
      await using server = await serveViewer(output, 0);
      for (const [view, camera] of Object.entries({ "all of it": "", "from within": "&camera=0,5,30,0,0,10" })) {
        await using page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
        await page.goto(`${server.url}#t=0.1${camera}`);
        await page.locator("input[aria-busy=false]").waitFor();
        const row = rows[`${count}, ${view}`] ??= {},
          ms = row[`${look}, ms`] = round(await page.evaluate(timePictures, PICTURES));
        if (look !== "peg") row.times = round(ms / row["peg, ms"]);
      }
    }
  }
  console.log("\nA picture of 1280 by 720 pixels, drawn in software");
  console.table(rows);
  await Deno.remove(folder, { recursive: true });
}
