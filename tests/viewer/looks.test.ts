import assert from "node:assert/strict";
import { BUILT_IN_BUILDS, POSES } from "../../src/recording/looks.ts";
import { findFooting } from "../../src/world/looks/footing.ts";
import { addHeadings } from "../../viewer/data/headings.ts";
import { createAnt } from "../../viewer/looks/ant.ts";
import { createPerson } from "../../viewer/looks/person.ts";
import { createFolder } from "../cli/kit.ts";
import { walkerGlb } from "../support/characters.ts";
import { PAINTED } from "../support/painted.ts";
import { run } from "../support/run.ts";
import { YARD } from "../support/scenes.ts";
import { assertNear, dropRecording, look, seek, serveBytes, settle, testInBrowser } from "./pages.ts";

const BYSTANDER = { color: "#000000", spawn: { positions: [[6, 0, 0.5]] }, start: 100 };

async function record(settings, files) {
  await using folder = await createFolder();
  await run(settings, files, { output: folder.path("a.crowd") });
  return await Deno.readFile(folder.path("a.crowd"));
}

function assertHalves({ red, blue }, what) {
  assert.ok(red.count > 5000 && blue.count > 5000 && red.x < blue.x - 80, `${what}: ${JSON.stringify({ red, blue })}`);
}

testInBrowser("looks", {
  async "materials, textures and vertex colours are drawn, and nothing is fetched for them"(page) {
    const asked = [];
    page.on("request", (request) => asked.push(new URL(request.url())));
    await using server = await serveBytes(await record({ mesh: YARD, duration: 0.1, agents: [BYSTANDER] }));
    await page.goto(server.url);
    await settle(page);
    assert.ok(!asked.some(({ pathname }) => pathname === "/looks.js"), "a plain recording loads no script for looks");
    asked.length = 0;
    for (const [mesh, files] of Object.entries(PAINTED)) {
      await dropRecording(page, await record({ name: mesh, mesh, duration: 0.1, agents: [BYSTANDER] }, files));
      await page.getByRole("heading", { name: mesh }).waitFor();
      assertHalves(await look(page), mesh);
    }
    assert.deepEqual(asked.filter(({ protocol }) => protocol !== "blob:").map(({ pathname }) => pathname), [
      "/looks.js",
    ]);
  },

  async "the texture goes with a surface that deforms, and clay comes on by a key or under a map"(page) {
    const deform = [{
      type: "stretch",
      axis: "x",
      centre: [0, 0, 0],
      keyframes: [{ time: 0, amount: 0 }, { time: 1, amount: 1 }],
    }];
    await using server = await serveBytes(
      await record({ mesh: "textured.obj", duration: 1, deform, agents: [BYSTANDER] }, PAINTED["textured.obj"]),
    );
    await page.goto(`${server.url}#camera=12,80,3.5,12,0,3`);
    const before = await look(page);
    await seek(page, 1);
    const after = await look(page);
    for (const half of ["red", "blue"]) assertNear(after[half].count / before[half].count, 2, 0.15);
    await page.keyboard.press("c");
    assert.equal((await look(page)).red.count, 0);
    await page.getByRole("button", { name: "Clay" }).click();
    assert.ok((await look(page)).red.count > 0);
    await page.getByText("Surface", { exact: true }).click();
    await page.getByLabel("Show on the surface").selectOption("density");
    await page.locator(".surface progress").waitFor({ state: "detached" });
    assert.ok((await look(page)).red.count < after.red.count / 10);
  },

  async "a character's foot stays where it was put down, at full and at slow pace, and one who stands idles"(page) {
    const files = { "a.glb": await walkerGlb() },
      character = { file: "a.glb", walk: "Stroll", idle: "Rest", height: 1 };
    for (const speed of [1, 0.3]) {
      const agents = [{
        look: character,
        speed,
        start: 1,
        spawn: { positions: [[5, 0, 3]] },
        goal: { at: [11, 0, 3], radius: 0.5 },
      }];
      await using server = await serveBytes(await record({ mesh: YARD, duration: 5, agents }, files));
      await page.goto(`${server.url}#camera=${5 + 1.5 * speed},7,3.01,${5 + 1.5 * speed},0,3`);
      const standing = [];
      for (const time of [0, 0.25, 0.5]) standing.push((await seek(page, time), await look(page)));
      const spreadOf = (hue) =>
        Math.max(...standing.map(({ [hue]: { x, y } }) => Math.hypot(x - standing[0][hue].x, y - standing[0][hue].y)));
      assert.ok(
        spreadOf("red") < 2 && spreadOf("goal") > 10,
        `its feet stand and its green body sways: ${spreadOf("red")}, ${spreadOf("goal")}`,
      );

      const places = [], period = speed === 1 ? 0.1 : 0.2;
      for (let frame = 0; frame < 14; frame++) {
        await seek(page, 2 + frame * period);
        places.push((await look(page)).red.x);
      }
      // In these pixels a metre is about 113. The foot is down for half of the time.
      const moves = places.slice(1).map((x, i) => Math.abs(x - places[i]) / (113 * speed * period));
      assert.ok(moves.filter((move) => move < 0.15).length >= 4 && Math.max(...moves) > 1.5, `${moves}`);
    }
  },

  async "pedestrians are people in their group's colour, who differ, and ants are low and long"(page) {
    const group = (z, color, more) => ({ color, start: 100, spawn: { positions: [[6, 0, z]] }, ...more });
    const agents = [group(2, "#ff0000", { preset: "pedestrian" }), group(4, "#0000ff", { look: "ant", radius: 0.3 })];
    await using server = await serveBytes(await record({ mesh: YARD, duration: 0.1, agents }));
    await page.goto(`${server.url}#camera=13,1,3,6,1,3`);
    const { red, blue } = await look(page), metre = 113, ground = blue.bottom;
    // The top reaches from the hips to the shoulders.
    assertNear((ground - red.top) / metre, 1.47, 0.15);
    assertNear((ground - red.bottom) / metre, 0.87, 0.15);
    assert.ok((ground - blue.top) / metre < 0.4 && blue.count > 300);
  },
});

Deno.test("the built-in figures have the strides that they declare", () => {
  for (const [name, create] of Object.entries({ person: createPerson, ant: createAnt })) {
    const { walk } = create(), size = walk.length / POSES;
    const { stride } = findFooting(
      Array.from({ length: POSES }, (_, pose) => Float64Array.from(walk.subarray(pose * size, (pose + 1) * size))),
    );
    assertNear(stride / BUILT_IN_BUILDS[name].stride, 1, 0.05);
  }
});

Deno.test("one who turns on the spot does so over half a second, about the normal", () => {
  const one = (value) => Int32Array.of(value);
  const frames = Array.from(
    { length: 20 },
    (_, i) => ({ state: one(1), id: one(0), face: one(0), x: one(30 * Math.abs(i - 8)), y: one(0), z: one(0) }),
  );
  const headings = addHeadings(frames, undefined, { stances: Int8Array.of(0, 127, 0, 0), frameSeconds: 0.1 }).map((
    { heading },
  ) => heading);
  const turns = headings.slice(1).map(([x, , z], i) =>
    Math.abs(Math.atan2(x * headings[i][2] - z * headings[i][0], x * headings[i][0] + z * headings[i][2]))
  );
  assert.ok(Math.max(...turns) < 0.7 && headings.every(([, y]) => y === 0));
  assert.deepEqual([headings[0][0], headings[19][0]], [-127, 127]);
});
