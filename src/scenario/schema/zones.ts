// The `zones` and `links` keys: ground that changes how agents walk, and ways that do not lie on the surface.
import { z } from "zod";
import { isMap } from "../finding.ts";
import { choice, flag, forms, list, moment, point, quantity, rule, text, worded } from "./parts.ts";
import { region } from "./regions.ts";

const MAX_ZONES = 1000, MAX_LINKS = 1000;

const factor = quantity({ min: 0.01, max: 10 }), upAndDown = z.strictObject({ up: factor, down: factor });
const speed = forms([factor, upAndDown], {
  expects: "a number from 0.01 to 10, or `{ up, down }`",
  example: "0.5",
  meant: (value) => isMap(value) ? upAndDown : factor,
});

const dearness = quantity({ min: 0.01, max: 1000 }), closed = choice("closed");
const cost = forms([dearness, closed], {
  expects: "a number from 0.01 to 1,000, or `closed`",
  example: "5",
  meant: (value) => typeof value === "number" ? dearness : undefined,
});

const component = quantity({ min: -100, max: 100 });
const vector = (expects: string) =>
  worded(z.tuple([component, component, component]), { expects, example: "[1, 0, 0]" });

export const zone = z.strictObject({
  name: worded(text("a name").optional(), { fallback: "`zone-1`, …" }).describe("By this a script switches it."),
  region: region.describe("Where it lies. Where zones overlap, their factors multiply."),
  speed: speed.prefault(1).describe(
    "A factor on the walking speed along the surface, or one for going up and one for going down. Routes are the quickest.",
  ),
  cost: cost.prefault(1).describe("A factor on distance, for routes alone. `closed` keeps routes out."),
  oneWay: vector("a direction `[x, y, z]`")
    .refine((parts) => parts.some(Boolean), rule("has no direction", "Make one of its numbers other than 0."))
    .optional().describe("A direction in space. Routes never lead against it."),
  carry: vector("a velocity `[x, y, z]` in m/s").optional()
    .describe("A velocity that is laid onto the surface, and added to that of whoever stands there."),
  groups: worded(
    list(text("a group's name"), 1, { expects: "a list of one or more group names", example: "[visitors]" }).optional(),
    { fallback: "all" },
  ).describe("The groups for whom it holds."),
  from: moment.prefault(0).describe("When it begins to hold."),
  until: worded(moment.optional(), { fallback: "never" }).describe("When it ceases to."),
});

export const zones = worded(z.array(zone).max(MAX_ZONES), {
  expects: "a list of up to 1,000 zones",
  example: "[{ region: { box: [[4, -1, 0], [8, 1, 3]] }, speed: 0.5 }]",
});

export const link = z.strictObject({
  name: worded(text("a name").optional(), { fallback: "`link-1`, …" }).describe("Labels it in the viewer."),
  from: point.describe("Where agents enter it. They do so from within half a metre."),
  to: point.describe("Where they come out."),
  seconds: moment.describe("How long it takes. Routes weigh it by this."),
  both: flag.prefault(false).describe("Whether it also leads from `to` to `from`."),
  capacity: worded(quantity({ min: 0.001, max: 1e6, unit: "agents a second" }).optional(), { fallback: "no limit" })
    .describe("How fast it takes agents, in both directions together."),
});

export const links = worded(z.array(link).max(MAX_LINKS), {
  expects: "a list of up to 1,000 links",
  example: "[{ from: [9, 0, 2], to: [11, 5, 2], seconds: 6 }]",
});
