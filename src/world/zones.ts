// Lays a scenario's zones on its surface.
import { cross, distance, dot, length, mix, subtract, unit, type Vec3 } from "../math/vector.ts";
import { areaNormal } from "../mesh/mesh.ts";
import { BORDER, centroidOf, cornersOf, faceOf, worldPosition } from "../mesh/surface.ts";
import { type Patch, patchContains } from "../regions/patch.ts";
import type { Graph } from "../routing/graph.ts";
import type { LaidZone } from "../routing/ground.ts";
import type { Path } from "../scenario/finding.ts";
import type { Region, Zone } from "../scenario/types.ts";
import { rounded } from "../wording.ts";
import type { RegionContext } from "./regions.ts";

/** Metres over which slopes are averaged, so that the treads of a stair rise with its flight. */
const SLOPE_REACH = 0.6;
/** A sine. Ground that is flatter than this has no up and down, and a direction that stands on it no way along it. */
const LEVEL = 0.03;
/** Metres. Zones may lie this much off the surface. */
const LEEWAY = 1;

export function layZones(context: RegionContext): LaidZone[] {
  const { graph } = context.navMesh;
  return context.scenario.zones.map((zone, index) => {
    const faces = facesOf(context, zone.region, ["zones", index, "region"]), { speed, cost, oneWay, carry } = zone;
    const laid = (vectorOn: (face: number) => Vec3): Float32Array =>
      Float32Array.from(faces.flatMap((face) => inFrame(graph, face, vectorOn(face))));
    const result = {
      faces: Uint32Array.from(faces),
      speed,
      cost: cost === "closed" ? Infinity : cost,
      ascent: speed.up === speed.down ? undefined : directionsOf(laid(ascentIn(context, new Set(faces)))),
      oneWay: oneWay && directionsOf(laid(() => unit(oneWay))),
      carry: carry && laid(() => carry),
    };
    reportIdleKeys(context, result, zone, index);
    return result;
  });
}

/** A face counts as in a disc if its middle is. The navmesh has small faces there. */
function facesOf(
  { scenario, navMesh: { graph, locate }, regions, findings }: RegionContext,
  region: Region,
  path: Path,
): number[] {
  const gap = "at" in region ? distance(region.at, worldPosition(graph, locate(region.at))) : 0;
  if ("at" in region && gap > Math.max(LEEWAY, region.radius)) {
    const place = scenario.source.placeOf([...path, "at"]), hint = "`info` tells where the surface lies.";
    findings.errors.push({ message: `this zone is ${rounded(gap)} m off the surface`, place, hint });
    return [];
  }
  const patch: Patch = regions.goal(region, path);
  return [...patch.faces.keys()].filter((face) =>
    face === patch.source?.point.face || patchContains(graph, patch, { face, u: 1 / 3, v: 1 / 3 })
  );
}

/** The part of a vector that lies in a face, in its frame. */
function inFrame(graph: Graph, face: number, vector: Vec3): [number, number] {
  const [a, b] = cornersOf(graph, face), x = unit(subtract(b, a)), y = cross(unit(areaNormal(graph, face)), x);
  return [dot(vector, x) || 0, dot(vector, y) || 0];
}

/** Makes each pair a unit vector, or zero if it is shorter than LEVEL. */
function directionsOf(pairs: Float32Array): Float32Array {
  return pairs.map((part, i) => {
    const size = Math.hypot(part, pairs[i ^ 1]);
    return size < LEVEL ? 0 : part / size;
  });
}

/** For a face: the way up the mean plane of the zone's faces round it. Its length is the sine of that plane's slope. */
function ascentIn({ navMesh }: RegionContext, faces: Set<number>): (face: number) => Vec3 {
  const { graph, rigid } = navMesh, inverted = navMesh.inverted();
  const up = [0, 0, 0].with(rigid.up, 1) as Vec3;
  return (start) => {
    const corners = cornersOf(graph, start), around = new Set([start]);
    const isNear = (face: number): boolean =>
      cornersOf(graph, face).some((corner) => corners.some((own) => distance(corner, own) < SLOPE_REACH)) ||
      distance(centroidOf(graph, face), centroidOf(graph, start)) < SLOPE_REACH;
    let sum: Vec3 = [0, 0, 0];
    for (const face of around) {
      const normal = areaNormal(graph, face);
      sum = sum.map((part, axis) => part + (inverted[face] ? -normal[axis] : normal[axis])) as Vec3;
      for (const twin of graph.twins.subarray(3 * face, 3 * face + 3)) {
        if (twin !== BORDER && faces.has(faceOf(twin)) && !around.has(faceOf(twin)) && isNear(faceOf(twin))) {
          around.add(faceOf(twin));
        }
      }
    }
    const normal = length(sum) > 0 ? unit(sum) : up;
    return subtract(up, mix([0, 0, 0], normal, dot(normal, up)));
  };
}

/** Warns of a direction that has no effect anywhere in the zone. */
function reportIdleKeys({ scenario, findings }: RegionContext, laid: LaidZone, zone: Zone, index: number): void {
  const warn = (key: string, message: string, hint: string): unknown =>
    findings.warnings.push({ message, place: scenario.source.placeOf(["zones", index, key]), hint });
  if (laid.faces.length === 0) return;
  if (laid.ascent?.every((part) => part === 0)) {
    warn("speed", "this zone is level, so the mean of `up` and `down` holds in it", "Give it one `speed`.");
  }
  for (const key of ["oneWay", "carry"] as const) {
    if (!zone[key]?.some(Boolean) || laid[key]!.some((part) => Math.abs(part) > LEVEL * length(zone[key]!))) continue;
    warn(key, `\`${key}\` stands upright on this zone, so it has no effect`, "Give a direction along the surface.");
  }
}
