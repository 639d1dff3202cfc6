// From a scenario's `deform` to a Motion on the surface that its crowd walks on.
import { InputError } from "../../errors.ts";
import { boundsOf, length, mix, pointAt, type Vec3 } from "../../math/vector.ts";
import { invertedFaces } from "../../mesh/outside.ts";
import { smoothstep, type Track } from "../../motion/keyframes.ts";
import type { Deformer, Effect, Reach, Spine, SurfaceMotion } from "../../motion/types.ts";
import { boxDepths, discDepths, patchDepths } from "../../regions/falloff.ts";
import type { Path } from "../../scenario/finding.ts";
import type { DeformerSettings } from "../../scenario/schema/deform.ts";
import type { RegionContext } from "../regions.ts";
import type { ScaledSource } from "../surface/source.ts";
import { animationEffect } from "./animation.ts";
import { FARTHEST_IN_WORDS } from "../limits.ts";
import { overreaching } from "./extent.ts";
import { morphOffsets } from "./morph.ts";
import { motionWarnings } from "./warnings.ts";

/** Of a region's depth: the rim over which a deformer fades in. A bump takes the whole depth, to be round on top. */
const RIM = 0.4;
const AXES = { x: 0, y: 1, z: 2 };

/** What is wrong goes to the context's findings. */
export async function planMotion(context: RegionContext, source: ScaledSource): Promise<SurfaceMotion> {
  const { scenario, navMesh: { graph }, findings } = context, deformers: Deformer[] = [];
  const inverted = invertedFaces(graph, AXES[scenario.mesh.up]);
  for (const [index, settings] of scenario.deform.entries()) {
    const path = ["deform", index], { keyframes, ease, loop } = settings;
    try {
      const reach = reachOf(context, settings, path), effect = await effectOf(context, source, settings, reach, path);
      deformers.push(narrowed({ ...effect, ...reach, keyframes: keyframes ?? effect.keyframes!, ease, loop }));
      for (const { key, ...warning } of motionWarnings(graph, inverted, deformers.at(-1)!)) {
        findings.warnings.push({ ...warning, place: scenario.source.placeOf([...path, key]) });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.errors.push(...error.problems);
    }
  }
  const motion = { deformers, inverted };
  const culprit = deformers.length === scenario.deform.length ? overreaching(graph, motion) : undefined;
  if (culprit !== undefined) {
    findings.errors.push({
      message: `this takes the surface more than ${FARTHEST_IN_WORDS} from its middle, which a recording cannot hold`,
      place: scenario.source.placeOf(["deform", culprit, "keyframes"]),
      hint: "Use smaller amounts, or a nearer `centre`. Each deformer acts on what those before it have made.",
    });
  }
  return motion;
}

function reachOf(
  { scenario, navMesh: { graph }, regions }: RegionContext,
  { type, region }: DeformerSettings,
  path: Path,
): Reach {
  if (!region) return {};
  const depths = "at" in region
    ? discDepths(regions.goal(region, [...path, "region"]), region.radius)
    : "part" in region
    ? patchDepths(graph, regions.goal(region, [...path, "region"]))
    : boxDepths(graph.positions, region.box);
  if (depths.size === 0) {
    const place = scenario.source.placeOf([...path, "region"]), hint = "Make it larger, or move it onto the surface.";
    throw new InputError({ message: "this region holds no vertex of the surface, so nothing would move", place, hint });
  }
  const vertices = Uint32Array.from(depths.keys()).sort();
  return {
    vertices,
    weights: Float32Array.from(vertices, (vertex) => smoothstep(depths.get(vertex)! / (type === "bump" ? 1 : RIM))),
  };
}

async function effectOf(
  context: RegionContext,
  source: ScaledSource,
  settings: DeformerSettings,
  reach: Reach,
  path: Path,
): Promise<Effect & Partial<Track>> {
  const { scenario } = context, { up } = scenario.mesh;
  switch (settings.type) {
    case "bump":
      return { type: "bump", ...settings.direction && { direction: settings.direction } };
    case "wave": {
      const { type, wavelength, speed, direction, centre } = settings;
      return {
        type,
        wavelength,
        speed,
        direction: direction.map((part) => part / length(direction)) as Vec3,
        ...centre && { centre },
      };
    }
    case "twist":
    case "stretch":
      return { type: settings.type, ...spineOf(context, settings, reach, path) };
    case "bend": {
      const axis = settings.axis ?? up, towards = settings.towards ?? (axis === up ? "x" : up);
      if (towards !== axis) return { type: "bend", towards: AXES[towards], ...spineOf(context, settings, reach, path) };
      const place = scenario.source.placeOf([...path, "towards"]);
      throw new InputError({
        message: `the ${axis} axis cannot bend towards itself`,
        place,
        hint: "Choose another axis.",
      });
    }
    case "morph":
      return { type: "morph", offsets: await morphOffsets(context, source, settings.file, [...path, "file"]) };
    case "animation":
      return await animationEffect(context, source, settings.clip, path);
  }
}

function spineOf(
  { scenario, navMesh: { graph } }: RegionContext,
  settings: { axis?: keyof typeof AXES; centre?: Vec3 },
  { vertices }: Reach,
  path: Path,
): Spine {
  const name = settings.axis ?? scenario.mesh.up, axis = AXES[name];
  const [low, high] = boundsOf(
    vertices ? [...vertices].flatMap((vertex) => pointAt(graph.positions, vertex)) : graph.positions,
  );
  if (high[axis] - low[axis] > 1e-6) {
    return { axis, centre: settings.centre ?? mix(low, high, 0.5), low: low[axis], high: high[axis] };
  }
  const place = scenario.source.placeOf([...path, "axis"]), hint = "Set `axis` to one that the surface lies along.";
  throw new InputError({ message: `the surface has no length along ${name}, so nothing would move`, place, hint });
}

/** Leaves out the vertices that a morph does not move, so that their charts are left alone. */
function narrowed(deformer: Deformer): Deformer {
  if (deformer.type !== "morph") return deformer;
  const { offsets, vertices = new Uint32Array(offsets.length / 3).map((_, vertex) => vertex), weights } = deformer;
  const kept = vertices.map((_, i) => i).filter((i) => length(pointAt(offsets, vertices[i])) > 1e-6);
  return {
    ...deformer,
    vertices: kept.map((i) => vertices[i]),
    weights: Float32Array.from(kept, (i) => weights?.[i] ?? 1),
  };
}
