// Rules that tie several values together. They read the unchecked file and skip whatever the schema refuses,
// so that their findings come in the same report as the schema's.
import { formatNumber } from "../wording.ts";
import { checkAvoidance, checkObstacles } from "./behaviour-checks.ts";
import { checkDeformers } from "./deform-checks.ts";
import { type Finding, ifValid, isMap, type RawMap, spellingOf } from "./finding.ts";
import { checkGroups } from "./group-checks.ts";
import { checkObjects } from "./object-checks.ts";
import { MAX_STEPS, scenario } from "./schema/scenario.ts";
import { checkQueues, checkZones } from "./zone-checks.ts";

/** `whole` is false when a syntax error may have hidden a part of the file. */
export function* crossCheck(file: RawMap, whole: boolean): Generator<Finding> {
  yield* checkSteps(file);
  yield* checkDeformers(file.deform);
  yield* checkObstacles(file.obstacles);
  yield* checkObjects(file);
  yield* checkZones(file, whole);
  yield* checkQueues(file, whole);
  yield* checkAvoidance(file.avoidance);
  if (isMap(file.mesh)) yield* checkMesh(file.mesh);
  if (isMap(file.goals) && "random" in file.goals) {
    const hint = "Rename it: `goal: random` gives each agent a random goal.";
    yield { path: ["goals", "random"], inKey: true, message: 'a goal cannot be named "random"', hint };
  }
  yield* checkGroups(file, whole);
}

function* checkMesh(mesh: RawMap): Generator<Finding> {
  if ("scale" in mesh && "size" in mesh) {
    const hint = "Keep one: `scale` is a factor, and `size` is the longest side in m.";
    yield { path: ["mesh", "size"], inKey: true, message: "`mesh` has both `scale` and `size`", hint };
  }
  for (const key of ["maxStep", "maxGap", "headroom", "reachableFrom"]) {
    if (!(key in mesh) || spellingOf(mesh, "maxSlope", ["maxSlope", "maxStep"])) continue;
    const hint = "Add `maxSlope`, for example 45. Without it, agents walk on every face.";
    yield { path: ["mesh", key], inKey: true, message: `\`${key}\` needs \`maxSlope\``, hint };
  }
}

function* checkSteps(file: RawMap): Generator<Finding> {
  const duration = ifValid(scenario.shape.duration, file.duration), step = ifValid(scenario.shape.step, file.step);
  if (!duration || !step || Math.round(duration / step) <= MAX_STEPS) return;
  yield {
    path: ["duration"],
    message: `${formatNumber(duration)} s in steps of ${step} s is more than ${formatNumber(MAX_STEPS)} steps`,
    hint: `Lower \`duration\` to ${Math.floor(MAX_STEPS * step)} s or less, or raise \`step\`.`,
  };
}
