// The cross-checks of `agents`: names, counts, goals and sizes.
import { didYouMean, formatNumber, listWords, quote } from "../wording.ts";
import { checkJourney, checkStream } from "./behaviour-checks.ts";
import { type Finding, ifValid, isMap, type Path, type RawMap, spellingOf } from "./finding.ts";
import { checkAbilities } from "./object-checks.ts";
import { defaultGroupName } from "./resolve.ts";
import { group as groupSchema, MAX_AGENTS, PLAIN_BUILD } from "./schema/agents.ts";
import { goalName } from "./schema/regions.ts";
import type { Spread } from "./types.ts";

const groupKeys = groupSchema.shape;

/** Without `whole`, the names of goals are not checked. */
export function* checkGroups(file: RawMap, whole: boolean): Generator<Finding> {
  if (!Array.isArray(file.agents)) return;
  const groups = file.agents.map((group) => isMap(group) ? group : undefined);
  const names = whole ? goalNamesIn(file) : undefined;
  yield* checkGroupNames(groups);
  yield* checkCounts(groups, "script" in file || file.directed === true);
  for (const [index, group] of groups.entries()) {
    if (!group) continue;
    const path = ["agents", index];
    if (names) yield* checkGoalNames(group.goal, [...path, "goal"], names);
    for (const [i, stop] of names && Array.isArray(group.journey) ? group.journey.entries() : []) {
      yield* checkGoalNames(stop, [...path, "journey", i], names!);
    }
    yield* checkJourney(group, path);
    yield* checkAbilities(group, file, path);
    yield* checkStream(group, path);
    yield* checkRepeat(group, path);
    yield* checkMinGoalDistance(group, path);
    yield* checkView(group, path);
  }
}

function* checkGroupNames(groups: (RawMap | undefined)[]): Generator<Finding> {
  const firstWith = new Map<string, number>();
  // Default names go first, so that a clash is reported where a name is written.
  groups.forEach((group, index) => group?.name === undefined && firstWith.set(defaultGroupName(index), index));
  for (const [index, group] of groups.entries()) {
    if (typeof group?.name !== "string") continue;
    const first = firstWith.get(group.name.normalize());
    if (first === undefined) firstWith.set(group.name.normalize(), index);
    else {
      const message = `group ${first + 1} is already named ${quote(group.name)}`;
      yield { path: ["agents", index, "name"], message, hint: "Give each group a name of its own." };
    }
  }
}

function* checkCounts(groups: (RawMap | undefined)[], hasScript: boolean): Generator<Finding> {
  let total = 0;
  for (const [index, group] of groups.entries()) {
    if (!group) continue;
    const path = ["agents", index, "count"];
    const count = ifValid(groupKeys.count, group.count);
    const spawn = group[spellingOf(group, "spawn") ?? "spawn"];
    const positions = isMap(spawn) ? spawn[spellingOf(spawn, "positions") ?? "positions"] : undefined;
    const listed = Array.isArray(positions) && positions.every(Array.isArray) ? positions.length : undefined;
    const isStream = "rate" in group;
    if (positions === undefined && !isStream && !spellingOf(group, "count", Object.keys(groupKeys))) {
      const hint = "Add `count`, or list the agents in `spawn: { positions: [[x, y, z], …] }`.";
      yield { path, message: `group ${index + 1} has no \`count\``, hint };
    } else if (listed && !isStream && count !== undefined && count !== listed) {
      const message = `\`count\` is ${formatNumber(count)}, but \`positions\` lists ${formatNumber(listed)}`;
      yield { path, message, hint: "Remove `count`: there is one agent for each position." };
    }
    const before = total;
    total += (isStream ? count : listed) ?? count ?? 0;
    if (before <= MAX_AGENTS && total > MAX_AGENTS) {
      const message = `this group brings the crowd to ${formatNumber(total)} agents`;
      yield { path, message, hint: `A scenario holds at most ${formatNumber(MAX_AGENTS)} in all.` };
    }
  }
  if (groups.length > 0 && !hasScript && groups.every((group) => group?.count === 0)) {
    yield { path: ["agents", 0, "count"], message: "there are no agents", hint: "Give a group a `count` above 0." };
  }
}

