// The zones as the kernels read them: a record for each face, for each set of zones that some group heeds.
import { layout } from "../gpu/layout.ts";
import { Table } from "../gpu/table.ts";
import { faceCount } from "../mesh/surface.ts";
import type { Graph } from "../routing/graph.ts";
import { groundOf, type LaidZone } from "../routing/ground.ts";
import type { Group } from "../scenario/types.ts";

/** See `FaceGround`. */
const GroundRecord = layout("Ground", { up: "f16", down: "f16", carryX: "f16", carryY: "f16", ascent: "snorm2" });

/** Whether a zone changes how agents move, and not only their routes. */
export const movesAgents = ({ speed, carry }: LaidZone): boolean => speed.up !== 1 || speed.down !== 1 || !!carry;

export class Grounds {
  readonly table: Table;
  /** By class: the numbers of its zones. */
  #classes: number[][] = [];
  #classOf = new Map<Group["routing"], number>();

  constructor(
    device: GPUDevice,
    readonly graph: Graph,
    readonly zones: LaidZone[],
    groups: Group[],
    zonesOn: boolean[],
  ) {
    for (const { routing } of groups) {
      const own = (routing.zones ?? []).filter((zone) => movesAgents(zones[zone]));
      const known = this.#classes.findIndex((other) => other.join() === own.join());
      this.#classOf.set(routing, known >= 0 ? known : this.#classes.push(own) - 1);
    }
    this.table = new Table(device, GroundRecord, this.#classes.length * faceCount(graph));
    this.switchTo(zonesOn);
  }

  classOf({ routing }: Group): number {
    return this.#classOf.get(routing)!;
  }

  /** Not while commands wait to be submitted. */
  switchTo(zonesOn: boolean[]): void {
    const words = new Uint32Array(faceCount(this.graph) * GroundRecord.stride);
    this.#classes.forEach((own, index) => {
      const { faces } = groundOf(this.graph, own.filter((zone) => zonesOn[zone]).map((zone) => this.zones[zone]));
      faces.forEach(({ up = 1, down = 1, ascent, carry = [0, 0] } = {} as never, face) => {
        GroundRecord.write(words, face, { up, down, ascent, carryX: carry[0], carryY: carry[1] });
      });
      this.table.upload(words, index * faces.length);
    });
  }
}

/** Bounds on what zones can do at any one place: the factor on a walking speed, and the m/s that they add. */
export function fastestIn(zones: LaidZone[]): { factor: number; carry: number } {
  const factors = new Map<number, number>(), carries = new Map<number, number>(), most = { factor: 1, carry: 0 };
  for (const { faces, speed, carry } of zones) {
    faces.forEach((face, i) => {
      factors.set(face, (factors.get(face) ?? 1) * Math.max(1, speed.up, speed.down));
      carries.set(face, (carries.get(face) ?? 0) + (carry ? Math.hypot(carry[2 * i], carry[2 * i + 1]) : 0));
      most.factor = Math.max(most.factor, factors.get(face)!);
      most.carry = Math.max(most.carry, carries.get(face)!);
    });
  }
  return most;
}
