// Bakes a model and its clips into a character: its vertices in a loop of poses, at three levels of detail.
import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import { InputError } from "../../errors.ts";
import { boundsOf, pointAt, subtract } from "../../math/vector.ts";
import { CLAY, type Primitive, splitByMaterial } from "../../mesh/appearance.ts";
import { mayHaveClips, readAnimated } from "../../mesh/formats/animated.ts";
import type { Clip, GltfModel } from "../../mesh/formats/gltf/model.ts";
import { poseRig } from "../../mesh/rig.ts";
import { type Character, POSES } from "../../recording/looks.ts";
import { scenarioFile } from "../../scenario/named-files.ts";
import type { Group, Scenario } from "../../scenario/types.ts";
import { quote } from "../../wording.ts";
import { clipNamed } from "../clips.ts";
import { findFooting } from "./footing.ts";

await MeshoptSimplifier.ready;

/** The most triangles at each level of detail. */
const LEVELS = [5000, 600, 120];
const EVEN_MOMENTS = Array.from({ length: POSES }, (_, pose) => pose / POSES);

export async function bakeCharacter(scenario: Scenario, { look, path }: Group): Promise<Character> {
  const { file, height, ...named } = look as Exclude<Group["look"], string>;
  const placeOf = (key: string) => scenario.source.placeOf([...path, "look", key]);
  const refuse = (message: string, hint: string) => new InputError({ message, hint, place: placeOf("file") });
  if (!mayHaveClips(file)) {
    throw refuse(`${quote(file)} cannot hold a character`, "Export it as a .glb or an .fbx, with its clips.");
  }
  const read = (name: string): Uint8Array => scenarioFile(scenario, name);
  const model = await readAnimated(read(file), file, read, { appearance: true }), { mesh, clips } = model;
  const [walk, idle] = (["walk", "idle"] as const).map((key) => {
    const guess = clips.findIndex(({ name }) => name.toLowerCase().includes(key));
    const wanted = named[key] ?? (guess >= 0 ? guess : key === "walk" && clips.length > 0 ? 0 : undefined);
    return wanted === undefined ? undefined : clipNamed(model, wanted, file, placeOf(key));
  });

  const appearance = mesh.appearance ??
    { materials: [CLAY], images: [], ofFace: new Uint32Array(mesh.triangles.length / 3) };
  const whole = splitByMaterial(welded(mesh.positions, mesh.triangles), appearance);
  const levels = LEVELS.map((most) =>
    whole.map((primitive) => simplified(primitive, mesh.positions, 3 * most / mesh.triangles.length))
  );
  const used = [...new Set(levels.flat().flatMap(({ vertices }) => [...vertices]))],
    numbers = new Map(used.map((vertex, i) => [vertex, i]));
  for (const primitive of levels.flat()) primitive.vertices = primitive.vertices.map((vertex) => numbers.get(vertex)!);

  const footing = findFooting(posesOf(model, walk, used));
  if (!footing) throw refuse(`${quote(file)} has nothing with a height to draw`, "A character stands along y.");
  const walking = posesOf(model, walk, used, footing.moments);
  // With no clip for it, a figure stands in the mean of its walk, since it may be stored with its arms held out.
  const mean = walking[0].map((_, i) => walking.reduce((sum, pose) => sum + pose[i], 0) / POSES);
  const standing = idle ? posesOf(model, idle, used) : walking.map(() => mean);
  const [walkPoses, idlePoses] = [walking, standing].map((poses) =>
    Float32Array.from(poses.flatMap((pose) => used.flatMap((_, vertex) => footing.place(pointAt(pose, vertex)))))
  );
  const [width, , length] = subtract(...boundsOf(idlePoses).reverse() as ReturnType<typeof boundsOf>);
  return {
    materials: appearance.materials,
    images: appearance.images,
    levels,
    walk: walkPoses,
    idle: idlePoses,
    walkSeconds: walk?.duration || 1,
    idleSeconds: idle?.duration || 1,
    reach: Math.max(width, length) || 1,
    stride: footing.stride,
    ...height && { height },
  };
}

/** Vertices in one place become one, so that shading is smooth across the seams of a texture. */
function welded(positions: Float64Array, triangles: Uint32Array): Uint32Array {
  const first = MeshoptSimplifier.generatePositionRemap(Float32Array.from(positions), 3);
  return triangles.map((vertex) => first[vertex]);
}

/** With about `share` of its triangles, and without the vertices that are left over. */
function simplified(
  { material, vertices, uvs, colours, triangles }: Primitive,
  positions: Float64Array,
  share: number,
): Primitive {
  const places = Float32Array.from([...vertices].flatMap((vertex) => pointAt(positions, vertex)));
  const wanted = 3 * Math.ceil(Math.min(share, 1) * triangles.length / 3);
  let [kept] = MeshoptSimplifier.simplify(triangles, places, 3, wanted, 1);
  // Seams and borders hold that back.
  if (kept.length > 1.5 * wanted) [kept] = MeshoptSimplifier.simplifySloppy(triangles, places, 3, null, wanted, 1);
  const used = [...new Set(kept)], numbers = new Map(used.map((vertex, i) => [vertex, i]));
  const pick = (values: ArrayLike<number>, width: number): number[] =>
    used.flatMap((vertex) => Array.from({ length: width }, (_, part) => values[width * vertex + part]));
  return {
    material,
    vertices: Uint32Array.from(pick(vertices, 1)),
    ...uvs && { uvs: Float32Array.from(pick(uvs, 2)) },
    ...colours && { colours: Uint8Array.from(pick(colours, 3)) },
    triangles: kept.map((vertex) => numbers.get(vertex)!),
  };
}

/** At these shares of the clip. One that carries the model along is made to stay in place. */
function posesOf(
  { rig }: GltfModel,
  clip: Clip | undefined,
  vertices: number[],
  moments = EVEN_MOMENTS,
): Float64Array[] {
  const poses = [...moments, 1].map((moment) => {
    const all = poseRig(rig, clip?.channels, (clip?.duration ?? 0) * moment);
    return Float64Array.from(vertices.flatMap((vertex) => pointAt(all, vertex)));
  });
  const end = poses.pop()!, travel = [0, 0, 0];
  end.forEach((value, i) => travel[i % 3] += (value - poses[0][i]) / vertices.length);
  return poses.map((pose, number) => pose.map((value, i) => value - travel[i % 3] * moments[number]));
}
