// Rules for objects and abilities. See cross-checks.ts.
import { quote } from "../wording.ts";
import { checkKeyframes } from "./deform-checks.ts";
import { type Finding, isMap, type Path, type RawMap } from "./finding.ts";

const RIGID = "Jumps are planned between rigid surfaces. Use `obstacles` on one that deforms.";

const listOf = (value: unknown): unknown[] => Array.isArray(value) ? value : [];

export function* checkObjects({ objects, obstacles, deform }: RawMap): Generator<Finding> {
  if (listOf(objects).length > 0 && listOf(deform).length > 0) {
    yield { path: ["objects"], inKey: true, message: "`objects` cannot be used with `deform`", hint: RIGID };
  }
  const names = new Set(listOf(obstacles).map((obstacle) => isMap(obstacle) && obstacle.name));
  for (const [index, object] of listOf(objects).entries()) {
    if (!isMap(object)) continue;
    const path = ["objects", index], { name, at, box, keyframes, loop } = object;
    if (Array.isArray(keyframes)) yield* checkKeyframes(keyframes, loop === true, path);
    if (box !== undefined && at === undefined && !listOf(keyframes).some((key) => isMap(key) && "at" in key)) {
      yield {
        path,
        message: `object ${index + 1} has no place`,
        hint: "Add `at: [x, y, z]`, or `keyframes` with `at`.",
      };
    }
    if (typeof name !== "string") continue;
    if (names.has(name)) {
      const message = `an object or an obstacle is already named ${quote(name)}`;
      yield { path: [...path, "name"], message, hint: "Rename one." };
    }
    names.add(name);
  }
}

export function* checkAbilities({ abilities, radius }: RawMap, { deform }: RawMap, group: Path): Generator<Finding> {
  if (!isMap(abilities)) return;
  const { crouch, jump } = abilities, path = [...group, "abilities"];
  const height = abilities.height ??
    (typeof radius === "number" || radius === undefined ? 2 * (radius ?? 0.25) : undefined);
  if (isMap(crouch) && typeof crouch.height === "number" && typeof height === "number" && crouch.height >= height) {
    const message = `crouching to ${crouch.height} m is no lower than standing, at ${height} m`;
    yield { path: [...path, "crouch", "height"], message, hint: "Lower it, or raise the agent's `height`." };
  }
  if (jump !== undefined && listOf(deform).length > 0) {
    yield { path: [...path, "jump"], inKey: true, message: "`jump` cannot be used with `deform`", hint: RIGID };
  }
}
