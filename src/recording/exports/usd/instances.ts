// The arrays of one group's PointInstancer in one frame.
import { Matrix4, Quaternion, Vector3 } from "three";
import { axisNumber, boundsOf, type Vec3 } from "../../../math/vector.ts";
import { heightOf } from "../../carriers.ts";
import { BUILT_IN_BUILDS, type Proportions, standingHeight } from "../../looks.ts";
import { AgentState, QUANTUM, type RecordingHeader } from "../../types.ts";
import { FIGURE_HEIGHT } from "../figure.ts";
import type { FrameMovements } from "../movements.ts";

/** Multiples of this lie evenly over a cycle, so that no two agents set out in step. */
const GOLDEN_SHARE = (Math.sqrt(5) - 1) / 2;

/** An array that `isSteady` seldom changes, and has samples only where it does. */
export const INSTANCE_ARRAYS = {
  ids: { type: "int64[]", width: 1, isSteady: true },
  protoIndices: { type: "int[]", width: 1, isSteady: true },
  scales: { type: "float3[]", width: 3, isSteady: true },
  positions: { type: "point3f[]", width: 3, isSteady: false },
  velocities: { type: "vector3f[]", width: 3, isSteady: false },
  orientations: { type: "quath[]", width: 4, isSteady: false },
  "primvars:phase": { type: "float[]", width: 1, isSteady: false },
  extent: { type: "float3[]", width: 3, isSteady: false },
};

export type InstanceArray = keyof typeof INSTANCE_ARRAYS;

/** `members` are the indices of the group's agents. `offset` is added to their places. */
export function instancesOf(
  header: RecordingHeader,
  { id, state, x, y, z, velocity, normal, heading, walked }: FrameMovements,
  members: number[],
  build: Proportions | undefined,
  offset: Vec3,
): Record<InstanceArray, Float64Array> {
  const [ids, protoIndices, phases, scales, positions, velocities, orientations] = [1, 1, 1, 3, 3, 3, 4]
    .map((width) => new Float64Array(width * members.length));
  const up = axisNumber(header.up), turn = new Quaternion(), axes = new Matrix4();
  const [above, ahead, left] = Array.from({ length: 3 }, () => new Vector3());
  let largest = 0;
  members.forEach((i, instance) => {
    const agent = ids[instance] = id[i], at = 3 * instance;
    const size = build ? standingHeight(build, header, agent) : FIGURE_HEIGHT * header.agents.radius[agent];
    const height = (!build || state[i] === AgentState.crouching ? heightOf(header, agent, state[i]) : size) ?? size;
    largest = Math.max(largest, size, height);
    for (let axis = 0; axis < 3; axis++) {
      scales[at + axis] = axis === up ? height : size;
      velocities[at + axis] = velocity[3 * i + axis];
    }
    positions[at] = offset[0] + QUANTUM * x[i];
    positions[at + 1] = offset[1] + QUANTUM * y[i];
    positions[at + 2] = offset[2] + QUANTUM * z[i];
    phases[instance] = agent * GOLDEN_SHARE % 1 + walked[i] / ((build ?? BUILT_IN_BUILDS.person).stride * size || 1);

    // In a level, agents stand upright on stairs and ramps.
    if (header.scenery) above.set(0, 0, 0).setComponent(up, 1);
    else above.fromArray(normal, 3 * i);
    left.crossVectors(above, ahead.fromArray(heading, 3 * i)).normalize();
    ahead.crossVectors(left, above);
    if (up === 1) axes.makeBasis(left, above, ahead);
    else axes.makeBasis(left, ahead.negate(), above);
    turn.setFromRotationMatrix(axes).normalize();
    orientations[4 * instance] = turn.w;
    orientations[4 * instance + 1] = turn.x;
    orientations[4 * instance + 2] = turn.y;
    orientations[4 * instance + 3] = turn.z;
  });
  const corners = members.length > 0 ? boundsOf(positions).flat() : [...offset, ...offset];
  const extent = Float64Array.from(corners, (part, i) => part + (i < 3 ? -largest : largest));
  return { ids, protoIndices, scales, positions, velocities, orientations, "primvars:phase": phases, extent };
}
