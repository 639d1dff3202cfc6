import assert from "node:assert/strict";
import * as fc from "fast-check";
import { InputError } from "../../src/errors.ts";
import { assertProblems, parse, problemsOf } from "./kit.ts";

const top = (lines) => `mesh: square.obj\nagents: 5\n${lines}\n`;
const mesh = (value) => `mesh: ${value}\nagents: 5\n`;
const groups = (...lines) =>
  `mesh: square.obj\ngoals: { exit: { at: [0, 0, 0], radius: 1 } }\nagents:\n${
    lines.map((l) => `  - ${l}\n`).join("")
  }`;
const group = (keys) => groups(`{ count: 5, ${keys} }`);

/** One mistake gives one message. */
const cases = {
  "a misspelt key": [group("sped: 2"), /:4:17: unknown key "sped"[^]*mean "speed"/],
  "a misspelt required key": [groups("cuont: 5"), /:4:5: [^]*mean "count"/],
  "misspelt goals": [group("goal: exit").replace("goals", "gaols"), /:2:1: [^]*mean "goals"/],
  "an unknown goal": [group("goal: [exit, exti]"), /:4:30: unknown goal "exti"[^]*mean "exit"/],
  "a goal named like a built-in": [group("goal: constructor"), /unknown goal "constructor"/],
  "an unknown nearest goal": [group("goal: { nearest: [door] }"), /unknown goal "door"[^]*Use "exit"/],
  "random in a list": [group("goal: [exit, random]"), /cannot be one of several/],
  "a point as a goal": [group("goal: [1, 2, 3]"), /at: \[1, 2, 3\], radius/],
  "a region with no radius": [group("goal: { at: [1, 2, 3] }"), /`goal` has no `radius`/],
  "a region of two kinds": [group("spawn: { at: [1, 2, 3], box: 1 }"), /both `at` and `box`/],
  "a flat list of positions": [group("spawn: { positions: [1, 2, 3] }"), /list of points[^]*square brackets/],
  "a count unlike the positions": [group("spawn: { positions: [[1, 2, 3]] }"), /:4:14: `count` is 5.*lists 1/],
  "a point in place of a box": [group("spawn: { box: [1, 2, 3] }"), /two corners(?![^]*decimals)/],
  "a goal and a journey": [group("goal: exit, journey: [exit]"), /both `goal` and `journey`/],
  "an unknown stop": [group("journey: [exit, { wait: 1 }, exti]"), /:4:46: unknown goal "exti"/],
  "a journey of waits": [group("journey: [{ wait: 1 }]"), /has no goal/],
  "a stream with many starts": [group("rate: 1, start: [1, 2]"), /`start` cannot differ/],
  "a door that ends before it begins": [
    top("obstacles: [{ box: [[0, 0, 0], [1, 1, 1]], from: 5, until: 2 }]"),
    /two obstacles/,
  ],
  "a misspelt solid": [top("obstacles: [{ shpere: { at: [0, 0, 0], radius: 1 } }]"), /mean "sphere"/],
  "custom avoidance with no file": [top("avoidance: { method: custom }"), /needs a `file`/],
  "a step with no slope": [mesh("{ file: square.obj, maxStep: 0.3 }"), /`maxStep` needs `maxSlope`/],
  "no count": [groups("speed: 1"), /has no `count`/],
  "no agents": [groups("count: 0"), /no agents/],
  "repeat with a fixed goal": [group("goal: exit, onArrival: repeat"), /needs `goal: random`/],
  "a reversed range": [group("speed: [2, 1]"), /low end above/],
  "half a normal spread": [group("speed: { mean: 1 }"), /has no `sd`/],
  "a short view": [group("radius: [0.2, 0.6], view: 1"), /at least 1.2 m/],
  "a colour read as a comment": [groups("count: 1\n    color: #ff0000"), /starts a comment/],
  "a name used twice": [groups("{ count: 1, name: a }", "{ count: 1, name: a }"), /:5:.*already named "a"/],
  "a name that is a default": [groups("{ count: 1, name: group-2 }", "count: 1"), /:4:.*already named/],
  "too many in all": [groups("count: 1500000", "count: 1500000"), /:5:12: .*3,000,000/],
  "too many at once": ["mesh: square.obj\nagents: 100000000000\n", /:2:9: .*1 to 2,000,000/],
  "too many steps": [top("duration: 1000000"), /10,000,000 steps[^]*500000 s/],
  "a goal named random": [top("goals: { random: { at: [0, 0, 0], radius: 1 } }"), /:3:10: .*"random"/],
  "a value out of range": [top("avoidance: { neighbours: 30 }"), /from 1 to 24, but it is 30/],
  "not a number": [top("step: .nan"), /from 0.001 to 1 s, but it is NaN/],
  "a unit of another kind": [top("duration: 60m"), /number alone/],
  "a fraction": [top("step: 1/40"), /decimal: 0.025/],
  "a decimal comma": [top("step: 0,05"), /point: 0.05/],
  "a bare method": [top("routing: dijkstra"), /\{ method: dijkstra \}/],
  "a misspelt value": [top("charts: { method: unfodl }"), /mean "unfold"/],
  "a control character": [top('name: "a\\e[2J"'), /control character/],
  "a misspelt shape": [mesh("{ shape: spere, radius: 3 }"), /mean "sphere"/],
  "another shape's key": [mesh("{ shape: sphere, tube: 3 }"), /unknown key "tube"[^]*`detail`/],
  "a shape as a file": [mesh("sphere"), /\{ shape: sphere \}/],
  "two sources": [mesh("{ shape: sphere, file: square.obj }"), /both `file` and `shape`/],
  "scale and size": [mesh("{ shape: sphere, scale: 2, size: 3 }"), /both `scale` and `size`/],
  "a torus with no hole": [mesh("{ shape: torus, tube: 20 }"), /:1:29: `tube` must be less/],
  "an empty file": ["# nothing\n", /empty/],
  "a key written twice": [top("agents: 6"), /:3:1: .*twice/],
  "tabs": ["mesh: square.obj\nagents:\n\t- count: 5\n\t  speed: 3\n", /:3:1: .*tab/],
  "an open quote": ['name: "abc\nmesh: square.obj\nagents: 5', /:1:7: this quote/],
  "an open bracket": [group("speed: [1, 2"), /:4:.*`\]` is missing/],
  "a fault under an anchor": [groups("&a { count: 1, sped: 1 }", "*a", "<<: *a"), /:4:20: /],
  "an unknown anchor": [groups("&base { count: 1 }", "<<: *bsae"), /:5:9: [^]*mean "base"/],
  "an anchor inside itself": ["mesh: square.obj\nagents: &a [*a]", /contains itself/],
  "deep nesting": [top(`name: ${"[".repeat(5000)}`), /nested more than 32/],
};

