// The agents who are in the air. The kernels have only those on a surface, so the host fills these into each frame.
import { Arrival } from "../../crowd/layouts.ts";
import type { Newcomer } from "../../crowd/settings.ts";
import { boundsOf } from "../../math/vector.ts";
import { FaceTree } from "../../mesh/face-tree.ts";
import { Flight, type Scene } from "../../platforms/flight.ts";
import type { Jump } from "../../platforms/jumps.ts";
import type { Booking } from "../../platforms/occupancy.ts";
import { AgentState, QUANTUM } from "../../recording/types.ts";
import { newcomerIn } from "../../simulation/agents.ts";
import type { Capture } from "../../simulation/frames.ts";
import type { Director, Halt } from "../system.ts";

interface Aloft {
  flight: Flight;
  booking: Booking;
  face: number;
  goal: number;
  route: number;
  hasArrived: boolean;
}

export class Air {
  readonly scene: Scene;
  readonly counts = { jumps: 0, falls: 0, lost: 0 };
  /** Of the lost, those who never arrived. A seat that is empty counts as an arrival. */
  #missing = 0;
  #aloft = new Map<number, Aloft>();

  constructor(readonly director: Director) {
    const { graph, source: mesh, rigging } = director.world.ground, { bodies, up } = rigging;
    const trees = bodies.map(({ firstFace, faceCount }) =>
      new FaceTree({ ...graph, triangles: graph.triangles.subarray(3 * firstFace, 3 * (firstFace + faceCount)) })
    );
    const lowest = boundsOf(graph.positions)[0][up], poseOf = rigging.poseOf.bind(rigging);
    const floor = (time: number): number =>
      Math.min(lowest, ...bodies.slice(1).map((body) => poseOf(body, time).centre[up]));
    this.scene = { up, graph, bodies, trees, mesh, tree: new FaceTree(mesh), floor, poseOf };
  }

  get bookings(): Booking[] {
    return [...this.#aloft.values()].map(({ booking }) => booking);
  }

  has(seat: number): boolean {
    return this.#aloft.has(seat);
  }

  takeOff(halt: Halt, seat: number, jump: Jump & Booking): void {
    const { face, goal, time } = halt.frame, hasArrived = Arrival.read(halt.arrivals, seat).happened === 1;
    const route = halt.travelOf(seat).route || halt.routeOf(seat), flight = new Flight(this.scene, jump, time);
    this.#aloft.set(seat, { flight, booking: jump, face: face[seat], goal: goal[seat], route, hasArrived });
    halt.order(seat, { isLifted: 1 });
    this.counts.jumps++;
  }

  /** Seats those who have landed since the last halt. */
  touchDown(halt: Halt): void {
    const landed: Newcomer[] = [];
    for (const [seat, { flight, booking, route, hasArrived }] of this.#aloft) {
      if (!flight.landed) continue;
      this.counts.falls += +(flight.landed.body !== booking.platform.watch.body);
      landed.push({ ...newcomerIn(this.director, seat, flight.landed.point, route), hasArrived });
      halt.order(seat, { isLifted: 0 });
      this.#aloft.delete(seat);
    }
    if (landed.length > 0) this.director.crowd.admit(landed.length, (i) => landed[i]);
  }

  amend(capture: Capture): void {
    const { frame } = capture, { stats, state } = frame, { origin, step } = this.director.header;
    for (const [seat, { flight, face, goal, hasArrived }] of this.#aloft) {
      flight.advanceTo(frame.time, step);
      if (flight.isLost) {
        this.#aloft.delete(seat);
        this.counts.falls++;
        this.counts.lost++;
        this.#missing += +!hasArrived;
        continue;
      }
      // In the frame of its take-off the kernels still have it.
      if (state[seat] === AgentState.absent) stats.arrived -= +!hasArrived;
      stats.walking += +(state[seat] !== AgentState.walking);
      capture.unreachable -= +(state[seat] === AgentState.unreachable);
      [frame.x[seat], frame.y[seat], frame.z[seat]] = flight.feet.map((at, axis) =>
        Math.round((at - origin[axis]) / QUANTUM)
      );
      state[seat] = flight.landed ? AgentState.walking : AgentState.airborne;
      [frame.face[seat], frame.goal[seat]] = [flight.landed?.point.face ?? face, goal];
    }
    stats.arrived -= this.#missing;
  }
}
