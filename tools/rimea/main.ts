// `deno task rimea [NUMBER…]`: runs the tests of the RiMEA guideline and prints a table in Markdown. It exits with 1 if
// one fails, and with 2 if a number names none.
import { judge } from "./judge.ts";
import { isNamed, TESTS } from "./tests.ts";

function tableOf(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.toSpliced(1, 0, widths.map((width) => "-".repeat(width)))
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`).join("\n");
}

const unknown = Deno.args.find((number) => !TESTS.some((test) => isNamed(test, number)));
if (unknown !== undefined) {
  console.error(`There is no test "${unknown}". The tests are ${TESTS.map(({ number }) => number).join(", ")}.`);
  Deno.exit(2);
}

const rows = [["Test", "Asks for", "Limit", "Measured", "Result"]];
for (const test of TESTS) {
  if (Deno.args.length > 0 && !Deno.args.some((number) => isNamed(test, number))) continue;
  if (Deno.stderr.isTerminal()) console.error(`Running test ${test.number}`);
  const { measured, passed } = await judge(test);
  rows.push([test.number, test.asks, test.limit, measured, passed ? "pass" : "FAIL"]);
  if (!passed) Deno.exitCode = 1;
}
console.log(tableOf(rows));
