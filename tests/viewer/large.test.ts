import assert from "node:assert/strict";
import { deflateRawSync } from "node:zlib";
import { extname } from "node:path";
import { buildSite } from "../../src/cli/viewer/site.ts";
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { encodeDocument } from "../../src/recording/format/document.ts";
import { encodeSection, encodeTail, Tag } from "../../src/recording/format/sections.ts";
import { listSections, seeded } from "../recording/fixtures.ts";
import { look, seek, serveBytes, testInBrowser } from "./pages.ts";
import { floor, recordWalkers } from "./recordings.ts";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** A sound recording of over 1 GiB that takes no room: the first of the two chunks of `bytes`, over and over. */
function stretch(bytes) {
  const all = listSections(bytes), [first, last] = all.filter(({ tag }) => tag === Tag.times);
  const summary = all.find(({ tag }) => tag === Tag.summary), length = last.offset - first.offset;
  const copies = Math.ceil(2 ** 30 / length), shift = (copies - 1) * length;
  const chunks = Array.from({ length: copies }, (_, at) => ({ offset: first.offset + at * length, length }));
  chunks.push({ offset: last.offset + shift, length: summary.offset - last.offset });
  const index = {
    chunks: chunks.map((chunk) => ({ ...chunk, frameCount: 64 })),
    sections: [all[0], all[1], { ...summary, offset: summary.offset + shift }],
  };
  const end = joinBytes([
    bytes.subarray(last.offset, summary.end),
    encodeSection(Tag.index, encodeDocument(index, deflateRawSync)),
    encodeTail(summary.end + shift),
  ]);
  const endsAt = last.offset + shift;
  function byteAt(at) {
    if (at >= endsAt) return end[at - endsAt];
    return bytes[at < first.offset ? at : first.offset + (at - first.offset) % length];
  }
  return { size: endsAt + end.length, seconds: 6.4 * chunks.length, byteAt };
}

testInBrowser("large recordings", {
  async "a gibibyte opens and seeks with under 1% of it read"(page) {
    // Noise, so that a chunk is large. The crowd is on the left in the first chunk, and on the right in the last.
    const random = seeded(3), walker = (time) => ({ at: [(time < 6.35 ? -4 : 2) + 2 * random(), 0, 4 * random()] });
    const { size, seconds, byteAt } = stretch(
      await recordWalkers({ walkers: Array(400).fill(walker), seconds: 12.7 }),
    );
    const site = await buildSite({ three: "local" });
    let sent = 0;
    await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url, headers }) => {
      const name = new URL(url).pathname.slice(1);
      if (name !== "run.crowd") {
        return new Response(site.get(name), { headers: { "content-type": TYPES[extname(name)] } });
      }
      const [from, to] = headers.get("range").match(/\d+/g).map(Number);
      sent += to + 1 - from;
      const body = new Uint8Array(to + 1 - from).map((_, at) => byteAt(from + at));
      return new Response(body, { status: 206, headers: { "content-range": `bytes ${from}-${to}/${size}` } });
    });
    await page.goto(`http://127.0.0.1:${server.addr.port}/index.html?recording=run.crowd`);
    const at = (time) => seek(page, Math.floor(time)).then(() => look(page));
    const start = await look(page), end = await at(seconds - 2), middle = await at(seconds / 2);
    assert.ok(end.red.x > start.red.x + 100 && middle.red.x < end.red.x - 100);
    assert.deepEqual(await page.getByRole("alert").allTextContents(), []);
    assert.ok(size > 2 ** 30 && sent < size / 100, `${sent} of ${size} bytes were read`);
  },

  async "140,000 agents are drawn, and one can be picked"(page) {
    const walkers = Array.from({ length: 140_000 }, (_, id) => {
      const column = (id >> 1) % 175 + 1, row = Math.floor(id / 350);
      return () => ({ at: [id % 2 ? column : -column, 0, row - 200] });
    });
    await using server = await serveBytes(await recordWalkers({ walkers, seconds: 0, surface: floor(410) }));
    await page.goto(server.url);
    const { red, blue } = await look(page);
    assert.ok(red.count > 8_000 && blue.count > 8_000 && red.x < blue.x - 80);
    assert.deepEqual(await page.getByRole("listitem").allTextContents(), ["reds70,000", "blues70,000"]);

    // At the blue one in the far corner.
    await page.evaluate(() => location.hash = "camera=177,2,-202,175,0.6,-200");
    assert.ok((await look(page)).blue.count > 2 * blue.count);
    const bar = await page.locator(".bar").boundingBox(), side = await page.locator(".side").boundingBox();
    await page.mouse.click((side.x + side.width + 720) / 2, (side.y + bar.y) / 2);
    assert.equal(await page.locator(".agent h2").textContent(), "Agent 349");
  },
});
