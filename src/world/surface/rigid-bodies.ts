// Which faces of the surface belong to which object, and where each object is at a time.
import { poseAt, type RigidPose, STILL } from "../../motion/objects.ts";
import { type Body, piecesAt } from "../../platforms/bodies.ts";
import type { RecordedObject } from "../../recording/types.ts";
import type { Solid } from "../../scenario/types.ts";
import type { LoadedObject } from "./objects.ts";

/** The mesh and the objects, once their faces are in one surface. */
export class RigidBodies {
  /** The mesh comes first. */
  readonly bodies: Body[];
  /** A script may change their keyframes as the run goes. */
  readonly objects: RecordedObject[];
  /** By face: the number of its object, or -1. */
  readonly objectOf: Int32Array;

  /** `faceCounts` has those of the mesh, and then of each object. */
  constructor(loaded: LoadedObject[], ceilings: Solid[], faceCounts: number[], readonly up: number) {
    let end = faceCounts[0];
    this.objects = loaded.map(({ name, color, mesh, keyframes, ease, loop }, index) => {
      const faceCount = faceCounts[index + 1], firstFace = end;
      end += faceCount;
      return { name, ...color && { color }, mesh, keyframes, ease, loop, faceCount, firstFace };
    });
    this.bodies = [
      { object: -1, canMove: false, pieces: ceilings, firstFace: 0, faceCount: faceCounts[0], rest: STILL },
      ...loaded.map(({ canMove, pieces }, object) => {
        const { firstFace, faceCount } = this.objects[object];
        return { object, canMove, pieces, firstFace, faceCount, rest: poseAt(loaded[object], 0) };
      }),
    ];
    this.objectOf = new Int32Array(end);
    for (const { object, firstFace, faceCount } of this.bodies) {
      this.objectOf.fill(object, firstFace, firstFace + faceCount);
    }
  }

  poseOf({ object }: Body, time: number): RigidPose {
    return object < 0 ? STILL : poseAt(this.objects[object], time);
  }

  solidsAt(time: number, bodies = this.bodies): Solid[] {
    return bodies.flatMap((body) => piecesAt(body, this.poseOf(body, time), this.up));
  }
}
