// The playground as a visitor uses it, on a plain static host and Chromium's own WebGPU.
import assert from "node:assert/strict";
import { buildPlayground } from "../../playground/build.ts";
import { serveFiles } from "../../src/cli/viewer/server.ts";
import { bytesSource, openRecording } from "../../src/recording/reader.ts";
import { createPack } from "../../src/scenario/pack.ts";
import { withDraco } from "../mesh/formats/gltf-json.ts";
import { launchBrowser } from "../support/browser.ts";

const MAIN = new URL("../../src/cli/main.ts", import.meta.url).href;
const PLANE = "mesh: { shape: plane, width: 10, depth: 10 }\n";
const ROOM = "v 0 0 0\nv 12 0 0\nv 12 0 12\nv 0 0 12\nf 1 3 2\nf 1 4 3\n";

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const editor = (page) => page.getByRole("textbox", { name: "Scenario" });
const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

async function visit(browser, url) {
  const page = await browser.newPage({ viewport: { width: 640, height: 800 } }), faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.fetched = [];
  page.context().on("request", (request) => page.fetched.push(request.url()));
  page[Symbol.asyncDispose] = () => page.close().then(() => assert.deepEqual(faults, []));
  await page.goto(url);
  await shows(page, ".cm-line", /\w/);
  return page;
}

const drop = (page, name, content) =>
  page.evaluate(([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, [name, [...typeof content === "string" ? new TextEncoder().encode(content) : content]]);

async function saved(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save the recording")]);
  const path = await download.path(), bytes = await Deno.readFile(path);
  return { path, bytes, recording: await openRecording(bytesSource(bytes, "saved")) };
}

Deno.test("the playground", async (test) => {
  await using site = serveFiles(await buildPlayground(), "playground.html", 0);
  await using browser = await launchBrowser({ webgpu: true });
  let recorded;

  await test.step("shows errors at their lines, runs what is typed, moves a goal, and saves the run", async () => {
    await using page = await visit(browser, site.url);
    await editor(page).fill(`${PLANE}agents: 20\ndurration: 5\n`);
    await shows(page, ".problems li", /^Line 3.*duration/);
    await shows(page, ".cm-lintRange-error", /^durration$/);
    await editor(page).fill(`${PLANE}agents: [{ count: 20, onArrival: repeat }]\nduration: 600\n`);
    await press(page, "Run");
    await shows(page, ".counts", /walking/);
    await shows(page, ".playground dl", /swiftshader.*\d steps a second/i);
    await page.mouse.click(320, 230);
    const clock = () => page.locator(".bar input").evaluate(({ valueAsNumber }) => valueAsNumber);
    await page.waitForFunction((time) => document.querySelector(".bar input").valueAsNumber > time, await clock() + 1);
    await press(page, "Stop");
    const { path, bytes, recording } = await saved(page), { goals, orders } = recording.header;
    recorded = bytes;
    assert.equal(orders[0].call, "setGoal");
    const last = (await Array.fromAsync(recording.frames())).at(-1);
    assert.ok(last.goal.every((goal) => goal === goals.length + recording.header.goalPoints.length / 3 - 1));
    const info = await new Deno.Command(Deno.execPath(), { args: ["run", "-A", MAIN, "info", path] }).output();
    assert.match(new TextDecoder().decode(info.stdout), /swiftshader/i);
    assert.deepEqual(page.fetched.filter((url) => url.endsWith(".wasm")), []);
  });

  await test.step("shares a script by a link, which waits for Run and reads nothing else", async () => {
    await using author = await visit(browser, site.url);
    const script = "export default { onStart(sim: any) { sim.log(typeof fetch, sim.count()); } };";
    await drop(author, "count.ts", script);
    await shows(author, ".files", /count\.ts/);
    await editor(author).fill(`${PLANE}agents: 7\nduration: 0.3\nscript: count.ts\n`);
    await press(author, "Copy a link");
    await shows(author, ".notices p", /link/);

    await using page = await visit(browser, author.url());
    await shows(page, ".caution", /came in a link/);
    assert.deepEqual(page.fetched.filter((url) => /engine|examples|wasm/.test(url.split("#")[0])), []);
    await press(page, "Run");
    await shows(page, "[role=log]", /^undefined 7$/);
    assert.equal((await saved(page)).recording.summary.agents, 7);
    await editor(page).fill(`mesh: ${site.url}room.obj\nagents: 5\n`);
    await shows(page, ".problems li", /does not have the file/);
    assert.deepEqual(page.fetched.filter((url) => url.endsWith("room.obj")), []);
    await page.goto(`${site.url}#scenario=broken`);
    await shows(page, ".notices .error", /damaged/);
  });

  await test.step("Stop ends a script that hangs", async () => {
    await using page = await visit(browser, site.url);
    await drop(page, "hang.js", "export default { onTick(sim) { sim.log('tick'); while (sim.time > 0); } };");
    await shows(page, ".files", /hang\.js/);
    await editor(page).fill(`${PLANE}agents: 7\nscript: hang.js\n`);
    await press(page, "Run");
    await shows(page, "[role=log]", /tick/);
    await press(page, "Stop");
    await shows(page, "button.primary:enabled", /^Run$/);
  });

  await test.step("without WebGPU it says so, and still takes a model, a pack and a recording", async () => {
    await using plain = await launchBrowser();
    await using page = await visit(plain, site.url);
    await shows(page, ".caution", /no WebGPU/);
    assert.ok(await page.getByRole("button", { name: "Run", exact: true }).isDisabled());
    await drop(page, "room.obj", ROOM);
    await shows(page, ".cm-line", /room\.obj/);
    const packed = await withDraco();
    for (const buffer of packed.json.buffers) buffer.uri = `data:;base64,${packed.files[buffer.uri].toBase64()}`;
    await drop(page, "packed.gltf", JSON.stringify(packed.json));
    await shows(page, ".cm-line", /packed\.gltf/);
    const files = new Map([["hall.obj", new TextEncoder().encode(ROOM)]]);
    await drop(
      page,
      "hall.zip",
      await createPack({ fileName: "hall.yaml", text: "mesh: hall.obj\nagents: 9\n", files }),
    );
    await shows(page, ".files", /hall\.obj/);
    await shows(page, ".cm-line", /agents: 9/);
    await drop(page, "run.crowd", recorded);
    await shows(page, ".counts", /walking/);
  });
});
