// The choice of method for each stage of the simulation.
import { z } from "zod";
import { fileName } from "./mesh.ts";
import { choice, flag, quantity, rule, whole, worded } from "./parts.ts";

export const DEFAULT_TOLERANCE = 0.2;
const lean = quantity({ min: -2, max: 2 });

export const routingMethod = choice("marching", "dijkstra", "exact", "parametric", "harmonic");

export const congestion = quantity({ min: 0, max: 100 });

const MOST_CLIMB = 60;

/** A group may set these for itself, and none has a default that it would hide. */
export const methodKeys = {
  climb: worded(quantity({ min: 0, max: MOST_CLIMB }).optional(), { fallback: "`0`" }).describe(
    "Each metre up takes as long as this many on the level, besides its length: 8 for a hiker. " +
      "Agents slow down on a rise, and routes are the quickest, whatever the `method`.",
  ),
  tolerance: worded(quantity({ above: 0, max: 1 }).optional(), {
    fallback: `\`${DEFAULT_TOLERANCE}\`, or less where that errs by over 1.5%`,
  })
    .describe("For `parametric`: how much its charts may distort the surface. More is faster and less accurate."),
  perturbation: worded(z.tuple([lean, lean, lean]), { expects: "a vector `[x, y, z]`", example: "[0, 0, 0.5]" })
    .refine((parts) => Math.hypot(...parts) < 2, rule("is too long", "Keep its length below 2."))
    .optional().describe("For `harmonic`: a direction in space that routes lean towards, the more the longer it is."),
};

export const routing = z.strictObject({
  method: routingMethod.prefault("marching").describe(
    "How the way to a goal is found. See [Routes](routes.md) for which to pick.",
  ),
  ...methodKeys,
  congestion: worded(congestion.optional(), { fallback: "`0`, or `1` for pedestrians with the default `method`" })
    .describe(
      "How much a delay in a crowd weighs against a detour: 0 not at all, 1 as much as the time that it costs. " +
        "Routes to named goals, and the choice of the `nearest`, then follow the crowd.",
    ),
});

export const charts = z.strictObject({
  method: choice("unfold", "project").prefault("unfold").describe(
    "How the surface around an agent is laid flat. `unfold` keeps distances along it; " +
      "`project` drops it onto a plane, as a baseline to compare with.",
  ),
});

export const avoidance = z.strictObject({
  method: choice("orca", "grid", "none", "custom").prefault("orca").describe(
    "With `orca` agents steer around each other. With `grid` they turn aside from cells of space that are taken. " +
      "With `none` they walk through each other. With `custom` the WGSL in `file` steers them.",
  ),
  file: fileName.optional().describe("For `custom`: a WGSL file, relative to the scenario's file."),
  spatial: flag.prefault(false)
    .describe(
      "For `orca`: whether agents who are far apart on the surface, but touch in space, also avoid each other.",
    ),
  giveWay: flag.prefault(true).describe(
    "Whether agents keep clear of walls, break deadlocks and give way to those who are stuck. " +
      "With `false` and no `preset`, `orca` is ORCA as published.",
  ),
  neighbours: whole(1, 24).prefault(10)
    .describe("How many of the nearest agents each one heeds. More are safer in a crush, and slower."),
  horizon: quantity({ min: 0.01, max: 60, unit: "s" }).prefault(2)
    .describe("How far ahead agents look for collisions. With a longer one they give way earlier."),
});
