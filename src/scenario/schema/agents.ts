// The `agents` key: groups, where they start and where they go.
import { z } from "zod";
import { isMap, spellingOf } from "../finding.ts";
import type { Group } from "../types.ts";
import { fileName } from "./mesh.ts";
import { congestion, methodKeys, routingMethod } from "./methods.ts";
import { abilities } from "./objects.ts";
import { choice, color, forms, list, moment, point, quantity, rule, spread, text, whole, worded } from "./parts.ts";
import { goalName, goalRegion, region, REGION_EXAMPLE } from "./regions.ts";

export const MAX_AGENTS = 2_000_000;
const MAX_PARTY = 20;

/** The values that one agent may have. A draw from `{ mean, sd }` has to be kept within them. */
export const AGENT_RANGES = {
  radius: { min: 0.01, max: 100, unit: "m" },
  speed: { min: 0.01, max: 100, unit: "m/s" },
  view: { min: 0.02, max: 1000, unit: "m" },
  start: { min: 0, max: 10_000_000, unit: "s" },
};

const anywhere = worded(z.enum(["anywhere"]), {
  expects: "`anywhere`, a region or `{ positions }`",
  example: REGION_EXAMPLE,
});
const positions = z.strictObject({
  positions: list(point, 1, { expects: "a list of points `[x, y, z]` in m", example: "[[0, 0, 0], [1, 0, 0]]" }),
});
const spawn = forms([anywhere, region, positions], {
  expects: "`anywhere`, a region or `{ positions: [[x, y, z], …] }`",
  example: REGION_EXAMPLE,
  meant(value) {
    if (isMap(value)) return spellingOf(value, "positions") ? positions : region;
    return typeof value === "string" ? anywhere : undefined;
  },
});

const oneGoal = forms([goalName, goalRegion], {
  expects: "a goal's name or a region",
  example: REGION_EXAMPLE,
  meant: (value) => isMap(value) ? goalRegion : Array.isArray(value) ? undefined : goalName,
});
const dealtGoals = list(oneGoal, 1, { expects: "a list of one or more names or regions", example: "[north, south]" });
const nearestGoal = z.strictObject({
  nearest: list(goalName, 1, { expects: "a list of one or more goal names", example: "[north, south]" }),
});
const goal = forms([oneGoal, dealtGoals, nearestGoal], {
  expects: "`random`, a name, a region, a list of names and regions, or `{ nearest: [names] }`",
  meant(value) {
    if (isMap(value)) return spellingOf(value, "nearest") ? nearestGoal : goalRegion;
    if (!Array.isArray(value)) return value === null ? undefined : goalName;
    if (!point.safeParse(value).success) return dealtGoals;
    return { message: "is a bare point", hint: `Make it a region: \`{ at: [${value.join(", ")}], radius: 1 }\`.` };
  },
});

const wait = z.strictObject({ wait: moment });
const stop = forms([goal, wait], {
  expects: "any form of `goal`, or `{ wait: seconds }`",
  meant: (value) => isMap(value) && spellingOf(value, "wait", ["wait", "at", "part"]) ? wait : goal,
});
const journey = list(stop, 1, {
  expects: "a list of goals and `{ wait: seconds }`",
  example: "[kiosk, { wait: 10 }, exit]",
});

const partySize = whole(1, MAX_PARTY);
const partySizes = worded(z.tuple([partySize, partySize]), { expects: "two whole numbers `[low, high]`" })
  .refine(([low, high]) => low <= high, rule("has its low end above its high end", "Swap them: `[low, high]`."));
const party = forms([partySize, partySizes], {
  expects: `a whole number from 1 to ${MAX_PARTY}, or \`[low, high]\``,
  example: "[2, 4]",
  meant: (value) => Array.isArray(value) ? partySizes : partySize,
});

// What a group's `preset` gives the keys that the group leaves out.
export type Build = Pick<Group, "radius" | "speed" | "view">;

export const PLAIN_BUILD: Build = { radius: 0.25, speed: 1.34, view: 2.5 };

export const PRESETS: Record<NonNullable<Group["preset"]>, Build> = {
  pedestrian: { radius: 0.18, speed: { mean: 1.34, sd: 0.2 }, view: 2.5 },
};

const ofBuild = (key: keyof typeof PLAIN_BUILD) =>
  worded(spread(AGENT_RANGES[key]).optional(), { fallback: `\`${PLAIN_BUILD[key]}\`, or the preset's` });

const metres = quantity({ min: 0, max: 1e6, unit: "m" }), average = choice("average");
const minGoalDistance = forms([metres, average], {
  expects: "a number from 0 to 1,000,000 m, or `average`",
  example: "20",
  meant: (value) => typeof value === "number" ? metres : undefined,
});

const clipName = text("a clip's name"), clipNumber = whole(0, 1e6);
const clip = (fallback: string) =>
  worded(
    forms([clipName, clipNumber], {
      expects: "a clip's name, or its number from 0",
      meant: (value) => typeof value === "number" ? clipNumber : clipName,
    }).optional(),
    { fallback },
  );
