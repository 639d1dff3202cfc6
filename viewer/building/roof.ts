// Finds the cut that opens a level whose ceiling or roof hides the crowd.
import { DoubleSide, Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { faceArea } from "../../src/mesh/mesh.ts";
import { faceCount } from "../../src/mesh/surface.ts";
import { AgentState, type Frame, QUANTUM } from "../../src/recording/types.ts";
import type { Context } from "../context.ts";
import { sceneryGeometry } from "../layers/scenery.ts";

const SAMPLES = 150;

/** Where agents stand, or points all over the surface while the crowd is still to come. */
function sampleFeet({ ground, recording: { header } }: Context, { state, x, y, z }: Frame): Vector3[] {
  const present = [...state.keys()].filter((index) => state[index] !== AgentState.absent);
  if (present.length > 0 && present.length >= Math.min(header.agents.group.length, 10)) {
    return present.filter((_, i) => i % Math.ceil(present.length / SAMPLES) === 0)
      .map((index) => new Vector3(x[index], y[index], z[index]).multiplyScalar(QUANTUM));
  }
  const areas = Array.from({ length: faceCount(header.surface) }, (_, face) => faceArea(header.surface, face));
  const share = areas.reduce((a, b) => a + b) / SAMPLES, feet: Vector3[] = [];
  let covered = 0;
  areas.forEach((area, face) => {
    covered += area;
    while ((feet.length + 0.5) * share < covered) feet.push(ground.pointAt([face, 1 / 3, 1 / 3]));
  });
  return feet;
}

/** Gives Infinity unless most of the crowd is hidden, and a cut under one of its ceilings shows clearly more. */
export function cutUnderRoof(context: Context, frame: Frame): number {
  const { ground, stage, recording: { header: { scenery, origin } } } = context, { up } = ground;
  if (!scenery?.triangles.length) return Infinity;
  const tree = new MeshBVH(sceneryGeometry(scenery, origin), { indirect: true }), size = ground.headroom || 1.8;
  function heightOfHit(from: Vector3, direction: Vector3, reach = Infinity): number {
    const ray = new Ray(from, direction);
    const distance = Math.min(
      ...[tree.raycastFirst(ray, DoubleSide), ground.firstHit(ray)].map((hit) => hit?.distance ?? Infinity),
    );
    return distance < reach ? ray.at(distance, new Vector3()).dot(up) : Infinity;
  }
  const samples = sampleFeet(context, frame).map((feet) => {
    const head = feet.clone().addScaledVector(up, 0.8 * size), toEye = stage.camera.position.clone().sub(head);
    const hiddenAt = heightOfHit(head, toEye.clone().normalize(), toEye.length());
    return { floor: feet.dot(up), hiddenAt, ceiling: heightOfHit(head, up) };
  });
  const seenWith = (cut: number) => samples.filter(({ floor, hiddenAt }) => floor <= cut && cut <= hiddenAt).length;
  const seen = seenWith(Infinity);
  if (seen >= samples.length / 2) return Infinity;
  const cuts = samples.map(({ ceiling }) => ceiling - 0.05 * size).filter(Number.isFinite).sort((a, b) => b - a);
  const most = Math.max(0, ...cuts.map(seenWith));
  return most > 1.5 * seen ? cuts.find((cut) => seenWith(cut) >= 0.9 * most)! : Infinity;
}