/** Undefined if `goals` is too broken to tell. */
function goalNamesIn(file: RawMap): Set<string> | undefined {
  const key = spellingOf(file, "goals"), goals = key ? file[key] : {};
  return isMap(goals) ? new Set(Object.keys(goals)) : undefined;
}

function* checkGoalNames(goal: unknown, path: Path, names: Set<string>): Generator<Finding> {
  if (goal === "random") return;
  const inNearest = isMap(goal) && "nearest" in goal;
  const written = inNearest ? goal.nearest : goal, base = inNearest ? [...path, "nearest"] : path;
  for (const [index, item] of (Array.isArray(written) ? written : [written]).entries()) {
    const name = typeof item === "string" ? ifValid(goalName, item) : undefined;
    if (name === undefined || names.has(name)) continue;
    const at = Array.isArray(written) ? [...base, index] : base;
    if (name === "random") {
      const hint = "Make a second group with `goal: random`.";
      yield { path: at, message: "`random` cannot be one of several goals", hint };
      continue;
    }
    const otherwise = names.size > 0
      ? `Use ${listWords([...names].map(quote), "or")}, or add it to \`goals\`.`
      : `Add it at the top level: \`goals: { ${quote(name)}: { at: [x, y, z], radius: 2 } }\`.`;
    yield {
      path: at,
      message: `unknown goal ${quote(name)}`,
      hint: didYouMean(name, [...names, "random"]) ?? otherwise,
    };
  }
}

function* checkRepeat(group: RawMap, path: Path): Generator<Finding> {
  if (
    group.onArrival === "repeat" && (group.party ?? 1) !== 1 && !group.journey && (group.goal ?? "random") === "random"
  ) {
    const message = "a party would break up, since `onArrival: repeat` gives each agent a random goal of its own";
    yield {
      path: [...path, "party"],
      inKey: true,
      message,
      hint: "Use `journey: [random, random]` in place of `goal`.",
    };
  }
  if (group.onArrival !== "repeat" || (group.goal ?? "random") === "random") return;
  yield {
    path: [...path, "onArrival"],
    message: "`onArrival: repeat` gives an agent a new random goal, so it needs `goal: random` or a `journey`",
    hint: "Use `leave` or `stay` with this goal, or change it to `goal: random`.",
  };
}

function* checkMinGoalDistance(group: RawMap, path: Path): Generator<Finding> {
  if (!group.minGoalDistance || (group.journey ?? group.goal ?? "random") === "random") return;
  const message = "`minGoalDistance` is for random goals, and this group has another `goal`";
  yield { path: [...path, "minGoalDistance"], inKey: true, message, hint: "Remove it, or use `goal: random`." };
}

/** A normal spread has no ends, so its mean stands for it. */
const endsOf = (spread: Spread): number[] =>
  typeof spread === "number" ? [spread] : Array.isArray(spread) ? spread : [spread.mean];

function* checkView(group: RawMap, path: Path): Generator<Finding> {
  const [radius, view] = (["radius", "view"] as const).map((key) =>
    ifValid(groupKeys[key], group[key] ?? PLAIN_BUILD[key])
  );
  if (radius === undefined || view === undefined) return;
  const widest = Math.max(...endsOf(radius)), shortest = Math.min(...endsOf(view));
  if (shortest >= 2 * widest) return;
  yield {
    path: [...path, "view" in group ? "view" : "radius"],
    message:
      `a \`view\` of ${shortest} m is less than twice the \`radius\` of ${widest} m, so agents would collide unseen`,
    hint: `Set \`view\` to at least ${2 * widest} m. About ten times the radius works well.`,
  };
}
