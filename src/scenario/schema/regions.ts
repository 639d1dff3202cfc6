// Parts of the surface: one vocabulary for goals and spawns.
import { z } from "zod";
import { boundsOf } from "../../math/vector.ts";
import { isMap, spellingOf } from "../finding.ts";
import { extent, forms, list, point, quantity, text, worded } from "./parts.ts";

export const disc = z.strictObject({
  at: point.describe("The region lies around the point of the surface that is nearest to this one."),
  radius: extent.describe("With `at`: how far the region reaches, measured along the surface."),
});

export const box = z.strictObject({
  box: worded(z.tuple([point, point]), {
    expects: "two corners `[[x, y, z], [x, y, z]]` in m",
    example: "[[0, -1, 0], [10, 1, 5]]",
  }).transform((corners) => boundsOf(corners.flat()))
    .describe("In place of `at`: the surface inside the box with these opposite corners, in any order."),
});

export const part = z.strictObject({
  part: text("the name of a part").describe(
    "In place of `at`: the surface that an OBJ group or object, a node of a scene or an STL solid of this name covers.",
  ),
});

export const REGION_EXAMPLE = "{ at: [10, 0, -4], radius: 2 }";

function regionWith<Extra extends z.ZodRawShape>(extra: Extra) {
  const [asDisc, asBox, asPart] = [disc.extend(extra), box.extend(extra), part.extend(extra)];
  return forms([asDisc, asBox, asPart], {
    expects: "a region",
    example: REGION_EXAMPLE,
    meant(value) {
      if (!isMap(value)) return undefined;
      const [first, second] = ["at", "box", "part"].filter((key) => key in value);
      if (second) {
        const hint = "A region is one of `at` with `radius`, `box`, or `part`.";
        return { message: `has both \`${first}\` and \`${second}\``, hint };
      }
      if (first === "at") return asDisc;
      return spellingOf(value, "box") ? asBox : spellingOf(value, "part", ["at", "part"]) ? asPart : asDisc;
    },
  });
}

export const region = regionWith({});

export const goalKeys = {
  capacity: worded(quantity({ min: 0.001, max: 1e6, unit: "agents a second" }).optional(), { fallback: "no limit" })
    .describe("For a goal: how fast it takes agents. Those who reach it wait their turn there."),
  queue: list(point, 2, { expects: "a list of two or more points `[x, y, z]` in m", example: "[[9, 0, 5], [2, 0, 5]]" })
    .optional().describe("For a goal with a `capacity`: the path along which those who wait line up, head first."),
};

export const goalRegion = regionWith(goalKeys);

export const goalName = text("a goal's name");

export const goals = worded(z.record(goalName, goalRegion), {
  expects: "a map from names to regions",
  example: `{ exit: ${REGION_EXAMPLE} }`,
});
