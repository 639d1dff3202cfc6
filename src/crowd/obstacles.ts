// Objects, and obstacles that can change, as the step meets them.
import obstaclesSource from "../../kernels/obstacles.wgsl?raw" with { type: "text" };
import plane from "../../kernels/common/plane.wgsl?raw" with { type: "text" };
import world from "../../kernels/common/world.wgsl?raw" with { type: "text" };
import type { Commands } from "../gpu/commands.ts";
import { createKernel } from "../gpu/kernel.ts";
import { type Fields, type Layout, layout, type Values, Word } from "../gpu/layout.ts";
import { Store } from "../gpu/store.ts";
import type { SurfaceTables } from "../gpu/surface.ts";
import { Table } from "../gpu/table.ts";
import type { Constants } from "../gpu/template.ts";
import { subtract, type Vec3 } from "../math/vector.ts";
import { roundAxes, SOLE } from "../regions/solids.ts";
import type { Abilities, Solid } from "../scenario/types.ts";
import { type CrowdState, MAX_STEPS_PER_SUBMISSION } from "./state.ts";

/** By sorted index: two constraints, as in kernels/step/solve.wgsl. */
const ObstacleConstraints = layout("ObstacleConstraints", {
  first: "snorm2",
  second: "snorm2",
  firstBound: "f16",
  secondBound: "f16",
});
export const OBSTACLE_CONSTRAINTS = 2;
/** Half its sides, and a bit for each axis across which it is round. `object` counts from 1. */
const SolidForm = layout("SolidForm", {
  x: "f32",
  y: "f32",
  z: "f32",
  roundAxes: 3,
  axis: 2,
  isCeiling: 1,
  object: 16,
});
/** Its centre in metres from the origin. There is a ring of these, with room for the steps of one submission. */
const SolidPose = layout("SolidPose", { x: "f32", y: "f32", z: "f32", turn: 24, isOn: 1 });
const SOLID_STEPS = MAX_STEPS_PER_SUBMISSION + 2;
/** By face. */
const FaceSide = layout("FaceSide", { isInverted: 1, object: 16 });
/** An agent's size, standing and crouching. A 0 stands for that of a ball of its own radius. */
const AgentClass = layout("AgentClass", { height: "f32", crouchHeight: "f32", crouchRadius: "f32" });

export interface DynamicObstacles {
  /** Always the same ones, in the same order. */
  solidsAt(time: number): (Solid & { isOn: boolean })[];
  origin: Vec3;
  /** By face: 1 if agents stand on the side that its winding turns away from; and its object, or -1. */
  inverted: Uint8Array;
  objectOf: Int32Array;
  agentClasses: Abilities[];
}

export interface ObstaclePass {
  obstacleConstraints: Store;
  /** Before each step. */
  run(commands: Commands, step: number, sortedCount: number): void;
}

function packed<F extends Fields, Item>(
  kind: Layout<F>,
  items: ArrayLike<Item>,
  values: (item: Item, index: number) => Partial<Values<F>>,
): Uint32Array {
  const words = new Uint32Array(items.length * kind.stride);
  for (let index = 0; index < items.length; index++) kind.write(words, index, values(items[index], index));
  return words;
}

export function createObstaclePass(
  device: GPUDevice,
  { solidsAt, origin, inverted, objectOf, agentClasses }: DynamicObstacles,
  { vertices, corners }: SurfaceTables,
  { location, motion, traits, agentCounts, clock }: CrowdState,
  constants: Constants,
): ObstaclePass {
  const solids = solidsAt(0), count = solids.length;
  const forms = packed(SolidForm, solids, (solid) => {
    const { halfSize: [x, y, z], axis, isCeiling = false, object = -1 } = solid;
    return {
      x,
      y,
      z,
      axis,
      isCeiling: +isCeiling,
      object: object + 1,
      roundAxes: roundAxes(solid).reduce((bits, axis) => bits | 1 << axis, 0),
    };
  });
  const solidPoses = new Store(device, SolidPose, SOLID_STEPS * count);
  const obstacleConstraints = new Store(device, ObstacleConstraints, location.length);
  const faceSides = packed(FaceSide, inverted, (isInverted, face) => ({ isInverted, object: objectOf[face] + 1 }));
  const sizes = packed(
    AgentClass,
    agentClasses,
    ({ height, crouch }) => ({ height, crouchHeight: crouch?.height, crouchRadius: crouch?.radius }),
  );
  const solidOfObject = new Uint32Array(2 + solids.reduce((most, { object = -1 }) => Math.max(most, object), -1));
  solids.forEach(({ object = -1 }, index) => solidOfObject[object + 1] = index);
  const kernel = createKernel(device, {
    name: "obstacles",
    sources: [plane, world, obstaclesSource],
    constants: {
      ...constants,
      SOLIDS: count,
      SOLID_STEPS,
      SOLE,
      RIDES: solidOfObject.length > 1,
      CROUCHES: agentClasses.some(({ crouch }) => crouch),
    },
    reads: {
      solidPoses,
      solidForms: Table.from(device, SolidForm, forms),
      vertices,
      corners,
      location,
      motion,
      traits,
      faceSides: Table.from(device, FaceSide, faceSides),
      agentClasses: Table.from(device, AgentClass, sizes),
      agentCounts,
      clock,
      solidOfObject: Table.from(device, Word, solidOfObject),
    },
    writes: { obstacleConstraints },
  });
  return {
    obstacleConstraints,
    run(commands, step, sortedCount) {
      for (const ahead of [step, step + 1]) {
        const poses = packed(SolidPose, solidsAt(ahead * Number(constants.STEP)), ({ centre, turn = 0, isOn }) => {
          const [x, y, z] = subtract(centre, origin), turns = turn / (2 * Math.PI);
          return { x, y, z, isOn: +isOn, turn: Math.round((turns - Math.floor(turns)) * 2 ** 24) };
        });
        solidPoses.upload(poses, ahead % SOLID_STEPS * count);
      }
      commands.run(kernel, sortedCount);
    },
  };
}
