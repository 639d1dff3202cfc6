// The `measure` and `expect` keys: what a run reports, and what that has to be.
import { z } from "zod";
import { isMap, spellingOf } from "../finding.ts";
import { forms, point, text, worded } from "./parts.ts";
import { goalName, region } from "./regions.ts";

export const line = z.strictObject({
  line: worded(z.tuple([point, point]), { expects: "two ends `[[x, y, z], [x, y, z]]` in m" })
    .describe("Counts the agents who cross the surface between these ends."),
});

export const queue = z.strictObject({
  queue: goalName.describe("Times the waits at this goal, which needs a `capacity`."),
});

const measured = forms([line, queue, region], {
  expects: "`{ line }`, `{ queue }` or a region",
  example: "{ line: [[5, 0, 0], [5, 0, 2]] }",
  meant: (value) =>
    !isMap(value) ? undefined : spellingOf(value, "line") ? line : spellingOf(value, "queue") ? queue : region,
});

export const measure = worded(z.record(text("a name"), measured), {
  expects: "a map from names to lines and regions",
  example: "{ door: { line: [[5, 0, 0], [5, 0, 2]] } }",
});

const limit = worded(z.number(), { expects: "a number" });

export const expect = worded(
  z.record(
    text("a dotted path"),
    worded(z.strictObject({ min: limit.optional(), max: limit.optional() }), {
      expects: "`{ min, max }`, or one of them",
    }),
  ),
  { expects: "a map from fields of the summary to `{ min, max }`", example: "{ arrivedShare: { min: 0.99 } }" },
);
