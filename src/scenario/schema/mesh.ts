// The `mesh` key: where the surface comes from, and how large it is.
import { z } from "zod";
import type { Vec3 } from "../../math/vector.ts";
import { isMap, spellingOf } from "../finding.ts";
import { choice, extent, forms, point, quantity, text, worded } from "./parts.ts";
import { shapes, type ShapeSettings } from "./shapes.ts";
import { displaceKeys, type DisplaceSettings, heightmapKeys, type HeightmapSettings } from "./terrain.ts";

export type { DisplaceSettings, HeightmapSettings, ShapeSettings };
export type MeshSettings = ({ file: string; displace?: DisplaceSettings } | ShapeSettings | HeightmapSettings) & {
  scale?: Vec3;
  size?: number;
  up: "y" | "z";
  maxSlope?: number;
  maxStep?: number;
  maxGap?: number;
  headroom?: number;
  reachableFrom?: Vec3;
};

const factor = quantity({ above: 0, max: 1e9 });
const oneFactor = factor.transform((value): Vec3 => [value, value, value]);
const threeFactors = worded(z.tuple([factor, factor, factor]), { expects: "three factors", example: "[1, 2, 1]" });

/** The keys that go with every source. */
export const placementKeys = {
  scale: forms([oneFactor, threeFactors], {
    expects: "a factor above 0, or three for x, y and z",
    meant: (value) => Array.isArray(value) ? threeFactors : oneFactor,
  }).optional().describe("Multiplies every position, about the mesh's own origin. Not with `size`."),
  size: extent.optional().describe("Scales the mesh so that the longest side of its box is this long."),
  up: choice("y", "z").prefault("y").describe(
    "The axis that points up, for slopes and the camera. No position is swapped.",
  ),
  maxSlope: quantity({ min: 0, max: 89, unit: "degrees" }).optional().describe(
    "Steeper faces cannot be walked on, and block the floors that they stand on. Without it, walls and ceilings are walked.",
  ),
  maxStep: worded(quantity({ min: 0, max: 100, unit: "m" }).optional(), { fallback: "`0`" }).describe(
    "With `maxSlope`: floors that differ in height by no more than this are joined.",
  ),
  maxGap: worded(quantity({ min: 0, max: 10, unit: "m" }).optional(), { fallback: "`0.1`" }).describe(
    "With `maxSlope`: floors that are no farther apart than this are joined, unless something stands between them.",
  ),
  headroom: worded(quantity({ above: 0, max: 1000, unit: "m" }).optional(), {
    fallback: "`1.8` if there are pedestrians, or else twice the largest `radius`",
  })
    .describe("With `maxSlope`: a floor with less clear height above it cannot be walked on."),
  reachableFrom: point.optional().describe(
    "With `maxSlope`: floors that neither a walk nor a link joins to this point are scenery.",
  ),
};

export const shapeNames = shapes.map((shape) => shape.shape.shape.value) as [string, ...string[]];

export const fileName = text("a file name", 4096);
export const sourceKeys = {
  file: fileName.describe(
    "A model in one of the [formats](formats.md) that are read, relative to the scenario's file.",
  ),
  shape: choice(...shapeNames).describe("A generated surface, in place of `file`. Its parameters go beside it."),
  heightmap: fileName.describe("A PNG or GeoTIFF of heights, in place of `file`."),
};

const bareFile = fileName.transform((file) => ({ file, up: "y" as const }));
const fromFile = z.strictObject({
  file: sourceKeys.file,
  displace: worded(displaceKeys, { example: "{ map: bumps.png, amount: 0.5 }" }).optional().describe(
    "Moves the surface by an image.",
  ),
  ...placementKeys,
});
const fromHeightmap = z.strictObject({ heightmap: sourceKeys.heightmap, ...heightmapKeys, ...placementKeys });
const fromShapes = shapes.map((shape) => (shape as z.ZodObject).safeExtend(placementKeys));

/** Judges a map whose shape is not known: any shape's parameter might be right there. */
const fromUnknownShape = z.strictObject({
  ...Object.fromEntries(shapes.flatMap(({ shape }) => Object.keys(shape)).map((key) => [key, z.unknown().optional()])),
  shape: sourceKeys.shape,
  ...placementKeys,
});

export const mesh = forms([bareFile, fromFile, ...fromShapes, fromHeightmap], {
  expects: "a file name, or a map with `file`, `shape` or `heightmap`",
  example: "{ file: bunny.obj, size: 100 }",
  meant(value) {
    if (!isMap(value)) return typeof value === "string" ? bareFile : undefined;
    const [first, second] = Object.keys(sourceKeys).filter((key) => key in value);
    if (second) {
      return { message: `has both \`${first}\` and \`${second}\``, hint: "A mesh has one source: remove the other." };
    }
    if (first ? first === "heightmap" : spellingOf(value, "heightmap", ["heightmap", "height", "heights"])) {
      return fromHeightmap;
    }
    if ("file" in value || !spellingOf(value, "shape", ["shape", "scale", "size"])) return fromFile;
    return fromShapes[shapeNames.indexOf(value.shape as string)] ?? fromUnknownShape;
  },
}) as z.ZodType as z.ZodType<MeshSettings>;
