// All the tests of the RiMEA guideline, in its order.
import { BOTTLENECKS } from "./bottlenecks.ts";
import { DIAGRAMS } from "./diagrams.ts";
import { EVACUATIONS } from "./evacuations.ts";
import { INDIVIDUALS } from "./individuals.ts";
import type { Test } from "./judge.ts";

export const TESTS: Test[] = [...INDIVIDUALS, ...DIAGRAMS, ...EVACUATIONS, ...BOTTLENECKS]
  .sort((a, b) => a.number.localeCompare(b.number, "en", { numeric: true }));

/** Whether `number` names the test: `12` takes in its parts, and `12a` is one of them. */
export const isNamed = (test: Test, number: string): boolean =>
  number === test.number || number === String(parseInt(test.number));
