import assert from "node:assert/strict";
import { createFolder } from "../cli/kit.ts";
import { assertNear, drag, look, noticesWith, testInBrowser } from "./pages.ts";

const scenario = (name, color) =>
  `name: ${name}\nmesh: { shape: plane, width: 10, depth: 6 }\nagents: [{ count: 6, color: "${color}" }]\nduration: 1\n`;

function assertSameView({ surface: actual }, { surface: expected }) {
  for (const side of ["left", "right", "top", "bottom"]) assertNear(actual[side], expected[side], 2);
}

testInBrowser("sim --watch --view", {
  async "shows each new run from the same camera, and a broken scenario's error"(page) {
    await using folder = await createFolder({ "s.yaml": scenario("first", "#ff0000") });
    const run = folder.start(["sim", "s.yaml", "--watch", "--view", "--port", "0"]);
    const save = (text) => Deno.writeTextFile(folder.path("s.yaml"), text);
    await run.until(({ out }) => /http:\S+\n/.test(out));
    await page.goto(run.printed.out.match(/http:\S+/)[0]);
    const framed = await look(page);
    await drag(page, [400, 300], [480, 340]);
    const turned = await look(page);
    assert.ok(turned.red.count > 100 && turned.blue.count === 0);
    assert.throws(() => assertSameView(turned, framed));

    await save("agnets: 3\n");
    await noticesWith(page, /s\.yaml:1:1/);
    assert.deepEqual((await look(page)).red, turned.red);

    await save(scenario("second", "#0000ff"));
    await page.waitForFunction(() => document.title.startsWith("second"));
    const again = await look(page);
    assert.ok(again.blue.count > 100 && again.red.count === 0);
    assertSameView(again, turned);
    assert.equal(await page.getByRole("alert").count(), 0);
  },
});
