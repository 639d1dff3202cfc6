// Headings on a deforming surface are found at rest, where only walking moves an agent, and then turned with its face.
import { cross, dot, length, pointAt, subtract, type Vec3 } from "../../src/math/vector.ts";
import { AgentState, type Frame, QUANTUM } from "../../src/recording/types.ts";
import type { HeadedFrame } from "./headings.ts";
import type { Poses } from "./poses.ts";

/** The same frame, with each agent at its spot of the surface at rest. */
export function bringToRest(poses: Poses, frame: Frame): Frame {
  const lanes = [frame.x.slice(), frame.y.slice(), frame.z.slice()];
  for (let agentIndex = 0; agentIndex < frame.id.length; agentIndex++) {
    if (frame.state[agentIndex] === AgentState.absent) continue;
    const point = poses.pointOf(poses.spotOf(frame, agentIndex), poses.rest);
    for (let axis = 0; axis < 3; axis++) lanes[axis][agentIndex] = Math.round(point[axis] / QUANTUM);
  }
  return { ...frame, x: lanes[0], y: lanes[1], z: lanes[2] };
}

/** Gives `frame` the headings that were found for it at rest. */
export function turnHeadings(poses: Poses, triangles: Uint32Array, frame: Frame, atRest: Int8Array): HeadedFrame {
  const heading = new Int8Array(atRest.length), moved = poses.at(frame.index);
  const side = (positions: Float64Array, face: number, corner: number): Vec3 =>
    subtract(pointAt(positions, triangles[3 * face + corner]), pointAt(positions, triangles[3 * face]));
  for (let agentIndex = 0; agentIndex < frame.id.length; agentIndex++) {
    if (frame.state[agentIndex] === AgentState.absent) continue;
    const face = frame.face[agentIndex],
      way: Vec3 = [atRest[3 * agentIndex], atRest[3 * agentIndex + 1], atRest[3 * agentIndex + 2]];
    const b = side(poses.rest, face, 1), c = side(poses.rest, face, 2), normal = cross(b, c);
    // The heading's shares of the two sides, but for a common factor.
    const u = dot(cross(way, c), normal), v = dot(cross(b, way), normal);
    const movedB = side(moved, face, 1), movedC = side(moved, face, 2);
    const turned = movedB.map((part, axis) => u * part + v * movedC[axis]) as Vec3, size = length(turned) || 1;
    for (let axis = 0; axis < 3; axis++) heading[3 * agentIndex + axis] = 127 * turned[axis] / size;
  }
  return { ...frame, heading };
}
