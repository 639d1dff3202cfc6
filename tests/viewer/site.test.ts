import assert from "node:assert/strict";
import { extname } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { fileResponse } from "../../src/cli/viewer/file-response.ts";
import { buildSite } from "../../src/cli/viewer/site.ts";
import { writeSite } from "../../tools/site.ts";
import { inFolder } from "../recording/fixtures.ts";
import { look, noticesWith, seek, testInBrowser } from "./pages.ts";
import { recordCrossing } from "./recordings.ts";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** A static host. What is under /plain/ is sent whole, and what is under /shared/ may be read by other sites. */
function host(folder) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const [, kind, name] = decodeURIComponent(new URL(request.url).pathname).split("/");
    const response = await fileResponse(kind === "plain" ? new Request(request.url) : request, `${folder}/${name}`);
    if (TYPES[extname(name)]) response.headers.set("content-type", TYPES[extname(name)]);
    if (kind === "shared") response.headers.set("access-control-allow-origin", "*");
    return response;
  });
  return { url: `http://127.0.0.1:${server.addr.port}`, [Symbol.asyncDispose]: () => server.shutdown() };
}

testInBrowser("the static site", {
  "takes the pinned three from esm.sh, and opens ?recording= from any kind of host": (page) =>
    inFolder(async (folder) => {
      await writeSite(folder);
      await Deno.writeFile(`${folder}/my run.crowd`, await recordCrossing());
      await Deno.writeFile(`${folder}/empty.crowd`, new Uint8Array());
      const three = (await buildSite({ three: "local" })).get("three.js"), outside = new Set();
      await page.route((url) => url.protocol === "https:", (route) => {
        outside.add(route.request().url());
        return route.fulfill({ body: three, contentType: "text/javascript" });
      });
      await using site = host(folder), other = host(folder);
      const visit = (recording) => page.goto(`${site.url}/site/index.html?${new URLSearchParams({ recording })}`);

      const places = [];
      for (const address of ["my run.crowd", "../plain/my run.crowd", `${other.url}/shared/my%20run.crowd`]) {
        await visit(address);
        await seek(page, 15);
        places.push((await look(page)).red);
      }
      assert.ok(places[0].count > 60 && places[0].x > 540);
      assert.deepEqual(places, [places[0], places[0], places[0]]);
      await page.mouse.click(places[0].x, places[0].y);
      assert.equal(await page.locator(".agent h2").textContent(), "Agent 0");
      await page.keyboard.press("Escape");
      await page.keyboard.press("Space");
      await page.waitForFunction(() => document.querySelector(".bar input").valueAsNumber > 16);
      await page.keyboard.press("Space");
      assert.ok((await look(page)).red.x > places[0].x + 8);

      for (
        const [address, message] of [
          ["gone.crowd", "gone.crowd could not be fetched: its server answered with status 404."],
          ["empty.crowd", "empty.crowd: not a Crowdfold recording: the file is empty"],
          [`${other.url}/site/my%20run.crowd`, /^my run\.crowd could not be fetched: .*other sites read it/],
          ["data:,crowd", "?recording= takes an http or https address, and data:,crowd is not one."],
        ]
      ) {
        await visit(address);
        await noticesWith(page, message);
        assert.ok(await page.getByRole("button", { name: "Choose a recording" }).isVisible());
      }
      assert.deepEqual([...outside], [`https://esm.sh/three@${manifest.dependencies.three}`]);
    }),
});
