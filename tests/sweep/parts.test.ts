import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseScenario } from "../../src/scenario/parse.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { simulate, simulateOn } from "../../src/simulation/simulate.ts";
import { planSweep } from "../../src/sweep/plan.ts";
import { reportHtml } from "../../src/sweep/report/page.ts";
import { criticalT, estimate } from "../../src/sweep/statistics.ts";
import { numbersIn, resultsCsv } from "../../src/sweep/table.ts";
import { splitValues } from "../../src/sweep/vary.ts";
import { createNavMeshCache } from "../../src/world/surface/cache.ts";

const TEXT = "mesh: { shape: plane, width: 10, depth: 10 }\nagents: [{ count: 10 }]\nduration: 1\n";
const load = (overrides) => parseScenario(TEXT, "a.yaml", () => new Uint8Array(), overrides);

Deno.test("values are split at the commas between them, and at no other", () => {
  assert.deepEqual(splitValues("[1,1.2], { mean: 1, sd: 0.1 },Ann's,'a'',b',#f00"), [
    ...["[1,1.2]", "{ mean: 1, sd: 0.1 }", "Ann's", "'a'',b'", "#f00"],
  ]);
  const lists = fc.array(fc.jsonValue().map((value) => JSON.stringify(value)), { minLength: 1 });
  fc.assert(fc.property(lists, (values) => assert.deepEqual(splitValues(values.join(",")), values)), { seed: 1 });
});

Deno.test("intervals agree with the tables of Student's t", () => {
  for (const [freedom, t] of [[1, 12.7062], [2, 4.3027], [3, 3.1824], [4, 2.7764], [29, 2.0452], [1000, 1.9623]]) {
    assert.ok(Math.abs(criticalT(freedom) - t) < 1e-4, `${freedom}: ${criticalT(freedom)}`);
  }
  assert.ok(Math.abs(estimate([1, 2, 3]).margin - 4.3027 / Math.sqrt(3)) < 1e-4);
  assert.deepEqual(estimate([0.1, 0.1, 0.1]), { samples: [0.1, 0.1, 0.1], mean: 0.1, margin: 0 });
  assert.equal(estimate([5]).margin, undefined);
});

Deno.test("bad paths and values are found in the plan", async () => {
  const cases = [
    [["agents.0.cuont=1,2"], /--vary agents.0.cuont=1: .*cuont/],
    [["agents.0.count=1,many"], /--vary agents.0.count=many: /],
    [["agents.0.speed=[1,2"], /--vary agents.0.speed=\[1,2: /],
    ...["[10,20]", "10..50", "10:50:10", "10 20"].map((list) => [[`agents.0.count=${list}`], /write each one/]),
    [["duration"], /not `path=a,b,c`/],
    [["duration=1,,2"], /a value is empty/],
    [["duration=1,1.0"], /there twice/],
    [["seed=1,2"], /--seeds/],
    [["mesh.width=5,6", "mesh={ shape: sphere }"], /would replace/],
    [["agents.0.count=5,6", "agents.group-1.count=7,8"], /would replace the values .* "agents.0.count"/],
    [["expect.arived.min=1"], /no number "arived"/],
  ];
  for (const [vary, message] of cases) await assert.rejects(planSweep(load, { vary, seeds: 1 }), message);
  await assert.rejects(planSweep(load, { vary: [], seeds: 0 }), /at least 1/);
  await assert.rejects(planSweep(load, { vary: [], seeds: 1e6 }), /is the most/);
});

Deno.test("users' text stays text, and journeys that nobody made are in no mean", async () => {
  const plan = await planSweep(load, { vary: ["name==1+1,<b>x</b>", "agents=3"], seeds: 3 });
  const rows = plan.runs.map((run, i) => {
    const summary = { agents: 3, arrived: i % 3, travelTime: { mean: 10 * (i % 3) }, digest: "ab", warnings: [] };
    return { ...run, summary, numbers: new Map(numbersIn(summary)) };
  });
  const [header, first] = resultsCsv(plan.axes, rows).split("\n");
  assert.equal(header, "name,agents,seed,digest,summary.agents,arrived,travelTime.mean,adapter,unmet,warnings,error");
  assert.equal(first, `'=1+1,3,${plan.seeds[0]},ab,3,0,0,,,,`);
  const page = reportHtml(plan, rows);
  assert.ok(page.includes("<td>15 ± 64 (of 2)</td>") && page.includes("&#60;b&#62;x"));
  assert.doesNotMatch(page, /<b>|NaN|undefined|Infinity/);
});

Deno.test("a report plots only what varies among the runs that finished, and spreads values that grow by factors", async () => {
  async function pageOf(list) {
    const plan = await planSweep(load, { vary: [`agents=${list}`], seeds: 1 });
    const rows = plan.runs.map((run, i) => {
      const summary = i > 0 ? { agents: i, unreachable: 7, digest: "ab", warnings: [] } : undefined;
      return { ...run, summary, error: summary ? undefined : "no room", numbers: new Map(numbersIn(summary)) };
    });
    return reportHtml(plan, rows);
  }
  const labelsOf = (page) => [...page.matchAll(/<text x="([\d.]+)"[^>]*>\d+<title>/g)].map(([, x]) => Number(x));
  const page = await pageOf("1000,10,100");
  assert.deepEqual(page.match(/aria-label="\w+"/g), ['aria-label="agents"']);
  assert.match(page, /The same in every run.*unreachable<\/td><td>7</s);
  assert.deepEqual([labelsOf(page), page.includes("log scale")], [[96, 217, 338], true]);
  const even = await pageOf("101,1,51");
  assert.deepEqual([labelsOf(even), even.includes("log scale")], [[96, 217, 338], false]);
});

Deno.test("the ground is laid again only when something that shapes it differs", async () => {
  const lay = createNavMeshCache();
  const groundOf = async (...overrides) => (await prepareWorld(await load(overrides), undefined, lay)).navMesh;
  assert.ok(await groundOf() === await groundOf("seed=9", "agents.0.count=20", "agents.0.speed=[1,2]", "duration=5"));
  const changes = ["mesh.width=11", "agents.0.radius=0.3", "agents.0.view=1", "agents.0.routing.method=harmonic"];
  for (const change of changes) assert.ok(await groundOf() !== await groundOf(change), change);
  await groundOf();
  await assert.rejects(groundOf("agents.0.count=5000"), { name: "InputError" });
});

Deno.test("a run on a kept ground has the digest of a fresh one, even where the surface has moved", async () => {
  const scenario = await load(["deform=[{ type: wave, wavelength: 8, keyframes: [{ time: 0, amount: 0.3 }] }]"]);
  const lay = createNavMeshCache();
  await simulateOn(lay, { ...scenario, seed: 7 }, {});
  assert.equal((await simulateOn(lay, scenario, {})).digest, (await simulate(scenario)).digest);
});
