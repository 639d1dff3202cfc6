// An agent in the air. Unlike the planner, this meets the bodies where they truly are.
import { pierce } from "../math/polygons.ts";
import { lifted, mix, type Vec3 } from "../math/vector.ts";
import type { FaceTree } from "../mesh/face-tree.ts";
import { areaNormal, type Mesh } from "../mesh/mesh.ts";
import { cornersOf, pointIn, type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { placed, type RigidPose, unplaced } from "../motion/objects.ts";
import type { Graph } from "../routing/graph.ts";
import { type Body, GRAVITY, inFlight } from "./bodies.ts";
import { type Jump, touches } from "./jumps.ts";

/** Metres below everything at which an agent is lost. */
const ABYSS = 5;
/** Metres. The feet are taken to be this much higher when they leave, so that they do not land where they stood. */
const LIFT_OFF = 0.005;
/** Metres. Feet that are this far into a solid have run into its side. */
const SUNK = 0.25;
/** The cosine of 60°. A face of the mesh that is steeper stops a flight. */
const WALL_COSINE = 0.5;

export interface Scene {
  up: number;
  graph: Graph;
  bodies: Body[];
  /** By body: a tree over its faces, which it numbers from its first. */
  trees: FaceTree[];
  /** The scenario's mesh, walls and all. */
  mesh: Mesh;
  tree: FaceTree;
  /** The least height that any body comes to. */
  floor(time: number): number;
  poseOf(body: Body, time: number): RigidPose;
}

export class Flight {
  /** Once it is down. */
  landed?: { body: Body; point: SurfacePoint };
  isLost = false;
  #feet: Vec3;
  #velocity: Vec3;

  constructor(readonly scene: Scene, { from, velocity }: Jump, public time: number) {
    [this.#feet, this.#velocity] = [lifted(from, LIFT_OFF, scene.up), velocity];
  }

  get feet(): Vec3 {
    if (!this.landed) return this.#feet;
    const { graph, up, poseOf } = this.scene, { body, point } = this.landed;
    return placed(poseOf(body, this.time), unplaced(body.rest, worldPosition(graph, point), up), up);
  }

  /** In steps of `step` seconds. */
  advanceTo(time: number, step: number): void {
    while (this.time < time - step / 2 && !this.landed && !this.isLost) this.#advance(step);
    this.time = time;
  }

  #advance(seconds: number): void {
    const { scene } = this, { up, graph } = scene, from = this.#feet, time = this.time;
    let to = inFlight(from, this.#velocity, seconds, up), soonest = Infinity, isStopped = false;
    scene.bodies.forEach((body, index) => {
      const [start, end] = [from, to].map((point, i) => unplaced(scene.poseOf(body, time + i * seconds), point, up));
      isStopped ||= body.object >= 0 &&
        body.pieces.some((piece) =>
          touches(piece, lifted(end, SUNK, up), SUNK, 0, up) && !touches(piece, lifted(start, SUNK, up), SUNK, 0, up)
        );
      const [a, b] = [start, end].map((point) => placed(body.rest, point, up));
      for (const face of body.faceCount > 0 ? scene.trees[index].around([a, b], 0) : []) {
        const own = body.firstFace + face, share = pierce(a, b, cornersOf(graph, own)), normal = areaNormal(graph, own);
        const sinks =
          normal[up] * (normal[0] * (b[0] - a[0]) + normal[1] * (b[1] - a[1]) + normal[2] * (b[2] - a[2])) < 0;
        if (share === undefined || share >= soonest || !sinks) continue;
        [soonest, this.landed] = [share, { body, point: pointIn(graph, own, mix(a, b, share)) }];
      }
    });
    isStopped ||= scene.tree.around([from, to], 0).some((face) => {
      const normal = areaNormal(scene.mesh, face);
      return Math.abs(normal[up]) < WALL_COSINE * Math.hypot(...normal) &&
        pierce(from, to, cornersOf(scene.mesh, face)) !== undefined;
    });
    if (isStopped) {
      this.#velocity = lifted([0, 0, 0], this.#velocity[up], up);
      to = lifted(from, to[up] - from[up], up);
    }
    [this.#feet, this.time] = [to, time + seconds];
    this.#velocity = lifted(this.#velocity, -GRAVITY * seconds, up);
    this.isLost = !this.landed && to[up] < scene.floor(this.time) - ABYSS;
  }
}