for (const [name, [text, pattern]] of Object.entries(cases)) {
  Deno.test(`one message for ${name}`, () => assertProblems(text, pattern));
}

Deno.test("syntax, schema, cross-check and file problems come together, in file order", () =>
  assertProblems(
    "sead: 1\nrecord: { every: [1 }\nmesh: gone.obj\nagents:\n  - goal: exit\n    count: -1\ngoals: {}\n",
    /:1:1: unknown key/,
    /:2:.*missing/,
    /:3:7: no gone.obj/,
    /:5:11: unknown goal/,
    /:6:12: `count`/,
  ));

Deno.test("aliases that multiply are stopped", async () => {
  const levels = Array.from({ length: 12 }, (_, i) => `k${i + 1}: &k${i + 1} [${Array(9).fill(`*k${i}`).join(", ")}]`);
  assert.match((await problemsOf(top(`k0: &k0 1\n${levels.join("\n")}`))).join(), /aliases repeat more than/);
});

Deno.test("a long list of faulty items gives a short report", async () => {
  const problems = await problemsOf({
    mesh: "square.obj",
    agents: [{ spawn: { positions: Array(500).fill([1, 2]) } }],
  });
  assert.equal(problems.length, 21);
  assert.match(problems[20], /more faulty items.*480/);
});

const valid = {
  mesh: { shape: "floor", outline: [[0, 0], [9, 0], [0, 9]], scale: [1, 1, 1] },
  goals: { a: { at: [0, 0, 0], radius: 1 }, b: { box: [[0, 0, 0], [1, 1, 1]] } },
  agents: [
    { name: "x", count: 2, goal: ["a", { at: [1, 0, 0], radius: 1 }], speed: { mean: 1, sd: 0 }, radius: [0.2, 0.3] },
    { spawn: { positions: [[0, 0, 0]] }, goal: { nearest: ["b"] }, color: "#123", routing: { method: "dijkstra" } },
  ],
  avoidance: { method: "none" },
};

async function assertAcceptedOrExplained(source) {
  const error = await parse(source).then(() => undefined, (error) => error);
  if (error && !(error instanceof InputError)) throw error;
  if (error) assert.ok((await problemsOf(source)).length > 0);
}

Deno.test("any value in any place is accepted or explained", async () => {
  const pathsIn = (value) =>
    typeof value !== "object"
      ? []
      : Object.keys(value).flatMap((key) => [[], ...pathsIn(value[key])].map((rest) => [key, ...rest]));
  await parse(valid);
  const property = fc.asyncProperty(
    fc.constantFrom(...pathsIn(valid)),
    fc.jsonValue({ maxDepth: 2 }),
    (path, value) => {
      const changed = structuredClone(valid);
      path.slice(0, -1).reduce((parent, key) => parent[key], changed)[path.at(-1)] = value;
      return assertAcceptedOrExplained(changed);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

Deno.test("any slip of the keyboard is accepted or explained", async () => {
  const text = groups("&a\n    count: 5\n    goal: [exit]", "<<: *a\n    speed: { mean: 1, sd: 0.1 }");
  const slip = fc.constantFrom("", ..."\t\n :-[]{},\"'*&!?|>#%@");
  const property = fc.asyncProperty(
    fc.nat(text.length),
    slip,
    fc.nat(2),
    (at, typed, lost) => assertAcceptedOrExplained(text.slice(0, at) + typed + text.slice(at + lost)),
  );
  await fc.assert(property, { seed: 1, numRuns: 600 });
});
