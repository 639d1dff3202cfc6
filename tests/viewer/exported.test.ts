import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { runExport } from "../../src/cli/export.ts";
import { createFolder } from "../cli/kit.ts";
import { seeded } from "../recording/fixtures.ts";
import { look, noticesWith, seek, testInBrowser } from "./pages.ts";
import { recordCrossing } from "./recordings.ts";

async function exportPage(folder, bytes, name = "run.crowd") {
  await Deno.writeFile(folder.path(name), bytes);
  await runExport(folder.path(name), { output: folder.path("run.html") });
  await Deno.remove(folder.path(name));
  return pathToFileURL(folder.path("run.html")).href;
}

testInBrowser("the exported page", {
  async "plays from disk, scrubs and picks, and asks for nothing"(page) {
    await using folder = await createFolder();
    // Noise that does not compress, so that the page holds the recording in several pieces.
    const goalPoints = Float64Array.from({ length: 120_000 }, seeded(1));
    const address = await exportPage(folder, await recordCrossing({ goalPoints })), requests = [];
    page.on("request", (request) => /^(data|blob):/.test(request.url()) || requests.push(request.url()));
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await page.goto(address);
    await page.waitForFunction(() => document.querySelector("input[type=range]")?.valueAsNumber > 0.2);
    await page.getByRole("button", { name: "Pause" }).click();
    await seek(page, 0);
    const start = await look(page);
    assert.ok(start.surface.count > 30_000 && start.red.count > 100 && start.blue.count > 100);
    await seek(page, 20);
    const end = await look(page);
    assert.ok(end.red.x > start.red.x + 200);
    assert.deepEqual(end.blue, start.blue);
    await page.mouse.click(end.blue.x, end.blue.y);
    assert.equal(await page.locator(".agent h2").textContent(), "Agent 1");
    assert.deepEqual(requests, [address]);
  },

  async "keeps names as text"(page) {
    await using folder = await createFolder();
    const name = `</title></script><!-- $& "main.js" <b id="bold">é`, fileName = `"><b id="bold">$'.crowd`;
    const bytes = await recordCrossing({ name, groups: [{ name, color: "#ff0000" }] });
    await page.goto(await exportPage(folder, bytes.slice(0, -40), fileName));
    assert.ok((await noticesWith(page, /cut short/))[0].startsWith(fileName));
    assert.ok((await look(page)).red.count > 100);
    assert.deepEqual([await page.title(), await page.locator("#bold").count()], [`${name} · Crowdfold`, 0]);
  },
});
