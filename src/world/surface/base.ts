// From a mesh as it was read to the part of it that can be walked: repaired, and cut down to its floors.
import { type Findings, InputError, type Place } from "../../errors.ts";
import { cached } from "../../host/cached.ts";
import { largest } from "../../math/arrays.ts";
import { boundsOf, subtract, type Vec3 } from "../../math/vector.ts";
import { componentsOf, connect } from "../../mesh/connect.ts";
import { looseMesh, USUAL_GAP } from "../../mesh/level/plan.ts";
import { createLocator } from "../../mesh/locate.ts";
import { joinMeshes, type Mesh, meshArea, someFaces } from "../../mesh/mesh.ts";
import { crackWidth, repair, type Repairs } from "../../mesh/repair/repair.ts";
import type { Surface } from "../../mesh/surface.ts";
import { withoutUnusedVertices } from "../../mesh/weld.ts";
import type { Scenario } from "../../scenario/types.ts";
import { splitBySlope } from "../../terrain/slopes.ts";
import { formatNumber } from "../../wording.ts";
import type { ScaledSource } from "./source.ts";

export interface Base {
  surface: Surface;
  /** Of a mesh from a file. */
  repairs?: Repairs;
  /** With `maxSlope`: the faces that are no floors. */
  scenery?: Mesh;
  /** And the floors that nobody fits on, or that `reachableFrom` leaves out. */
  unused?: Mesh;
  /** And the floor under obstacles. */
  covered?: Mesh;
}

/** Metres. An unscaled model of few triangles that is longer than this was more likely drawn in millimetres. */
const LONGEST_IN_METRES = 5000, FEW_TRIANGLES = 2000;

/** Metres: the headroom that pedestrians need. */
export const PERSON_HEIGHT = 1.8;

/** `radius` is that of the widest agent. Pedestrians with a height of their own are kept from low places by that. */
export function headroomOf({ mesh, groups }: Scenario, radius: number): number {
  const hasPeople = groups.some(({ preset, abilities }) => preset === "pedestrian" && abilities?.height === undefined);
  return mesh.headroom ?? Math.max(2 * radius, hasPeople && mesh.maxSlope !== undefined ? PERSON_HEIGHT : 0);
}

const repairOnce = cached(
  "repair",
  (mesh: Mesh, scale?: number) => repair(mesh, (welded) => scale === 0 ? 0 : crackWidth(welded, scale)),
);

/** `scale` is the factor by which the mesh's file was enlarged, if its unit is known. With 0, it has no cracks. */
export function repaired(mesh: Mesh, place: Place, scale?: number): Required<Pick<Base, "surface" | "repairs">> {
  const result = repairOnce({ positions: mesh.positions, triangles: mesh.triangles }, scale);
  if (meshArea(result.surface) > 0) return result;
  throw new InputError({ message: "the mesh has no area to walk on: all its faces are lines or points", place });
}

export async function baseOf(
  scenario: Scenario,
  { mesh, factors }: ScaledSource,
  radii: Float32Array,
  findings: Findings,
): Promise<Base> {
  const { mesh: settings, source } = scenario, place = source.placeOf(["mesh"]), isFile = "file" in settings;
  const isTerrain = "heightmap" in settings;
  const { surface, repairs }: Base = isTerrain
    ? { surface: connect(mesh) }
    : repaired(mesh, place, isFile ? largest(factors) : 0);
  const report = isFile && { repairs };
  const [low, high] = boundsOf(surface.positions), side = largest(subtract(high, low));
  const isCoarse = surface.triangles.length < 3 * FEW_TRIANGLES;
  if (isFile && !settings.scale && !settings.size && side > LONGEST_IN_METRES && isCoarse) {
    const hint = "If it is in millimetres, set `scale: 0.001`. If it is in metres, `scale: 1` says so.";
    findings.warnings.push({ message: `the mesh is ${formatNumber(Math.round(side))} m long`, place, hint });
  }

  const { up, maxSlope, maxStep = 0, maxGap = USUAL_GAP } = settings, radius = radii.reduce((a, b) => Math.min(a, b));
  const headroom = headroomOf(scenario, largest(radii));
  if (maxSlope === undefined) return { surface, ...report };
  const { floors, scenery, ledges = looseMesh([]), covered } = isTerrain && maxStep === 0
    ? splitBySlope(surface, up, maxSlope)
    : cached("floors", (await import("../../mesh/level/level.ts")).floorsOf)(surface, {
      up,
      maxSlope,
      maxStep,
      maxGap,
      headroom,
      radius,
    });
  if (meshArea(floors) > 0) {
    const [reached, others] = splitByReach(floors, scenario);
    return { surface: connect(reached), scenery, covered, unused: joinMeshes([ledges, others]), ...report };
  }
  throw new InputError({
    message: `the mesh has no floor that slopes by ${maxSlope}° or less, with ${up} pointing up`,
    place: source.placeOf(["mesh", "maxSlope"]),
    hint: isTerrain
      ? "Raise `maxSlope`, or check `extent` and `heights`."
      : `Raise \`maxSlope\`, or set \`up: ${up === "y" ? "z" : "y"}\` if the model stands that way.`,
  });
}

/** The floors that are joined to the one nearest to `reachableFrom`, also by links, and the others. */
function splitByReach(floors: Mesh, { mesh: { reachableFrom }, links }: Scenario): Mesh[] {
  if (!reachableFrom) return [floors, looseMesh([])];
  const { ofFace } = componentsOf(connect(floors)), locate = createLocator(floors);
  const partAt = (point: Vec3): number => ofFace[locate(point).face];
  const joined = links.map(({ from, to }) => [partAt(from), partAt(to)]), reached = new Set([partAt(reachableFrom)]);
  // A set's loop also visits what is added on the way.
  for (const part of reached) {
    for (const other of joined.filter((ends) => ends.includes(part)).flat()) reached.add(other);
  }
  return [true, false].map((side) =>
    withoutUnusedVertices(someFaces(floors, (face) => reached.has(ofFace[face]) === side))
  );
}
