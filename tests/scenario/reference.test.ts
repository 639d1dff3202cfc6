import assert from "node:assert/strict";
import { REFERENCE_PAGE, referencePage } from "../../tools/reference.ts";
import { parse } from "./kit.ts";

Deno.test("docs/scenario.md matches the schema", async () => {
  const page = (await Deno.readTextFile(REFERENCE_PAGE)).replaceAll("\r\n", "\n");
  assert.ok(page === referencePage(), "The page is stale: run `deno task reference`.");
});

Deno.test("the reference says what every key does", () => {
  assert.deepEqual(referencePage().match(/^.*\| +\|$/gm), null);
});

Deno.test("the reference's examples are valid", async () => {
  const examples = [...referencePage().matchAll(/```yaml\n([^]*?)```/g)];
  assert.ok(examples.length > 0);
  for (const [, text] of examples) assert.ok((await parse(text)).groups[0].count > 0);
});
