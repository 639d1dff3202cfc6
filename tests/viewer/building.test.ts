import assert from "node:assert/strict";
import { decode } from "fast-png";
import { createPreview } from "../../src/commands/preview.ts";
import { joinMeshes } from "../../src/mesh/mesh.ts";
import { assertNear, look, serveBytes, settle, testInBrowser } from "./pages.ts";
import { recordWalkers, sheet } from "./recordings.ts";

const slab = (height, left = -5, right = 5) => sheet(1, 1, (u, v) => [left + (right - left) * u, height, 10 * v - 5]);

/** The camera looks down on the origin from 30 m. */
const OVERHEAD = "#camera=0,30,0.03,0,0,0";

/** For a page at `OVERHEAD`, gives the place on the screen of a point. */
async function projection(page) {
  const side = await page.locator(".side").boundingBox(), bar = await page.locator(".bar").boundingBox();
  const { width, height } = page.viewportSize(), focal = height / 2 / Math.tan(35 * Math.PI / 360);
  const middle = [(side.x + side.width + width) / 2, (side.y + bar.y) / 2];
  return (x, y, z) => [x, z].map((part, axis) => Math.round(middle[axis] + focal * part / (30 - y)));
}

/** Gives the colour at any point, in the picture as it is now. */
async function colours(page) {
  await settle(page);
  const project = await projection(page);
  const { width, data, channels } = decode(await page.screenshot({ style: "main > :not(canvas) { opacity: 0 }" }));
  return (...point) => {
    const [column, row] = project(...point), at = channels * (row * width + column);
    return [...data.subarray(at, at + 3)];
  };
}

const kindOf = ([r, , b]) => r < 40 ? "backdrop" : b > r + 20 && r < 115 ? "wall" : "floor";

async function cutAt(page, height) {
  const slider = page.getByRole("slider", { name: "Cut away above" });
  if (!await slider.isVisible()) await page.getByText("Cutaway").click();
  await slider.fill(String(height));
}

testInBrowser("buildings", {
  async "a floor plan has walls outside its borders, but not round an obstacle"(page) {
    const path = await Deno.makeTempFile({ suffix: ".json" });
    const mesh = {
      shape: "floor",
      // It has a slit of 0.1 m at x = 3.
      outline: [[-5, -5], [3, -5], [3, -2], [3.1, -2], [3.1, -5], [5, -5], [5, 5], [-5, 5]],
      holes: [[[-3, -3], [-1, -3], [-1, -1], [-3, -1]]],
    };
    const agents = [{ count: 1, preset: "pedestrian", spawn: { at: [-3, 0, 3], radius: 0.5 } }];
    await Deno.writeTextFile(path, JSON.stringify({ mesh, agents, obstacles: [{ box: [[1, 0, 1], [3, 1, 3]] }] }));
    const { bytes } = await createPreview(path).finally(() => Deno.remove(path));
    await using server = await serveBytes(await bytes.bytes());
    await page.goto(server.url + OVERHEAD);
    await page.getByText("at the start").waitFor();
    // A preview has no time bar for `settle` to wait on.
    await page.evaluate(() =>
      document.querySelector(".bar").insertAdjacentHTML("beforeend", "<input hidden aria-busy=false>")
    );
    const at = await colours(page), top = 0.8;
    assert.equal(kindOf(at(-5.15, top, 0.5)), "wall");
    assert.equal(kindOf(at(-5.2, top, 5.2)), "wall", "the corner is filled");
    assert.equal(kindOf(at(-2, top, -2)), "wall", "the hole is solid");
    assert.equal(kindOf(at(-5.6, top, 0.5)), "backdrop");
    assert.equal(kindOf(at(-4.8, 0, 0.5)), "floor");
    assert.equal(kindOf(at(2.8, 0, -3.5)), "floor", "a wall does not reach across the slit");
    at(2, 1, 1.2).forEach((part, channel) => assertNear(part, at(2, 1, 2)[channel], 3));
    assert.equal(await page.getByText("Cutaway").count(), 0);
  },

  async "the slider cuts away a storey with its agents and labels, and clicks pass through it"(page) {
    await using server = await serveBytes(
      await recordWalkers({
        surface: joinMeshes([slab(0), slab(4)]),
        walkers: [() => ({ at: [2, 0, 2], face: 0 }), () => ({ at: [2, 4, 2], face: 2 })],
        goals: [{ name: "upstairs", region: { at: [-3, 4, -3], radius: 1 } }],
        seconds: 1,
        radius: 0.4,
      }),
    );
    await page.goto(server.url + OVERHEAD);
    const whole = await look(page);
    assert.ok(whole.red.count === 0 && whole.blue.count > 50 && whole.goal.count > 50);
    await cutAt(page, 4);
    assertNear((await look(page)).blue.count, whole.blue.count, 5);
    await cutAt(page, 0.2);
    const cut = await look(page), project = await projection(page), at = await colours(page);
    assert.ok(cut.red.count > 50 && cut.blue.count === 0 && cut.goal.count === 0);
    for (let z = -4.2; z < -3; z += 0.1) assert.ok(at(-3, 4, z)[0] > 100, "the label is gone");
    await page.mouse.click(...project(2, 1, 2));
    await page.getByRole("heading", { name: "Agent 0" }).waitFor();
    await page.keyboard.down("Alt");
    await page.mouse.click(...project(0, 0, 0));
    assert.match(await page.locator(".notices code").textContent(), /, 0, /);
  },

  async "a level under a roof opens cut, and shows its walkable parts in colours of their own"(page) {
    await using server = await serveBytes(
      await recordWalkers({
        surface: joinMeshes([slab(0, -5, 1), slab(0, 2, 5)]),
        scenery: joinMeshes([slab(3, -9, 9), sheet(1, 1, (u, v) => [1.5, 3 * u, 10 * v - 5])]),
        walkers: [() => ({ at: [-2, 0, -2], face: 0 })],
        seconds: 1,
      }),
    );
    await page.goto(server.url + OVERHEAD);
    assert.ok((await look(page)).red.count > 20);
    await page.getByText("Cutaway").click();
    await page.getByText("Above 2.9 m").waitFor();
    assert.equal(kindOf((await colours(page))(1.5, 2.95, 0)), "wall", "the cut wall has a line");
    await page.getByRole("button", { name: "Walkable surface" }).click();
    const at = await colours(page), large = at(-2.5, 0, 2.5), small = at(3.5, 0, 2.5);
    assert.ok(large[2] > large[0] + 50 && small[0] > small[1] + 50, `${large} and ${small}`);
    await page.keyboard.press("w");
    assert.equal(kindOf((await colours(page))(-2.5, 0, 2.5)), "floor");
  },

  async "from above, a square floor is a square"(page) {
    const walkers = [() => ({ at: [4, 0, -4] })];
    await using server = await serveBytes(await recordWalkers({ walkers, seconds: 1 }));
    await page.goto(server.url);
    await settle(page);
    for (const act of [() => page.keyboard.press("t"), () => page.getByLabel("View from above").click()]) {
      await page.keyboard.press("r");
      await act();
      const { surface: { left, right, top, bottom, count, x, y }, red } = await look(page);
      assertNear(right - left, bottom - top, 3);
      assert.ok(count > 0.97 * (right - left) * (bottom - top) && red.x > x && red.y < y);
    }
  },
});
