// Keeps the navmesh of one run for the next, for as long as nothing that shapes it differs.
import type { Findings } from "../../errors.ts";
import type { Surface } from "../../mesh/surface.ts";
import { expectsOrders } from "../../scenario/resolve-obstacles.ts";
import type { Scenario } from "../../scenario/types.ts";
import type { AgentParams } from "../agents/groups.ts";
import { buildNavMesh } from "./build.ts";
import { sizesThatShape } from "./navmesh.ts";

/** What `buildNavMesh` never reads. Any other key counts, so a new one is safe until it is listed. */
const UNREAD = ["name", "seed", "duration", "step", "record", "expect", "charts", "avoidance", "source"];
const UNREAD_OF_GROUP = ["count", "speed", "radius", "view", "color", "goal", "start", "onArrival"];

const without = (value: object, keys: string[]): unknown =>
  Object.entries(value).filter(([key]) => !keys.includes(key));

function keyOf(scenario: Scenario, params: AgentParams): string {
  const groups = scenario.groups.map((group) => without(group, UNREAD_OF_GROUP));
  const parts = [
    without({ ...scenario, groups }, UNREAD),
    sizesThatShape(params),
    scenario.source.placeOf(["mesh"]),
  ];
  // JSON would write an infinity as null, and -0 as 0.
  return JSON.stringify(
    parts,
    (_, value) => typeof value === "number" ? (Object.is(value, -0) ? "-0" : `${value}`) : value,
  );
}

/** A `buildNavMesh` that remembers its last result. A file's name has to stand for the same bytes in every call. */
export function createNavMeshCache(): typeof buildNavMesh {
  let kept: { key: string; laid: Awaited<ReturnType<typeof buildNavMesh>>; base: Surface; found: Findings } | undefined;
  return async (scenario, params, findings, onBase) => {
    // A script may give objects new keyframes, which are part of the navmesh.
    const isChanged = expectsOrders(scenario) && scenario.objects.length > 0;
    if (isChanged) return await buildNavMesh(scenario, params, findings, onBase);
    const key = keyOf(scenario, params);
    if (kept?.key === key) await onBase?.(kept.base);
    else {
      kept = undefined;
      const found: Findings = { errors: [], warnings: [] };
      let base!: Surface;
      const laid = await buildNavMesh(scenario, params, found, async (surface) => await onBase?.(base = surface));
      kept = { key, laid, base, found };
    }
    findings.errors.push(...kept.found.errors);
    findings.warnings.push(...kept.found.warnings);
    return kept.laid;
  };
}
