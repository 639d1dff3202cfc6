// Rules for zones, links and queues. See cross-checks.ts.
import { didYouMean, listWords, quote } from "../wording.ts";
import { type Finding, isMap, type Path, type RawMap } from "./finding.ts";
import { defaultGroupName } from "./resolve.ts";

const mapsIn = (list: unknown): [number, RawMap][] =>
  Array.isArray(list) ? [...list.entries()].filter(([, item]) => isMap(item)) : [];

/** Without `whole`, the names of groups are not checked. */
export function* checkZones(file: RawMap, whole: boolean): Generator<Finding> {
  const groupNames = (typeof file.agents === "number" ? [[0, {}] as [number, RawMap]] : mapsIn(file.agents))
    .map(([index, { name }]) => String(name ?? defaultGroupName(index)).normalize());
  for (const [index, { from = 0, until, groups }] of mapsIn(file.zones)) {
    if (typeof from === "number" && typeof until === "number" && until <= from && until > 0) {
      const message = `it would end at ${until} s, before it begins at ${from} s`;
      yield { path: ["zones", index, "until"], message, hint: "For two spells, use two zones." };
    }
    for (const [i, name] of whole && Array.isArray(groups) ? groups.entries() : []) {
      if (typeof name !== "string" || groupNames.includes(name.normalize())) continue;
      const hint = didYouMean(name, groupNames) ?? `The scenario has ${listWords(groupNames.map(quote), "and")}.`;
      yield { path: ["zones", index, "groups", i], message: `unknown group ${quote(name)}`, hint };
    }
  }
  for (const [key, noun] of [["zones", "zone"], ["links", "link"]]) {
    const names = new Set<unknown>();
    for (const [index, { name }] of mapsIn(file[key])) {
      if (typeof name === "string" && names.has(name)) {
        yield { path: [key, index, "name"], message: `a ${noun} is already named ${quote(name)}`, hint: "Rename one." };
      }
      names.add(name);
    }
  }
}

export function* checkQueues(file: RawMap, whole: boolean): Generator<Finding> {
  const goals = isMap(file.goals) ? file.goals : {};
  for (const [name, goal] of Object.entries(goals)) yield* checkQueuesIn(goal, ["goals", name]);
  for (const [index, group] of mapsIn(file.agents)) {
    for (const key of ["goal", "journey"]) yield* checkQueuesIn(group[key], ["agents", index, key]);
  }
  for (const [name, measured] of whole && isMap(file.measure) ? Object.entries(file.measure) : []) {
    const wanted = isMap(measured) ? measured.queue : undefined, path = ["measure", name, "queue"];
    if (typeof wanted !== "string") continue;
    if (!Object.hasOwn(goals, wanted)) {
      const hint = didYouMean(wanted, Object.keys(goals)) ?? "Name one of `goals`.";
      yield { path, message: `unknown goal ${quote(wanted)}`, hint };
    } else if (isMap(goals[wanted]) && !("capacity" in goals[wanted])) {
      yield { path, message: `nobody waits at ${quote(wanted)}`, hint: "Give that goal a `capacity`." };
    }
  }
}

/** In a goal, or in lists of them. */
function* checkQueuesIn(goal: unknown, path: Path): Generator<Finding> {
  if (Array.isArray(goal)) { for (const [i, item] of goal.entries()) yield* checkQueuesIn(item, [...path, i]); }
  if (!isMap(goal) || !("queue" in goal) || "capacity" in goal) return;
  const hint = "Add `capacity`, the agents that it serves in a second.";
  yield { path: [...path, "queue"], inKey: true, message: "`queue` needs `capacity`", hint };
}
