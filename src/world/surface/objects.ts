// A scenario's objects: their meshes, the floors on them, and the boxes that they and low ceilings fill.
import { InputError } from "../../errors.ts";
import { largest } from "../../math/arrays.ts";
import { pierce } from "../../math/polygons.ts";
import {
  axisNumber,
  boundsOf,
  distance,
  length,
  lifted,
  mix,
  pointAt,
  subtract,
  type Vec3,
} from "../../math/vector.ts";
import { connect } from "../../mesh/connect.ts";
import { FaceTree } from "../../mesh/face-tree.ts";
import { readMesh } from "../../mesh/formats/read.ts";
import { areaNormal, type Mesh } from "../../mesh/mesh.ts";
import { centroidOf, cornersOf, faceCount, type Surface } from "../../mesh/surface.ts";
import { placed, poseAt } from "../../motion/objects.ts";
import { USUAL_SLOPE } from "../../platforms/bodies.ts";
import { piecesOf } from "../../platforms/pieces.ts";
import type { RecordedObject } from "../../recording/types.ts";
import { SOLE } from "../../regions/solids.ts";
import { scenarioFile } from "../../scenario/named-files.ts";
import type { RigidObject, Scenario, Solid } from "../../scenario/types.ts";
import { FARTHEST_IN_WORDS, FARTHEST_MOVE } from "../limits.ts";
import { repaired } from "./base.ts";

/** Boxes that all objects and low ceilings may come to. Each step tests every agent against each. */
const MOST_PIECES = 5000;

/** An object before it has its place in the surface. */
export interface LoadedObject extends Omit<RecordedObject, "firstFace" | "faceCount"> {
  canMove: boolean;
  pieces: Solid[];
  /** What can be walked on, as it lies at time 0. */
  deck: Surface;
}

/** `mesh` is the scenario's own, and `radius` that of the smallest agent. */
export async function loadObjects(scenario: Scenario, mesh: Mesh, radius: number): Promise<LoadedObject[]> {
  if (scenario.objects.length === 0) return [];
  const { floorsOf } = await import("../../mesh/level/level.ts"), { mesh: { up, maxStep = 0 }, groups } = scenario;
  const maxSlope = largest(groups.map(({ abilities }) => abilities?.maxSlope ?? USUAL_SLOPE)),
    objects: LoadedObject[] = [];
  const middle = mix(...boundsOf(mesh.positions), 0.5);
  for (const [index, { body, keyframes: written, ...object }] of scenario.objects.entries()) {
    const place = scenario.source.placeOf(["objects", index]);
    const { surface } = repaired(await meshOf(scenario, body), place, 1);
    const centre = mix(...boundsOf(surface.positions), 0.5);
    const positions = surface.positions.map((at, i) => at - centre[i % 3]);
    const course = { ...object, keyframes: written.map((key) => ({ ...key, at: key.at ?? centre })) };
    const stray = course.keyframes.findIndex(({ at }) => distance(at, middle) > FARTHEST_MOVE);
    if (stray >= 0) {
      throw new InputError({
        message: `this puts the object more than ${FARTHEST_IN_WORDS} from the mesh, which a recording cannot hold`,
        place: scenario.source.placeOf(["objects", index, "keyframes", stray, "at"]),
        hint: `Use the mesh's own coordinates. Its middle is at [${middle.map(Math.round).join(", ")}].`,
      });
    }
    const { floors } = floorsOf({ ...surface, positions }, {
      up,
      maxSlope,
      maxStep,
      maxGap: 0,
      headroom: 2 * radius,
      radius,
    });
    const rest = poseAt(course, 0), axis = axisNumber(up);
    for (let vertex = 0; vertex < floors.positions.length / 3; vertex++) {
      floors.positions.set(placed(rest, pointAt(floors.positions, vertex), axis), 3 * vertex);
    }
    const pieces = piecesOf({ ...surface, positions }, axis);
    objects.push({ ...course, mesh: { positions, triangles: surface.triangles }, pieces, deck: connect(floors) });
    if (objects.reduce((sum, { pieces }) => sum + pieces.length, 0) > MOST_PIECES) {
      const hint = "Use simpler meshes, or make what never moves a part of `mesh`, with `maxSlope`.";
      throw new InputError({
        message: `with this one, the objects take more than ${MOST_PIECES} boxes to describe`,
        place,
        hint,
      });
    }
  }
  return objects;
}

async function meshOf(scenario: Scenario, body: RigidObject["body"]): Promise<Mesh> {
  if ("file" in body) {
    const mesh = await readMesh(scenarioFile(scenario, body.file), body.file, (name) => scenarioFile(scenario, name));
    return { triangles: mesh.triangles, positions: mesh.positions.map((at) => at * body.scale) };
  }
  const positions = new Float64Array(24).map((_, i) => (Math.floor(i / 3) >> i % 3 & 1) * body.box[i % 3]);
  const sides = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];
  return { positions, triangles: Uint32Array.from(sides.flatMap(([a, b, c, d]) => [a, b, c, a, c, d])) };
}

/** The level faces of the mesh that hang lower over its floors than the tallest agent stands. */
export function lowCeilings(scenario: Scenario, source: Mesh, floors: Mesh): Solid[] {
  const tallest = largest(scenario.groups.map(({ abilities }) => abilities?.height ?? 0));
  const up = axisNumber(scenario.mesh.up);
  if (tallest === 0 || scenario.deform.length > 0) return [];
  const tree = new FaceTree(floors), boxes = new Map<string, Solid>();
  for (let face = 0; face < faceCount(source) && boxes.size < MOST_PIECES; face++) {
    const normal = areaNormal(source, face), corners = cornersOf(source, face), middle = centroidOf(source, face);
    if (!(Math.abs(normal[up]) > 0.99 * length(normal))) continue;
    const hangsOverFloor = [middle, ...corners.map((corner) => mix(corner, middle, 0.1))].some((point) => {
      const [from, to] = [-2 * SOLE, -tallest].map((height) => lifted(point, height, up));
      return tree.around([from, to], 0).some((floor) => pierce(from, to, cornersOf(floors, floor)) !== undefined);
    });
    if (!hangsOverFloor) continue;
    const [low, high] = boundsOf(corners.flat()), halfSize = subtract(high, low).map((side) => side / 2) as Vec3;
    boxes.set(String([low, high]), { shape: "box", centre: mix(low, high, 0.5), halfSize, axis: up, isCeiling: true });
  }
  return [...boxes.values()];
}
