import assert from "node:assert/strict";
import { serveViewer } from "../../src/cli/viewer/server.ts";
import { listSections } from "../recording/fixtures.ts";
import { chooseRecording, dropRecording, look, noticesWith, seek, serveBytes, settle, testInBrowser } from "./pages.ts";
import { damageChunk, recordCrossing } from "./recordings.ts";

const bytes = await recordCrossing(), sections = listSections(bytes);

testInBrowser("opening recordings", {
  async "an empty page says what to do, and opens a file that is picked or dropped, offline"(page) {
    await using server = await serveViewer(undefined, 0);
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(server.url);
    const invitation = page.getByText("Drop a .crowd recording here");
    await invitation.waitFor();
    await chooseRecording(page, bytes);
    assert.ok((await look(page)).red.count > 100);
    assert.equal(await invitation.isVisible(), false);

    // Unless the user has asked for less motion, it starts to play.
    await page.emulateMedia({ reducedMotion: "no-preference" });
    await dropRecording(page, await recordCrossing({ name: "Other", groups: [{ name: "all", color: "#0000ff" }] }));
    await page.getByRole("button", { name: "Pause" }).click();
    const { red, blue } = await look(page);
    assert.deepEqual([red.count, blue.count > 200, await page.title()], [0, true, "Other · Crowdfold"]);
    assert.deepEqual(requests.filter((url) => !url.replace(/^blob:/, "").startsWith(server.url)), []);
  },

  async "what cannot be opened gets a plain message, and the recording on show stays"(page) {
    await using server = await serveBytes(bytes);
    await page.goto(server.url);
    const shown = await look(page);
    const refused = [
      [new Uint8Array(), /not a Crowdfold recording: the file is empty/],
      [new TextEncoder().encode("agents: 500\nmesh: bunny.obj\n"), /not a Crowdfold recording\n/],
      [bytes.with(8, 9), /format version 9[^]*newer Crowdfold/],
      [bytes.slice(0, 100), /header is cut short or damaged/],
      [await recordCrossing({ goals: [{ name: "exit", region: { at: "here" } }] }), /a goal has no name or no place/],
    ];
    for (const [index, [content, message]] of refused.entries()) {
      await dropRecording(page, content, `bad-${index}.crowd`);
      const notices = await noticesWith(page, `bad-${index}.crowd: `);
      assert.equal(notices.length, 1);
      assert.match(notices[0], message);
    }
    await page.getByRole("button", { name: "Dismiss" }).click();
    assert.equal(await page.getByRole("alert").count(), 0);
    assert.deepEqual(await look(page), shown);
  },

  async "what is whole in a cut or damaged recording still plays"(page) {
    await using server = await serveBytes(bytes.slice(0, sections.filter(({ tag }) => tag === "LANE")[2].end - 5));
    await page.goto(server.url);
    await noticesWith(page, "run.crowd: the recording is cut short or damaged; it is read up to frame 127");
    assert.equal(await page.locator(".clock").textContent(), "0:00.0 / 0:12.7");
    await seek(page, 12.7);
    const cut = await look(page);
    assert.ok(cut.red.count > 100);

    await dropRecording(page, damageChunk(bytes, 1));
    await settle(page);
    await seek(page, 8);
    await noticesWith(page, "the recording is damaged at frame 64");
    assert.equal((await look(page)).red.count, 0);
    await page.getByRole("button", { name: "Play" }).click();
    await page.waitForFunction(() => document.querySelector("input").valueAsNumber > 13.2);
    assert.ok((await look(page)).red.x > cut.red.x);

    await dropRecording(page, bytes.slice(0, sections[1].end));
    await noticesWith(page, "no frame can be read");
    const { surface, red } = await look(page);
    assert.deepEqual([surface.count > 30_000, red.count], [true, 0]);
  },

  async "only the chunks in sight are fetched, and a file that is replaced is noticed"(page) {
    const long = await recordCrossing({ seconds: 200 });
    await using server = await serveBytes(long);
    const ranges = [];
    page.on("request", (request) => request.url().endsWith(".crowd") && ranges.push(request.headers().range));
    await page.goto(server.url);
    await settle(page);
    await seek(page, 150);
    await settle(page);
    const fetched = listSections(long).filter(({ tag }) => tag === "TIME")
      .flatMap(({ offset }, chunk) => ranges.some((range) => range.startsWith(`bytes=${offset}-`)) ? [chunk] : []);
    assert.deepEqual(fetched.filter((chunk) => chunk !== 1 && chunk !== 24), [0, 23]);

    await Deno.writeFile(server.path, bytes);
    await seek(page, 80);
    await noticesWith(page, "run.crowd has changed since it was opened. Reload the page.");
  },

  async "names stay text"(page) {
    const name = `<img src=x onerror="document.title='run'">`;
    const groups = [{ name, color: "url(x)" }], goals = [{ name, region: { at: [0, 0, 0], radius: 1 } }];
    const content = await recordCrossing({ name, groups, goals });
    await using server = await serveBytes(content.slice(0, -1), `"><img src=x>$&.crowd`);
    await page.goto(server.url);
    await noticesWith(page, `"><img src=x>$&.crowd: the recording is cut short`);
    assert.equal(await page.locator("aside h1").textContent(), name);
    assert.equal(await page.getByRole("listitem").textContent(), `${name}2`);
    assert.deepEqual([await page.locator("img").count(), await page.title()], [0, `${name} · Crowdfold`]);
  },
});
