// A second implementation of WebGPU: Chromium's, which compiles with Tint and runs on Dawn.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build, stop } from "esbuild";
import { createScenario, simulate, startRun } from "../../mod.ts";
import { compareSummaries } from "../../src/commands/verify/figures.ts";
import { launchBrowser } from "../support/browser.ts";
import * as parts from "../support/scenes.ts";

const { CRATE, DOOR, FILES, GOALS, HILL, ISLAND, ISLAND_GOALS, JUMPING, scene, strip, SWELL, THERE_AND_BACK, WALKERS } =
  parts;
const ROOT = fileURLToPath(new URL("../../", import.meta.url)), GLOBE = { shape: "sphere", radius: 10, detail: 4 };
const CROUCHING = { abilities: { ...JUMPING.abilities, crouch: { height: 1 } } };

/** Between them, these take both sides of every `#if` in the kernels. */
const VARIANTS = [
  {
    mesh: GLOBE,
    agents: [{ count: 300, onArrival: "repeat", minGoalDistance: 5 }],
    zones: [{ region: { at: [0, 10, 0], radius: 3 }, speed: 0.5 }],
    avoidance: { giveWay: false, spatial: true },
  },
  scene({
    deform: SWELL,
    directed: true,
    obstacles: [DOOR],
    zones: [{ region: strip(3, 5), speed: 0.5 }],
    links: [{ from: [2, 0, 2], to: [9, 0, 2], seconds: 1 }],
    agents: [{ ...WALKERS, ...THERE_AND_BACK, preset: "pedestrian", whenBlocked: "approach" }, {
      count: 1,
      radius: 0.5,
      spawn: strip(8, 12),
    }],
  }),
  scene({ goals: ISLAND_GOALS, objects: [ISLAND, CRATE], avoidance: { method: "grid" } }, CROUCHING),
  scene({
    mesh: HILL,
    routing: { climb: 2 },
    charts: { method: "project" },
    avoidance: { method: "custom", file: "steer.wgsl" },
  }),
  {
    mesh: GLOBE,
    deform: [{ ...SWELL[0], region: undefined }],
    agents: [{ count: 5, onArrival: "repeat" }],
    charts: { method: "project" },
  },
  { mesh: { ...GLOBE, radius: 60, detail: 5 }, agents: 3000, avoidance: { method: "custom", file: "steer.wgsl" } },
  {
    mesh: { ...GLOBE, detail: 2 },
    deform: [{ ...SWELL[0], region: undefined }],
    agents: [{ count: 5, start: 1 }],
    avoidance: { method: "grid", giveWay: false },
  },
];

const COMPARED = [
  { mesh: { ...GLOBE, detail: 3 }, duration: 30, agents: 300 },
  scene({ obstacles: [DOOR] }, { count: 40, preset: "pedestrian" }),
  scene({ deform: SWELL, goals: GOALS }, { count: 20 }),
];

/** The WGSL of every kernel that these scenarios compile. */
async function kernelsOf(scenarios) {
  const kernels = new Map(), { createShaderModule } = GPUDevice.prototype;
  GPUDevice.prototype.createShaderModule = function (descriptor) {
    kernels.set(descriptor.code, descriptor.label);
    return createShaderModule.call(this, descriptor);
  };
  try {
    for (const settings of scenarios) await simulate(await createScenario({ ...settings, duration: 0.1 }, FILES));
    await (await startRun(scene({}))).finish();
  } finally {
    GPUDevice.prototype.createShaderModule = createShaderModule;
  }
  return kernels;
}

/** An empty page from 127.0.0.1, which can import the library as /crowdfold.js. */
async function openPage(browser) {
  const { outputFiles: [{ text }] } = await build({
    entryPoints: [`${ROOT}mod.ts`],
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
    external: ["node:*", "fs", "path"],
    plugins: [{
      name: "host",
      setup: (bundler) =>
        bundler.onResolve({ filter: /\/host\.ts$/ }, () => ({ path: `${ROOT}src/host/browser/host.ts` })),
    }],
  }).finally(stop);
  const page = await browser.newPage();
  await page.route(
    "http://127.0.0.1/**",
    (route) =>
      route.fulfill(
        route.request().url().endsWith(".js")
          ? { contentType: "text/javascript", body: text }
          : { contentType: "text/html", body: "" },
      ),
  );
  await page.goto("http://127.0.0.1/");
  return page;
}

Deno.test("in Chromium", async (test) => {
  await using browser = await launchBrowser({ webgpu: true });
  const page = await openPage(browser);

  await test.step("Tint compiles every variant of every kernel", async () => {
    const kernels = await kernelsOf(VARIANTS), codes = [...kernels.keys()], untried = new Set();
    for (const file of readdirSync(`${ROOT}kernels`, { recursive: true }).filter((name) => name.endsWith(".wgsl"))) {
      const source = readFileSync(`${ROOT}kernels/${file}`, "utf8"),
        users = codes.filter((code) =>
          code.includes(source.split("\n")[0]) || (file.includes("custom-interface") && code.includes("user_Agent"))
        );
      if (users.length === 0) untried.add(file);
      for (const [, name] of source.matchAll(/^\s*#if (\w+)/gm)) {
        const sides = new Set(users.map((code) => new RegExp(`^const ${name} = (false|0);`, "m").test(code)));
        if (sides.size < 2) untried.add(`${sides.has(true) ? "#if" : "#else of"} ${name} in ${file}`);
      }
    }
    assert.deepEqual([...untried], [], "the scenarios above have to try these too");
    const faults = await page.evaluate(async (kernels) => {
      const device = await (await navigator.gpu.requestAdapter()).requestDevice();
      const faultsOf = async ([code, name]) =>
        (await device.createShaderModule({ code }).getCompilationInfo()).messages.filter(({ type }) => type === "error")
          .map(({ message, lineNum }) => `${name}: ${message}: ${code.split("\n")[lineNum - 1]}`);
      return (await Promise.all(kernels.map(faultsOf))).flat();
    }, [...kernels, ["fn main() { return 1; }", "a broken kernel"]]);
    assert.deepEqual(faults.map((fault) => fault.replace(/^(a broken kernel).*/s, "$1")), ["a broken kernel"]);
  });

  await test.step("runs on Dawn agree with Deno's, within the tolerances of `verify`", async () => {
    for (const settings of COMPARED) {
      const theirs = await page.evaluate(
        async (settings) => (await import("/crowdfold.js")).simulate(settings),
        settings,
      );
      const ours = await simulate(settings), figures = compareSummaries(ours, theirs);
      assert.ok(
        figures.length === 7 && theirs.arrivedShare > 0.9 && theirs.adapter !== ours.adapter,
        JSON.stringify(theirs),
      );
      assert.deepEqual(figures.filter(({ passed }) => !passed), []);
    }
  });
});
