// The tests of the RiMEA guideline, as `deno task rimea` judges them. docs/validation.md has the figures.
import assert from "node:assert/strict";
import { judge } from "../tools/rimea/judge.ts";
import { isNamed, TESTS } from "../tools/rimea/tests.ts";

/** One that comes to pass has to leave this list, and the docs' table has to say so. */
const FAILING = ["12c"];

for (const test of TESTS) {
  const fails = FAILING.includes(test.number);
  Deno.test(`RiMEA ${test.number}${fails ? " is known to fail" : ""}: ${test.asks}`, async () => {
    const { measured, passed } = await judge(test);
    assert.equal(passed, !fails, measured);
  });
}

Deno.test("each of the guideline's 16 numbers names its own tests", () => {
  const named = (number) => TESTS.filter((test) => isNamed(test, number)).map((test) => test.number);
  for (let number = 1; number <= 16; number++) {
    assert.deepEqual(named(`${number}`), number === 12 ? ["12", "12a", "12b", "12c", "12d"] : [`${number}`]);
  }
  assert.deepEqual(named("12b"), ["12b"]);
});

Deno.test("a run that does not meet its `expect` fails its test, and the field is named", async () => {
  async function measure(run) {
    await run("01-corridor", { duration: 1 });
    return { measured: "cut short", passed: true };
  }
  const { measured, passed } = await judge({ measure });
  assert.equal(passed, false);
  assert.match(measured, /^cut short; arrived is 0/);
});

Deno.test("the docs list every RiMEA test, and as failing just those that do", () => {
  const page = Deno.readTextFileSync(new URL("../docs/validation.md", import.meta.url));
  const rows = [...page.matchAll(/^\| (\w+) .*\| (pass|FAIL) +\|\r?$/gm)].map(([, number, result]) => [number, result]);
  assert.deepEqual(rows, TESTS.map(({ number }) => [number, FAILING.includes(number) ? "FAIL" : "pass"]));
});
