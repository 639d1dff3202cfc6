// The USD prims for all but the agents: the surface, its scenery, obstacles and objects.
import type { Vec3 } from "../../../math/vector.ts";
import { type Carriers, colourOfObject, createCarriers } from "../../carriers.ts";
import { colourOfObstacle, formOf, FORMS } from "../../solids.ts";
import type { RecordingHeader } from "../../types.ts";
import { orientGround, withoutObjects } from "../ground.ts";
import { openMotion } from "../header.ts";
import { courseOf, type Keys, keysOf } from "../keys.ts";
import { SCENERY_GREY, SURFACE_GREY } from "../scene.ts";
import { extentOf, meshAttributes, meshOfGeometry, withoutLoosePoints } from "./meshes.ts";
import { primOpener, timeSamples, usdArray, type UsdText, usdTuple } from "./syntax.ts";

export interface UsdStage {
  header: RecordingHeader;
  /** What messages call the recording. */
  file: string;
  frameCount: number;
  /** Where the header's origin lies within the root prim. */
  offset: Vec3;
}

export function* settingPrims(stage: UsdStage): UsdText {
  const { header, offset } = stage, { surface, scenery, origin, obstacles, objects } = header;
  const carriers = createCarriers(header), triangles = withoutObjects(orientGround(surface, header.up), carriers);
  const inRoot = (positions: Float64Array) => positions.map((value, i) => value - origin[i % 3] + offset[i % 3]);
  if (triangles.length > 0) {
    yield 'def Mesh "Surface"\n{\n';
    const mesh = { positions: inRoot(surface.positions), triangles };
    yield* meshAttributes(carriers ? withoutLoosePoints(mesh) : mesh, SURFACE_GREY);
    if (header.motion && stage.frameCount > 0) yield* motionSamples(stage);
    yield "}\n";
  }
  if (scenery?.triangles.length) {
    yield 'def Mesh "Scenery"\n{\n';
    yield* meshAttributes({ positions: inRoot(scenery.positions), triangles: scenery.triangles }, SCENERY_GREY);
    yield "}\n";
  }
  if (obstacles?.length) yield* obstaclePrims(stage);
  if (carriers && objects?.length) yield* objectPrims(stage, carriers);
}

function* motionSamples({ header, file, frameCount, offset }: UsdStage): UsdText {
  const { shapeAt, hasMoved } = openMotion(header, file), extents: Uint8Array[] = [];
  const frames = Array.from({ length: frameCount }, (_, frame) => frame)
    .filter((frame) => frame === 0 || hasMoved(frame) || (frame + 1 < frameCount && hasMoved(frame + 1)));
  yield* timeSamples("point3f[] points", frames, (sample) => {
    const shape = shapeAt(frames[sample]).map((value, i) => value + offset[i % 3]);
    extents.push(extentOf(shape));
    return usdArray(shape, 3);
  });
  yield* timeSamples("float3[] extent", frames, (sample) => extents[sample]);
}

/** One key is a plain value. */
const keyed = (attribute: string, { frames }: Keys, valueAt: (key: number) => string): UsdText =>
  frames.length > 1 ? timeSamples(attribute, frames, valueAt) : [`${attribute} = ${valueAt(0)}\n`];

const translation = (places: Keys, offset: Vec3): UsdText =>
  keyed("double3 xformOp:translate", places, (key) => usdTuple(offset.map((at, i) => at + places.values[3 * key + i])));

function* obstaclePrims({ header, frameCount, offset }: UsdStage): UsdText {
  const open = primOpener();
  yield 'def Scope "Obstacles"\n{\n';
  for (const obstacle of header.obstacles!) {
    const { places, sizes } = keysOf(obstacle, header, frameCount), [x, y, z] = obstacle.halfSize;
    yield open("Mesh", obstacle.name).opening;
    yield* meshAttributes(meshOfGeometry(FORMS[formOf(obstacle)]().scale(x, y, z)), colourOfObstacle(obstacle));
    yield* keyed("token visibility", sizes, (key) => sizes.values[3 * key] > 0 ? '"inherited"' : '"invisible"');
    yield* translation(places, offset);
    yield 'uniform token[] xformOpOrder = ["xformOp:translate"]\n}\n';
  }
  yield "}\n";
}

function* objectPrims({ header, frameCount, offset }: UsdStage, carriers: Carriers): UsdText {
  const open = primOpener();
  yield 'def Scope "Objects"\n{\n';
  for (const [index, object] of header.objects!.entries()) {
    if (object.mesh.triangles.length === 0) continue;
    const { places, turns } = courseOf(header, carriers, index, frameCount);
    yield open("Mesh", object.name).opening;
    yield* meshAttributes(object.mesh, colourOfObject(object));
    yield* translation(places, offset);
    yield* keyed("quatf xformOp:orient", turns, (key) => usdTuple([3, 0, 1, 2].map((i) => turns.values[4 * key + i])));
    yield 'uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:orient"]\n}\n';
  }
  yield "}\n";
}
