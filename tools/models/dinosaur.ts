// A long-necked dinosaur with a skeleton, and a clip in which it walks on the spot. It is 30 m long, and faces x.
import { Document, type Node, type Primitive } from "@gltf-transform/core";
import { Color, Euler, IcosahedronGeometry, Line3, MathUtils, Matrix4, Quaternion, Vector3 } from "three";
import { surfaceNet } from "../../src/mesh/shapes/surface-nets.ts";
import { accessorOf, Painted } from "./painted.ts";

interface Bone {
  parent: number;
  line: Line3;
  radii: [from: number, to: number];
  /** Its turn about x, y and z at a phase of the walk, in radians. */
  turnAt(phase: number): number[];
}

/** Metres: the side of a cell of the grid, and the width over which two bones' flesh merges. */
const CELL = 0.36, BLEND = 0.55;
const GRID = 94, CLIP_SECONDS = 8, KEYS = 24;

function skeleton(): Bone[] {
  const bones: Bone[] = [];
  /** From rows of x, y, z and radius. */
  function addChain(parent: number, rows: number[][], turnAt: (link: number, phase: number) => number[]): void {
    rows.slice(1).forEach((row, link) => {
      const line = new Line3(new Vector3(...rows[link]), new Vector3(...row));
      parent = bones.push({ parent, line, radii: [rows[link][3], row[3]], turnAt: (phase) => turnAt(link, phase) }) - 1;
    });
  }
  addChain(-1, [[-2.2, 6, 0, 2.7], [2, 6.2, 0, 2.9]], (_, phase) => [0.025 * Math.sin(phase), 0, 0]);
  const neck = [[3.2, 6.9, 0, 2], [5.8, 8.6, 0, 1.4], [7.4, 11, 0, 1.05], [8.3, 13.4, 0, 0.9], [9.3, 15, 0, 0.95], [
    10.1,
    15.3,
    0,
    1.2,
  ], [11.8, 14.8, 0, 0.85]];
  addChain(
    0,
    neck,
    (
      link,
      phase,
    ) => [0.03 * Math.sin(phase - 0.5 * link), 0.07 * Math.sin(phase - 0.5 * link), 0.035 * Math.sin(2 * phase - link)],
  );
  const tail = [[-3.6, 6, 0, 2], [-6.8, 5.2, 0, 1.35], [-9.6, 4.9, 0, 0.95], [-12, 5.6, 0, 0.68], [-13.8, 7, 0, 0.5], [
    -14.6,
    8.8,
    0,
    0.38,
  ]];
  addChain(0, tail, (link, phase) => [0, 0.14 * Math.sin(phase - 0.7 * link), 0.03 * Math.sin(2 * phase - link)]);
  for (const [x, side, lag] of [[-2.6, 1, 0], [2.5, 1, 0.25], [-2.6, -1, 0.5], [2.5, -1, 0.75]]) {
    const leg = [[x, 5.2, 1.6 * side, 1.45], [x + 0.25, 2.9, 1.9 * side, 1], [x, 0.9, 1.9 * side, 0.98]];
    addChain(0, leg, (link, phase) => {
      const own = phase - 2 * Math.PI * lag;
      return [0, 0, link === 0 ? 0.26 * Math.sin(own) : -0.45 * Math.max(0, Math.cos(own)) ** 2];
    });
  }
  return bones;
}

function gapTo({ line, radii }: Bone, point: Vector3): number {
  const share = line.closestPointToPointParameter(point, true);
  return line.at(share, new Vector3()).distanceTo(point) - MathUtils.lerp(...radii, share);
}

function colourAt(point: Vector3, normal: Vector3): Color {
  const { x, y } = point;
  const stripes = MathUtils.smoothstep(
    Math.sin(2.1 * (x + 0.75 * Math.max(0, y - 8) * Math.sign(x))) + 1.6 * normal.y - 0.7,
    0.2,
    0.9,
  );
  return new Color(0x8fdcc6).lerp(new Color(0x45b0b0), stripes)
    .lerp(new Color(0xf6ecc8), MathUtils.smoothstep(-normal.y + 0.4 * normal.x * +(x > 3), 0.3, 0.7));
}

