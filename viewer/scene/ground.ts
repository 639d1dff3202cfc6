// The surface as the scene holds it: in metres from the header's origin, so that 32-bit floats are exact enough.
import { Box3, BufferAttribute, BufferGeometry, DoubleSide, type Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { largest } from "../../src/math/arrays.ts";
import type { Vec3 } from "../../src/math/vector.ts";
import { everMoves } from "../../src/recording/carriers.ts";
import { buildOf, standingHeight } from "../../src/recording/looks.ts";
import type { OpenedRecording } from "../data/client.ts";
import type { PosedPoint } from "../data/poses.ts";
import { cornersNear, cornersSwept } from "../geometry/outlines.ts";
import { HEAD } from "../layers/agent-shapes.ts";
import { createCarrierMover, createMover, movableCopy } from "./mover.ts";

export interface Hit {
  point: Vector3;
  face: number;
  distance: number;
}

export interface Ground {
  /** Without an index: the corners of face `f` are vertices `3f` to `3f + 2`. */
  geometry: BufferGeometry;
  /** The same at rest. For a still surface it is `geometry` itself. */
  rest: BufferGeometry;
  /** Points that mark out the room that the surface, the objects and the obstacles near them take up over the run. */
  outline: BufferAttribute;
  /** The box around the surface and the objects. */
  bounds: Box3;
  up: Vector3;
  /** How far the tallest agent reaches from the surface. */
  headroom: number;
  /** Carries a point from the scenario's coordinates into the scene's. */
  toScene(point: Vec3): Vector3;
  toScenario(point: Vector3): Vec3;
  /** The height above which all is cut away, or Infinity. */
  cut: number;
  /** Passes through what is cut away. */
  firstHit(ray: Ray): Hit | undefined;
  /** On a terrain, where agents stand upright: moves `point` up or down to the ground as it is shown to `eye`. */
  settle?(point: Vector3, eye?: Vector3): Vector3;
  /** On the surface at rest. */
  nearest(point: Vector3): Hit | undefined;
  /** Moves `geometry` to between the poses of two frames. */
  pose(from: number, to: number, blend: number): void;
  /** Where a spot is in the present pose. */
  pointAt(spot: PosedPoint): Vector3;
}

function joined(points: Float32Array, more: number[]): Float32Array {
  if (more.length === 0) return points;
  const all = new Float32Array(points.length + more.length);
  all.set(points);
  all.set(more, points.length);
  return all;
}

export function createGround(recording: OpenedRecording): Ground {
  const {
    header: { surface, origin, up, agents, groups, obstacles = [], objects = [] },
    shading,
    poses,
    carriers,
    sweep,
  } = recording;
  const corners = new Float32Array(3 * surface.triangles.length);
  surface.triangles.forEach((vertex, corner) => {
    for (let axis = 0; axis < 3; axis++) {
      corners[3 * corner + axis] = surface.positions[3 * vertex + axis] - origin[axis];
    }
  });
  const rest = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(corners, 3))
    .setAttribute("normal", new BufferAttribute(shading.cornerNormals, 3));
  rest.computeBoundingBox();
  rest.computeBoundingSphere();
  const isCarried = carriers && objects.some((object) => everMoves(object) && object.faceCount > 0);
  const geometry = poses || isCarried ? movableCopy(rest) : rest;
  const move = isCarried
    ? createCarrierMover(geometry, recording, carriers)
    : poses && createMover(geometry, recording, poses);
  const toScene = ([x, y, z]: Vec3): Vector3 => new Vector3(x - origin[0], y - origin[1], z - origin[2]);
  const swept = carriers ? cornersSwept(objects, carriers, recording.duration) : [];
  const bounds = new Box3().setFromArray(swept).union(sweep ? new Box3().setFromArray(sweep) : rest.boundingBox!);
  const outline = new BufferAttribute(
    joined(sweep ?? corners, [...swept, ...cornersNear(obstacles, bounds, toScene)]),
    3,
  );

  // Built when first needed, and indirect so that faces keep their numbers.
  let builtAtRest: MeshBVH | undefined, built: MeshBVH | undefined, hasMoved = false;
  const restTree = () => builtAtRest ??= new MeshBVH(rest, { indirect: true });
  function tree(): MeshBVH {
    if (!move) return restTree();
    if (hasMoved) built?.refit();
    hasMoved = false;
    return built ??= new MeshBVH(geometry, { indirect: true });
  }
  const toHit = (found: { point: Vector3; faceIndex?: number | null; distance: number } | null) =>
    found ? { point: found.point, face: found.faceIndex!, distance: found.distance } : undefined;
  function firstHit(ray: Ray): Hit | undefined {
    const under = ground.cut - ray.origin.dot(ground.up), climb = ray.direction.dot(ground.up);
    if (under < 0 && climb >= 0) return undefined;
    const near = under < 0 ? under / climb : 0, far = under >= 0 && climb > 0 ? under / climb : Infinity;
    return toHit(tree().raycastFirst(ray, DoubleSide, near, far));
  }
  const ground: Ground = {
    geometry,
    rest,
    outline,
    bounds,
    up: up === "y" ? new Vector3(0, 1, 0) : new Vector3(0, 0, 1),
    headroom: groups.reduce(
      (most, group, index) => {
        const build = buildOf(group, recording.looks.characters), first = agents.group.indexOf(index);
        const height = build && first >= 0 ? standingHeight(build, recording.header, first) : 0;
        return Math.max(most, group.abilities?.height ?? height);
      },
      (HEAD.height + HEAD.radius) * Math.max(largest(agents.radius), 0),
    ),
    toScene,
    toScenario: ({ x, y, z }) => [x + origin[0], y + origin[1], z + origin[2]],
    cut: Infinity,
    firstHit,
    nearest: (point) => toHit(restTree().closestPointToPoint(point)),
    pose(from, to, blend) {
      if (move?.(from, to, blend)) hasMoved = true;
    },
    pointAt([face, u, v]) {
      const corner = (k: number) => new Vector3().fromBufferAttribute(geometry.getAttribute("position"), 3 * face + k);
      return corner(0).multiplyScalar(1 - u - v).addScaledVector(corner(1), u).addScaledVector(corner(2), v);
    },
  };
  return ground;
}
