// The agents who are in the air. The kernels have only those on a surface, so the host fills these into each frame.
import { boundsOf } from "../../math/vector.ts";
import { FaceTree } from "../../mesh/face-tree.ts";
import { Flight, type Scene } from "../../platforms/flight.ts";
import type { Jump } from "../../platforms/jumps.ts";
import type { Booking } from "../../platforms/occupancy.ts";
import { AgentState, type RecordingHeader } from "../../recording/types.ts";
import type { NavMesh } from "../../world/surface/navmesh.ts";
import { lift, type Lifted, showAirborne } from "../shared/lifted.ts";
import type { Capture, Halt, Landing } from "../system.ts";

interface Aloft extends Lifted {
  flight: Flight;
  booking: Booking;
}

export class Air {
  readonly scene: Scene;
  readonly counts = { jumps: 0, falls: 0, lost: 0 };
  /** Of the lost, those who never arrived. An index that is empty counts as an arrival. */
  #missing = 0;
  #aloft = new Map<number, Aloft>();

  constructor(navMesh: NavMesh, readonly header: RecordingHeader) {
    const { graph, source: mesh, rigid } = navMesh, { bodies, up } = rigid;
    const trees = bodies.map(({ firstFace, faceCount }) =>
      new FaceTree({ ...graph, triangles: graph.triangles.subarray(3 * firstFace, 3 * (firstFace + faceCount)) })
    );
    const lowest = boundsOf(graph.positions)[0][up], poseOf = rigid.poseOf.bind(rigid);
    const floor = (time: number): number =>
      Math.min(lowest, ...bodies.slice(1).map((body) => poseOf(body, time).centre[up]));
    this.scene = { up, graph, bodies, trees, mesh, tree: new FaceTree(mesh), floor, poseOf };
  }

  get bookings(): Booking[] {
    return [...this.#aloft.values()].map(({ booking }) => booking);
  }

  has(index: number): boolean {
    return this.#aloft.has(index);
  }

  takeOff(halt: Halt, index: number, jump: Jump & Booking): void {
    this.#aloft.set(index, {
      ...lift(halt, index),
      flight: new Flight(this.scene, jump, halt.frame.time),
      booking: jump,
    });
    this.counts.jumps++;
  }

  /** Puts back those who have landed since the last halt. */
  touchDown(halt: Halt): void {
    const landed: Landing[] = [];
    for (const [index, { flight, booking, route, hasArrived }] of this.#aloft) {
      if (!flight.landed) continue;
      this.counts.falls += +(flight.landed.body !== booking.platform.watch.body);
      landed.push({ index, point: flight.landed.point, route, hasArrived });
      this.#aloft.delete(index);
    }
    halt.land(landed);
  }

  amend(capture: Capture): void {
    const { frame } = capture, { origin, step } = this.header;
    for (const [index, aloft] of this.#aloft) {
      const { flight, hasArrived } = aloft;
      flight.advanceTo(frame.time, step);
      if (flight.isLost) {
        this.#aloft.delete(index);
        this.counts.falls++;
        this.counts.lost++;
        this.#missing += +!hasArrived;
        continue;
      }
      showAirborne(capture, index, aloft, flight.feet, origin);
      if (flight.landed) [frame.state[index], frame.face[index]] = [AgentState.walking, flight.landed.point.face];
    }
    frame.stats.arrived -= this.#missing;
  }
}
