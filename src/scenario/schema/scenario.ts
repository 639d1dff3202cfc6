// The top level of a scenario's file.
import { z } from "zod";
import { formatNumber } from "../../wording.ts";
import { agents, MAX_AGENTS } from "./agents.ts";
import { deform } from "./deform.ts";
import { expect, measure } from "./measure.ts";
import { fileName, mesh } from "./mesh.ts";
import { avoidance, charts, routing } from "./methods.ts";
import { objects } from "./objects.ts";
import { obstacles } from "./obstacles.ts";
import { flag, quantity, text, whole, worded } from "./parts.ts";
import { goals } from "./regions.ts";
import { links, zones } from "./zones.ts";

export const MAX_STEPS = 10_000_000;

const span = quantity({ above: 0, max: 10_000_000, unit: "s" });

export const record = z.strictObject({
  every: span.prefault(0.1).describe(
    "The time between recorded frames, rounded to whole steps. The frame at time 0 is always recorded.",
  ),
});

export const scenario = z.strictObject({
  $schema: text("a path or a URL", 4096).optional()
    .describe("Tells an editor where `scenario.schema.json` is. It has no effect on the run."),
  version: worded(z.literal(1), { expects: "`1`", example: "1" }).prefault(1)
    .describe("The version of the scenario language."),
  name: worded(text("a name").optional(), { fallback: "the file's name, without its ending" })
    .describe("The title of the run."),
  seed: whole(0, 2 ** 32 - 1).prefault(1).describe("Starts every random choice. One seed gives one run."),
  duration: span.prefault(60).describe(
    `The longest time to simulate, rounded to whole steps, in at most ${formatNumber(MAX_STEPS)} steps. ` +
      "A run ends sooner once nothing is left to happen.",
  ),
  step: quantity({ min: 0.001, max: 1, unit: "s" }).prefault(0.05)
    .describe("The time that one step simulates. Shorter steps avoid collisions better, and take longer."),
  mesh: mesh.describe("The surface to walk on."),
  goals: goals.prefault({}).describe("Places that groups can name as their `goal`. `random` is not free as a name."),
  agents: agents.describe(`The crowd: at most ${formatNumber(MAX_AGENTS)} in all. A number is one group of defaults.`),
  zones: zones.prefault([]).describe("Ground that is slow, dear, closed, one-way or moving."),
  links: links.prefault([]).describe(
    "Ways between two points that do not lie on the surface, such as ladders and lifts.",
  ),
  deform: deform.prefault([]).describe("How the surface moves. Each deformer acts on what those before it have made."),
  obstacles: obstacles.prefault([]).describe("Solids that cannot be walked through, on the surface or off it."),
  objects: objects.prefault([]).describe("Rigid bodies that obstruct, and that can be walked on and jumped between."),
  script: fileName.optional().describe("A TypeScript file that directs the run. See [Scripts](scripts.md)."),
  directed: flag.prefault(false).describe(
    "For a run that a [program directs](library.md#step-a-run). As with a `script`, named obstacles, objects and zones can be changed, and a group may have `count: 0`. The run lasts its whole `duration`.",
  ),
  measure: measure.prefault({}).describe(
    "Lines at which to count the flow, regions in which to take the density, and queues to time.",
  ),
  expect: expect.prefault({}).describe("Limits on the summary. `sim` exits with 1 if one is not kept."),
  record: record.prefault({}).describe("What the recording keeps."),
  routing: routing.prefault({}).describe("How agents find their way."),
  charts: charts.prefault({}).describe("How agents see the surface around them."),
  avoidance: avoidance.prefault({}).describe("How agents keep clear of each other."),
});

export type ScenarioSettings = z.output<typeof scenario>;
