// Quantities that may differ between the agents of a group.
import { z } from "zod";
import { isMap } from "../finding.ts";
import { forms, quantity, type Range, rule, worded, wordingOf } from "./parts.ts";

/** A number in `range`, `[low, high]` or `{ mean, sd }`. */
export function spread(range: Range) {
  const fixed = quantity(range);
  const uniform = worded(z.tuple([fixed, fixed]), { expects: "two numbers `[low, high]`" })
    .refine(([low, high]) => low <= high, rule("has its low end above its high end", "Swap them: `[low, high]`."));
  const normal = z.strictObject({ mean: fixed, sd: quantity({ min: 0, max: range.max, unit: range.unit }) });
  return forms([fixed, uniform, normal], {
    expects: `${wordingOf(fixed).expects}, \`[low, high]\` or \`{ mean, sd }\``,
    meant: (value) => Array.isArray(value) ? uniform : isMap(value) ? normal : fixed,
  });
}
