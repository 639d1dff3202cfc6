// What the animator relies on in a header's `motion`. Another program may have written it.
import type { Channel, Rig, RigPart } from "../../src/mesh/rig.ts";
import type { Deformer, Spine } from "../../src/motion/types.ts";
import type { RecordingHeader } from "../../src/recording/types.ts";

/** Vertices that are moved for one pose. Many more would hold up the page for seconds at every frame. */
const MOST_MOVES = 2 ** 25;
/** Each counts as at least this many moves, however little it holds. */
const LEAST_MOVES = 64;

type Test = (value: number) => boolean;

const below = (count: number): Test => (value) => Number.isInteger(value) && value >= 0 && value < count;
const isAxis = below(3);
const isList = (value: unknown, length?: number, test: Test = Number.isFinite): boolean =>
  (Array.isArray(value) || ArrayBuffer.isView(value)) && (value as number[]).every(test) &&
  (value as number[]).length === (length ?? (value as number[]).length);
const isSpine = ({ axis, centre, low, high }: Spine): boolean =>
  isAxis(axis) && isList(centre, 3) && isList([low, high]);

function isPart({ node, positions, targets, skin }: RigPart, nodeCount: number): boolean {
  return below(nodeCount)(node) && isList(positions) && positions.length % 3 === 0 &&
    targets.every((target) => isList(target, positions.length)) &&
    (!skin || isList(skin.nodes, undefined, below(nodeCount)) && isList(skin.inverseBinds) &&
        isList(skin.joints, undefined, below(skin.nodes.length)) && isList(skin.weights, skin.joints.length));
}

function isRig({ nodes, parts }: Rig, channels: Channel[]): boolean {
  return nodes.every(({ parent }, node) => parent === -1 || below(node)(parent)) &&
    parts.every((part) => isPart(part, nodes.length)) &&
    channels.every(({ node, times, values }) => below(nodes.length)(node) && isList(times) && isList(values));
}

function hasEffect(deformer: Deformer, vertexCount: number): boolean {
  switch (deformer.type) {
    case "bump":
      return !deformer.direction || isList(deformer.direction, 3);
    case "wave":
      return deformer.wavelength > 0 && isList([deformer.speed]) && isList(deformer.centre ?? deformer.direction, 3);
    case "twist":
    case "stretch":
      return isSpine(deformer);
    case "bend":
      return isSpine(deformer) && isAxis(deformer.towards);
    case "morph":
      return isList(deformer.offsets, 3 * vertexCount);
    case "animation":
      return isRig(deformer.rig, deformer.channels) && isList(deformer.factors, 3) &&
        isList(deformer.sources, 3 * vertexCount) && isList(deformer.shares, 3 * vertexCount);
    default:
      return false;
  }
}

function isDeformer(deformer: Deformer, vertexCount: number): boolean {
  const { keyframes, vertices, weights } = deformer;
  return keyframes.length > 0 &&
    keyframes.every(({ time, amount }, i) => isList([time, amount]) && (i === 0 || time >= keyframes[i - 1].time)) &&
    isList(vertices ?? [], undefined, below(vertexCount)) &&
    (!weights || isList(weights, vertices?.length ?? vertexCount)) && hasEffect(deformer, vertexCount);
}

const sizeOf = (list: ArrayLike<number>): number => Number(list.length) || 0;

function movesOf(deformer: Deformer, vertexCount: number): number {
  const sizes = [Math.max(vertexCount, deformer.vertices?.length ?? 0)];
  if (deformer.type === "animation") {
    for (const { positions, targets, skin } of deformer.rig.parts) {
      sizes.push(positions.length / 3 * (1 + targets.length), ...Object.values(skin ?? {}).map(sizeOf));
    }
    for (const { times, values } of deformer.channels) sizes.push(sizeOf(times), sizeOf(values));
    sizes.push(LEAST_MOVES * deformer.rig.nodes.length);
  }
  return sizes.reduce((sum, size) => sum + Math.max(size, LEAST_MOVES), 0);
}

/** It throws where a whole part is missing. */
export function motionFault({ motion, surface }: RecordingHeader): string | undefined {
  if (motion === undefined) return undefined;
  const { deformers, inverted, chartMovers } = motion;
  const vertexCount = surface.positions.length / 3, faceCount = surface.triangles.length / 3;
  if (!isList(inverted, faceCount) || !isList(chartMovers, faceCount)) return "its motion does not fit its surface";
  const moves = deformers.reduce((sum, deformer) => sum + movesOf(deformer, vertexCount), 0);
  if (!(moves <= MOST_MOVES)) return "its motion has too much to move";
  const faulty = deformers.findIndex((deformer) => !isDeformer(deformer, vertexCount));
  if (faulty >= 0) return `deformer ${faulty + 1} of its motion is malformed, or of an unknown type`;
}
