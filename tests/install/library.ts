// What a project that has installed the package has to be able to do with it.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser } from "../support/browser.ts";
import { run, USER_FILES } from "./kit.ts";

/** Its second run has routes enough to start threads. An unused `@ts-expect-error` fails the check. */
const STUDY = `import { loadScenario, simulate, startRun, type Summary } from "crowdfold";
  const threads = new Set<string>();
  globalThis.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options);
      this.addEventListener("message", () => threads.add(String(url).split("/src/").at(-1)!));
    }
  };
  const summary: Summary = await simulate(await loadScenario("my walk.yaml"), { adapter: "embedded", onLog: console.log });
  const mesh = { shape: "sphere", radius: 40, detail: 5 };
  await using run = await startRun({ mesh, agents: 60 }, { adapter: "embedded" });
  console.log(summary.agents, "agents on", summary.adapter, "until", (await run.advance(1)).time, "with", ...threads);
  // @ts-expect-error: Seconds are a number.
  () => run.advance("1");`;

export const STUDY_FILES = { ...USER_FILES, "study.ts": STUDY };

/** `options.cwd` holds the `STUDY_FILES`. */
export async function assertImports(options) {
  await run(Deno.execPath(), ["check", "--quiet", "study.ts"], options);
  const text = await run(Deno.execPath(), ["run", "--quiet", "-A", "study.ts"], options);
  assert.match(text, /cued[^]*9 agents on .*\(embedded\) until 1 with .*navigation\/worker\.ts/);
}

/** Builds the example by the command in its README, in a folder from which the package and `three` can be found. */
export async function buildExample(install, cwd, esbuild) {
  cpSync(join(install, "examples/planet"), cwd, { recursive: true });
  const words = readFileSync(join(cwd, "README.md"), "utf8").match(/^npx esbuild (.*) --serve/m)[1].split(" ");
  await run(esbuild, words, { cwd });
  return join(cwd, "dist");
}

export async function assertPlayerWalks(site) {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const path = join(site, new URL(url).pathname), type = path.endsWith(".js") ? "text/javascript" : "text/html";
    if (!existsSync(path)) return new Response(null, { status: 404 });
    return new Response(readFileSync(path), { headers: { "content-type": type } });
  });
  await using browser = await launchBrowser({ webgpu: true });
  const page = await browser.newPage({ viewport: { width: 240, height: 160 } }), fetched = [];
  page.on("response", (response) => fetched.push(response.url()));
  const address = `http://127.0.0.1:${server.addr.port}/index.html`;

  /** How far the player is from the start, once the run has reached this time. */
  async function distanceAt(seconds) {
    const isThere = (seconds) => {
      const { value } = document.querySelector("output");
      return (parseInt(value) >= seconds || value.startsWith("Cannot")) && value;
    };
    const text = await (await page.waitForFunction(isThere, seconds, { timeout: 180_000 })).jsonValue();
    assert.match(text, /m from the start/);
    return { time: parseInt(text), metres: parseFloat(text.split(",")[1]) };
  }
  await page.goto(address);
  const before = await distanceAt(2);
  assert.ok(before.metres < 1, `With no key the player went ${before.metres} m.`);
  await page.keyboard.down("ArrowUp");
  const { time } = await distanceAt(0), after = await distanceAt(time + 3);
  assert.ok(after.metres > 2, `With a key the player went ${after.metres} m.`);
  assert.deepEqual(fetched.filter((url) => /geotiff|\/(model|program|level)-/.test(url)), [], "These load on demand.");

  await page.addInitScript(() => delete Navigator.prototype.gpu);
  await page.goto(address);
  await page.getByText("this browser offers no WebGPU").waitFor();
}
