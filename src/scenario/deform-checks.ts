// Rules that tie the values of a deformer together. See cross-checks.ts.
import { type Finding, isMap, type Path } from "./finding.ts";

export function* checkDeformers(deform: unknown): Generator<Finding> {
  for (const [index, deformer] of Array.isArray(deform) ? deform.entries() : []) {
    if (!isMap(deformer)) continue;
    const path = ["deform", index];
    if (Array.isArray(deformer.keyframes)) yield* checkKeyframes(deformer.keyframes, deformer.loop === true, path);
    if (deformer.type === "wave" && "centre" in deformer && "direction" in deformer) {
      const hint = "Keep one: `direction` makes straight crests, and `centre` makes rings.";
      yield { path: [...path, "centre"], inKey: true, message: "this wave has both `direction` and `centre`", hint };
    }
  }
}

export function* checkKeyframes(keyframes: unknown[], loops: boolean, path: Path): Generator<Finding> {
  const times = keyframes.map((keyframe) => isMap(keyframe) && typeof keyframe.time === "number" ? keyframe.time : NaN);
  const late = times.findIndex((time, i) => time <= times[i - 1]);
  if (late >= 0) {
    const message = `the keyframes are out of order: ${times[late]} s does not come after ${times[late - 1]} s`;
    yield { path: [...path, "keyframes", late, "time"], message, hint: "List them by time, with no time twice." };
  } else if (loops && times.at(-1) === 0) {
    const message = "`loop` repeats up to the last keyframe, which is at time 0";
    yield { path: [...path, "loop"], message, hint: "Add a later keyframe, or remove `loop`." };
  }
}
