// Rules for journeys, streams, obstacles and avoidance. See cross-checks.ts.
import { quote } from "../wording.ts";
import { checkKeyframes } from "./deform-checks.ts";
import { type Finding, isMap, type Path, type RawMap } from "./finding.ts";

export function* checkJourney({ journey, goal }: RawMap, path: Path): Generator<Finding> {
  if (journey !== undefined && goal !== undefined) {
    const hint = "Keep one: a journey ends at its last goal.";
    yield { path: [...path, "journey"], inKey: true, message: "this group has both `goal` and `journey`", hint };
  }
  if (Array.isArray(journey) && journey.length > 0 && journey.every((stop) => isMap(stop) && "wait" in stop)) {
    yield { path: [...path, "journey"], message: "this journey has no goal", hint: "Add the name of one." };
  }
}

export function* checkStream({ rate, start }: RawMap, path: Path): Generator<Finding> {
  if (rate === undefined || typeof start !== "object") return;
  const hint = "Give one time: the first agent appears then.";
  yield { path: [...path, "start"], message: "with `rate`, `start` cannot differ between agents", hint };
}

export function* checkObstacles(obstacles: unknown): Generator<Finding> {
  const names = new Set<string>();
  for (const [index, obstacle] of Array.isArray(obstacles) ? obstacles.entries() : []) {
    if (!isMap(obstacle)) continue;
    const path = ["obstacles", index], { name, from = 0, until, keyframes, loop } = obstacle;
    if (Array.isArray(keyframes)) yield* checkKeyframes(keyframes, loop === true, path);
    if (typeof from === "number" && typeof until === "number" && until <= from && until > 0) {
      const hint = "For a door that opens and shuts again, use two obstacles: one with `until`, and one with `from`.";
      yield {
        path: [...path, "until"],
        message: `it would vanish at ${until} s, before it appears at ${from} s`,
        hint,
      };
    }
    if (typeof name !== "string") continue;
    if (names.has(name)) {
      yield { path: [...path, "name"], message: `an obstacle is already named ${quote(name)}`, hint: "Rename one." };
    }
    names.add(name);
  }
}

export function* checkAvoidance(avoidance: unknown): Generator<Finding> {
  if (!isMap(avoidance)) return;
  const { method = "orca", file, spatial } = avoidance, at = (key: string): Path => ["avoidance", key];
  if (method === "custom" && file === undefined) {
    yield { path: at("method"), message: "`custom` needs a `file`", hint: "Add one, such as `file: steer.wgsl`." };
  } else if (method !== "custom" && file !== undefined) {
    yield {
      path: at("file"),
      inKey: true,
      message: "`file` is only for `method: custom`",
      hint: "Add that, or remove it.",
    };
  }
  if (spatial === true && method !== "orca") {
    const hint = "Remove it. The `grid` method works in space already.";
    yield { path: at("spatial"), inKey: true, message: "`spatial` is only for `method: orca`", hint };
  }
}
