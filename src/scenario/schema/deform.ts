// The `deform` key: how the surface moves.
import { z } from "zod";
import { isMap } from "../finding.ts";
import { fileName } from "./mesh.ts";
import {
  choice,
  extent,
  flag,
  forms,
  list,
  moment,
  point,
  quantity,
  type Range,
  rule,
  text,
  whole,
  worded,
} from "./parts.ts";
import { region } from "./regions.ts";

const MAX_DEFORMERS = 1000;

const keyframes = (amount: Range) =>
  list(z.strictObject({ time: moment, amount: quantity(amount) }), 1, {
    expects: `a list of one or more \`{ time, amount }\`, with amounts ${
      amount.unit ? `in ${amount.unit}` : "from 0 to 1"
    }`,
    example: "[{ time: 0, amount: 0 }, { time: 5, amount: 1 }]",
  });

/** The keys that go with every type. */
export const commonKeys = {
  ease: choice("linear", "smooth").prefault("linear").describe(
    "With `smooth`, the amount slows to a stop at each keyframe.",
  ),
  loop: flag.prefault(false)
    .describe("Whether the keyframes repeat, with the last one's time as their period. With none, a clip repeats."),
  region: worded(region.optional(), { fallback: "the whole surface" })
    .describe("The part that moves, as it lies at rest. The effect fades out towards its edge."),
};

const axis = worded(choice("x", "y", "z").optional(), { fallback: "the mesh's `up`" });
const centre = worded(point.optional(), { fallback: "the middle of the region" });
const direction = worded(
  point.refine((parts) => Math.hypot(...parts) > 1e-9, rule("has no length", "Give a direction such as `[0, 1, 0]`.")),
  {
    expects: "a direction `[x, y, z]`",
    example: "[0, 1, 0]",
  },
);
const metres = keyframes({ min: -1e6, max: 1e6, unit: "m" });
const degrees = keyframes({ min: -36_000, max: 36_000, unit: "degrees" });
const clipName = text("a clip's name"), clipNumber = whole(0, 1e6);
const clip = forms([clipName, clipNumber], {
  expects: "a clip's name, or its number from 0",
  meant: (value) => typeof value === "number" ? clipNumber : clipName,
});
const type = <const Name extends string>(name: Name, effect: string) => z.literal(name).describe(effect);

export const deformerTypes = [
  z.strictObject({
    type: type("bump", "A hill, or with a negative amount a dent. With no region the whole surface swells."),
    keyframes: metres.describe("The height at the middle."),
    direction: worded(direction.optional(), { fallback: "outwards, or up" }).describe("The way that it rises."),
  }),
  z.strictObject({
    type: type("wave", "Ripples that travel over the surface, along its normals."),
    keyframes: metres.describe("The height of a crest."),
    wavelength: extent.prefault(20).describe("From crest to crest."),
    speed: quantity({ min: -1000, max: 1000, unit: "m/s" }).prefault(2).describe("How fast the crests travel."),
    direction: direction.prefault([1, 0, 0]).describe("The way that they travel."),
    centre: point.optional().describe("In place of `direction`: the point from which they spread in rings."),
  }),
  z.strictObject({
    type: type("twist", "Turns the surface about an axis: not at all at its low end, and most at its high end."),
    keyframes: degrees.describe("The turn of the high end."),
    axis: axis.describe("The axis to turn about."),
    centre: centre.describe("A point on that axis."),
  }),
  z.strictObject({
    type: type("bend", "Bends an axis into an arc. Its low end stays where it is."),
    keyframes: degrees.describe("The angle between the two ends."),
    axis: axis.describe("The axis that bends."),
    towards: worded(choice("x", "y", "z").optional(), { fallback: "the mesh's `up`, or `x` if that is the `axis`" })
      .describe("The axis that it bends towards."),
    centre: centre.describe("A point on the axis that bends."),
  }),
  z.strictObject({
    type: type("stretch", "Lengthens or shortens the surface along an axis."),
    keyframes: keyframes({ min: -1, max: 1000, unit: "lengths" }).describe(
      "What is added: 1 doubles the length, and -0.5 halves it.",
    ),
    axis: axis.describe("The axis to stretch along."),
    centre: centre.describe("The point that stays where it is."),
  }),
  z.strictObject({
    type: type("morph", "Moves each vertex towards its place in another file."),
    keyframes: keyframes({ min: 0, max: 1 }).describe("The share of the way there."),
    file: fileName.describe("A mesh with the same vertices in the same order. It is scaled as the scenario's mesh is."),
  }),
  z.strictObject({
    type: type("animation", "Plays a clip of the scenario's model: moving nodes, skinning and morph targets."),
    clip: worded(clip.optional(), { fallback: "the first" }).describe("The clip to play."),
    keyframes: worded(keyframes({ min: 0, max: 1e6, unit: "s" }).optional(), { fallback: "the clip at its own speed" })
      .describe("The time within the clip, to play it slower, later or backwards."),
  }),
] as const;

export type DeformerSettings = z.output<typeof deformerTypes[number]> & z.output<z.ZodObject<typeof commonKeys>>;

const typeNames = deformerTypes.map(({ shape }) => shape.type.value) as string[] as [string, ...string[]];
const withCommon = deformerTypes.map((keys) => (keys as z.ZodObject).safeExtend(commonKeys));
const anyKeys = withCommon.flatMap(({ shape }) => Object.keys(shape)).map((key) => [key, z.unknown().optional()]);
/** Judges a map whose type is not known. The keys of every type pass. */
const ofUnknownType = z.looseObject({ ...Object.fromEntries(anyKeys), type: choice(...typeNames) });

const deformer = forms(withCommon, {
  expects: "a map with a `type` and `keyframes`",
  example: "{ type: bump, keyframes: [{ time: 0, amount: 0 }, { time: 5, amount: 2 }] }",
  meant: (value) => isMap(value) ? withCommon[typeNames.indexOf(value.type as string)] ?? ofUnknownType : undefined,
});

export const deform = worded(z.array(deformer).max(MAX_DEFORMERS), {
  expects: `a list of up to ${MAX_DEFORMERS} deformers`,
  example: "[{ type: bump, keyframes: [{ time: 0, amount: 0 }, { time: 5, amount: 2 }] }]",
}) as z.ZodType as z.ZodType<DeformerSettings[]>;
