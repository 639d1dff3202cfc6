import assert from "node:assert/strict";
import { expand } from "../../src/gpu/template.ts";

const body = (lines, constants = {}) =>
  expand(lines.join("\n"), constants).split("\n").slice(Object.keys(constants).length);

Deno.test("constants are declared, and line endings do not matter", () => {
  assert.equal(expand("#if B\r\na\r\n#end", { A: 0.5, B: true }), "const A = 0.5;\nconst B = true;\na");
});

Deno.test("loops unroll, also within each other and no times", () => {
  assert.deepEqual(body(["#for i in N", "  #for j in 2", "$i$j", "  #end", "#end"], { N: 2 }), [
    "00",
    "01",
    "10",
    "11",
  ]);
  assert.deepEqual(body(["a", "#for i in N", "$i", "#end", "b"], { N: 0 }), ["a", "b"]);
});

Deno.test("a loop's variable leaves longer names alone", () => {
  assert.deepEqual(body(["#for item in 1", "#for i in 2", "$item $i", "#end", "#end"]), ["0 0", "0 1"]);
});

Deno.test("a condition keeps one branch", () => {
  const source = ["#if ON", "yes", "#else", "#for i in 2", "no$i", "#end", "#end"];
  for (const ON of [true, 3]) assert.deepEqual(body(source, { ON }), ["yes"]);
  for (const ON of [false, 0]) assert.deepEqual(body(source, { ON }), ["no0", "no1"]);
});

Deno.test("a faulty template is refused, and loses no lines in silence", () => {
  assert.throws(() => body(["#if MISSING", "#end"]), /unknown constant MISSING/);
  assert.throws(() => body(["#if 1"]), /lacks an #end/);
  assert.throws(() => body(["#end"]), /#end too many/);
  for (const lines of [["#else", "a"], ["#for i in 2", "#else", "a", "#end"], ["#if 0", "#else", "#else", "#end"]]) {
    assert.throws(() => body(lines), /#else without an #if/);
  }
});
