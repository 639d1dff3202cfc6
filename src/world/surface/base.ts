// From a mesh as it was read to the part of it that can be walked: repaired, and cut down to its floors.
import { type Findings, InputError, type Place } from "../../errors.ts";
import { largest } from "../../math/arrays.ts";
import { boundsOf, subtract } from "../../math/vector.ts";
import { connect } from "../../mesh/connect.ts";
import { type Mesh, meshArea } from "../../mesh/mesh.ts";
import { crackWidth, repair, type Repairs } from "../../mesh/repair/repair.ts";
import type { Surface } from "../../mesh/surface.ts";
import type { Scenario } from "../../scenario/types.ts";
import { splitBySlope } from "../../terrain/slopes.ts";
import { formatNumber } from "../../wording.ts";
import type { ScaledSource } from "./source.ts";

export interface Base {
  surface: Surface;
  /** Of a mesh from a file. */
  repairs?: Repairs;
  /** With `maxSlope`: the faces that are too steep to walk on. */
  scenery?: Mesh;
}

/** Metres. An unscaled model of few triangles that is longer than this was more likely drawn in millimetres. */
const LONGEST_IN_METRES = 5000, FEW_TRIANGLES = 2000;

/** `scale` is the factor by which the mesh's file was enlarged, if its unit is known. With 0, it has no cracks. */
export function repaired(mesh: Mesh, place: Place, scale?: number): Required<Pick<Base, "surface" | "repairs">> {
  const result = repair(mesh, (welded) => scale === 0 ? 0 : crackWidth(welded, scale));
  if (meshArea(result.surface) > 0) return result;
  throw new InputError({ message: "the mesh has no area to walk on: all its faces are lines or points", place });
}

export async function baseOf(
  { mesh: settings, source }: Scenario,
  { mesh, factors }: ScaledSource,
  widestRadius: number,
  findings: Findings,
): Promise<Base> {
  const place = source.placeOf(["mesh"]), isFile = "file" in settings;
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

  const { up, maxSlope, maxStep = 0, headroom = 2 * widestRadius } = settings;
  if (maxSlope === undefined) return { surface, ...report };
  const { floors, scenery } = isTerrain && maxStep === 0
    ? splitBySlope(surface, up, maxSlope)
    : (await import("../../mesh/level/level.ts")).floorsOf(surface, { up, maxSlope, maxStep, headroom });
  if (meshArea(floors) > 0) return { surface: connect(floors), scenery, ...report };
  throw new InputError({
    message: `the mesh has no floor that slopes by ${maxSlope}° or less, with ${up} pointing up`,
    place: source.placeOf(["mesh", "maxSlope"]),
    hint: isTerrain
      ? "Raise `maxSlope`, or check `extent` and `heights`."
      : `Raise \`maxSlope\`, or set \`up: ${up === "y" ? "z" : "y"}\` if the model stands that way.`,
  });
}