const builtInLook = choice("peg", "person", "ant");
export const character = z.strictObject({
  file: fileName.describe("A model that stands along y. One with no clips slides along as it is."),
  walk: clip("one with `walk` in its name, or the first").describe("The clip that is played as the agent walks."),
  idle: clip("one with `idle` in its name, or none").describe("The clip that is played as it stands."),
  height: worded(quantity({ above: 0, max: 1000, unit: "m" }).optional(), { fallback: "one that suits the radius" })
    .describe("How tall it is drawn."),
});
const look = forms([builtInLook, character], {
  expects: "`peg`, `person`, `ant` or `{ file, walk, idle, height }`",
  example: "{ file: visitor.glb, walk: Walk, idle: Idle }",
  meant(value) {
    if (typeof value !== "string" || !/\.\w+$/.test(value)) return isMap(value) ? character : builtInLook;
    return { message: "is a bare file name", hint: `Write \`{ file: ${value} }\`.` };
  },
});

export const group = z.strictObject({
  name: worded(text("a name").optional(), { fallback: "`group-1`, `group-2`, …" })
    .describe("Labels the group in exports and in the viewer. No two groups share one."),
  count: worded(whole(0, MAX_AGENTS).optional(), { fallback: "the number of `positions`" })
    .describe(
      "How many agents there are. With `positions` it has to equal their number. With `rate` it may be any, and if it is left out the stream has no end.",
    ),
  spawn: spawn.prefault("anywhere")
    .describe("Where they start. They are placed without overlap, except that `positions` are taken as given."),
  goal: goal.prefault("random").describe(
    "Where they go. A list is dealt out evenly. With `nearest` each takes the goal nearest to it. " +
      "With `random` each gets a reachable point of its own, with a radius of 1 m.",
  ),
  journey: journey.optional().describe(
    "In place of `goal`: goals to visit in order, with waits between them. An agent has arrived at the last one. " +
      "Each may be any form of `goal`, and is chosen when it comes up.",
  ),
  party: party.prefault(1).describe(
    "Agents come in parties of this many, with consecutive ids. A party shares a start, a goal and a pace.",
  ),
  whenBlocked: choice("stand", "approach").prefault("stand")
    .describe("Whether an agent with no way to its goal stands where it is, or walks as near to the goal as it can."),
  start: spread(AGENT_RANGES.start).prefault(0).describe(
    "Agents stand until then. With `rate`, they appear from then on.",
  ),
  rate: worded(quantity({ min: 0.0001, max: 1e6, unit: "agents a second" }).optional(), { fallback: "all at once" })
    .describe("Agents appear one after another. One who finds no room appears as soon as there is some."),
  minGoalDistance: minGoalDistance.prefault(0).describe(
    "A random goal that is nearer than this in a straight line is drawn again. " +
      "`average` is the mean of the group's first draws, as in Berndt et al.",
  ),
  onArrival: choice("leave", "stay", "repeat").prefault("leave")
    .describe("Whether an agent then vanishes, stays, or sets out again: on its `journey`, or to a new random goal."),
  preset: choice("pedestrian").optional().describe(
    "Sizes and speeds of people, who also keep a headway and so slow down in a dense crowd. See [Validation](validation.md).",
  ),
  radius: ofBuild("radius").describe("The size of an agent's body."),
  speed: ofBuild("speed").describe("Both the preferred and the top speed."),
  view: ofBuild("view")
    .describe(
      "How far along the surface an agent sees. At least twice `radius`. A much larger agent is seen from farther off, by the difference in radius. Charts grow with its square.",
    ),
  abilities: abilities.optional().describe(
    "With these, agents ride objects, jump and crouch. Without, objects are obstacles.",
  ),
  routing: worded(
    z.strictObject({ method: routingMethod.optional(), congestion: congestion.optional(), ...methodKeys }).optional(),
    {
      expects: "a map like the scenario's `routing`",
      fallback: "the scenario's",
    },
  ).describe("How this group finds its way."),
  look: worded(look.optional(), { fallback: "`person` for a pedestrian, and else `peg`" })
    .describe("How the viewer draws the agents. It never changes the run. See [Looks](looks.md)."),
  color: worded(color.optional(), { fallback: "from a palette" }).describe("The group's colour in the viewer."),
});

export type GroupSettings = z.output<typeof group>;

const headCount = whole(1, MAX_AGENTS);
const groups = list(group, 1, { expects: "a list of one or more groups", example: "[{ count: 500 }]" });

export const agents = forms([headCount, groups], {
  expects: "a number of agents, or a list of groups",
  example: "500",
  meant(value) {
    if (isMap(value)) return { message: "is a map, not a list of groups", hint: "Start each group with a dash: `- `." };
    return Array.isArray(value) ? groups : value === null ? undefined : headCount;
  },
});