export function createDinosaur(): Document {
  const bones = skeleton(), body = new Painted(), corner = new Vector3(-GRID * CELL / 2, -2, -GRID * CELL / 2);
  const toPoint = (...cell: number[]): Vector3 => new Vector3(...cell).multiplyScalar(CELL).add(corner);
  const depthAt = (point: Vector3): number =>
    Math.abs(point.z) > 5
      ? 1
      : -BLEND / 2 * Math.log(bones.reduce((sum, bone) => sum + Math.exp(-2 * gapTo(bone, point) / BLEND), 0)) + 0.1;
  const { positions, triangles } = surfaceNet((x, y, z) => depthAt(toPoint(x, y, z)), GRID);
  for (let at = 0; at < positions.length; at += 3) {
    const point = toPoint(...positions.subarray(at, at + 3));
    const slope = [0, 1, 2].map((axis) =>
      depthAt(point.clone().add(new Vector3().setComponent(axis, 0.01))) - depthAt(point)
    );
    body.addVertex(point, colourAt(point, new Vector3(...slope).normalize()));
  }
  for (const vertex of triangles) body.triangles.push(vertex);
  const eyes = new Painted();
  for (const side of [-1, 1]) {
    for (const [x, y, z, radius, colour] of [[10.5, 15.8, 0.85, 0.5, 0xffffff], [10.68, 15.84, 1.1, 0.28, 0x10181c]]) {
      eyes.add(new IcosahedronGeometry(radius, 2), new Matrix4().setPosition(x, y, side * z), () => new Color(colour));
    }
  }

  const document = new Document(), { skin, root } = addSkeleton(document, bones);
  const scene = document.createScene("Dinosaur").addChild(root);
  for (const [name, part] of Object.entries({ Skin: body, Eyes: eyes })) {
    const mesh = document.createMesh(name).addPrimitive(skinned(document, part, bones));
    scene.addChild(document.createNode(name).setMesh(mesh).setSkin(skin));
  }
  document.getRoot().setDefaultScene(scene);
  return document;
}

/** Each vertex follows the four bones that are nearest to it. */
function skinned(document: Document, part: Painted, bones: Bone[]): Primitive {
  const influences = part.points.flatMap((point) => {
    const nearest = bones.map((bone, joint) => ({ joint, pull: Math.exp(-1.5 * gapTo(bone, point) / BLEND) })).sort((
      a,
      b,
    ) => b.pull - a.pull).slice(0, 4);
    const total = nearest.reduce((sum, { pull }) => sum + pull, 0);
    return nearest.map(({ joint, pull }) => ({ joint, weight: pull / total }));
  });
  return part.toPrimitive(document)
    .setAttribute("JOINTS_0", accessorOf(document, "VEC4", Uint8Array.from(influences, ({ joint }) => joint)))
    .setAttribute("WEIGHTS_0", accessorOf(document, "VEC4", Float32Array.from(influences, ({ weight }) => weight)));
}

function addSkeleton(document: Document, bones: Bone[]) {
  const skin = document.createSkin(), clip = document.createAnimation("Walk"), nodes: Node[] = [];
  const shares = Array.from({ length: KEYS + 1 }, (_, key) => key / KEYS);
  const times = accessorOf(document, "SCALAR", Float32Array.from(shares, (share) => share * CLIP_SECONDS));
  for (const { parent, line: { start }, turnAt } of bones) {
    const node = document.createNode().setTranslation(
      start.clone().sub(bones[parent]?.line.start ?? new Vector3()).toArray(),
    );
    const turns = shares.flatMap((share) =>
      new Quaternion().setFromEuler(new Euler(...turnAt(2 * Math.PI * share) as [number, number, number])).toArray()
    );
    const sampler = document.createAnimationSampler().setInput(times).setOutput(
      accessorOf(document, "VEC4", Float32Array.from(turns)),
    );
    clip.addSampler(sampler).addChannel(
      document.createAnimationChannel().setTargetNode(node).setTargetPath("rotation").setSampler(sampler),
    );
    nodes[parent]?.addChild(node);
    nodes.push(node);
    skin.addJoint(node);
  }
  const binds = bones.flatMap(({ line }) => new Matrix4().setPosition(line.start).invert().elements);
  return { skin: skin.setInverseBindMatrices(accessorOf(document, "MAT4", Float32Array.from(binds))), root: nodes[0] };
}
