// Headings among objects: an agent faces the way of its own walk or jump, and turns with what it stands on.
import { subtract } from "../../src/math/vector.ts";
import { type Carriers, NO_OBJECT } from "../../src/recording/carriers.ts";
import { AgentState, type Frame, QUANTUM } from "../../src/recording/types.ts";
import { type HeadedFrame, SHORTEST_STRIDE, staysIn } from "./headings.ts";

/** As `addHeadings`, which has given `frames` those that hold on the scenario's own mesh. Changes them in place. */
export function carryHeadings(
  carriers: Carriers,
  frames: HeadedFrame[],
  before?: Pick<HeadedFrame, "id" | "heading">,
): void {
  const across = (carriers.up + 1) % 3, along = (carriers.up + 2) % 3;
  const carrierIn = (frame: Frame, agentIndex: number): number =>
    carriers.of(frame.state[agentIndex], frame.face[agentIndex]);
  // By index, in radians about up. Whole numbers would not follow a slow turn.
  const angles = Array.from(
    before?.id ?? [],
    (_, agentIndex) => Math.atan2(before!.heading[3 * agentIndex + along], before!.heading[3 * agentIndex + across]),
  );
  frames.forEach((frame, index) => {
    const time = carriers.timeOf(frame), lastTime = carriers.timeOf({ index: Math.max(frame.index - 1, 0) });
    for (let agentIndex = 0; agentIndex < frame.id.length; agentIndex++) {
      if (frame.state[agentIndex] === AgentState.absent) continue;
      const object = carrierIn(frame, agentIndex), { heading } = frame;
      const farthest = (way: number): Frame =>
        [frames[index + 2 * way], frames[index + way]].find((other) =>
          other && staysIn(frame, other, agentIndex) && carrierIn(other, agentIndex) === object
        ) ?? frame;
      const way = subtract(
        carriers.feetAt(farthest(1), agentIndex, time),
        carriers.feetAt(farthest(-1), agentIndex, time),
      );
      const isKnown = before?.id[agentIndex] === frame.id[agentIndex];
      if (Math.hypot(way[across], way[along]) >= SHORTEST_STRIDE * QUANTUM) {
        angles[agentIndex] = Math.atan2(way[along], way[across]);
        if (object === NO_OBJECT && frame.state[agentIndex] !== AgentState.airborne) {
          // The scenario's own mesh may have walls to walk on, so the way keeps its rise.
          heading.set(way.map((part) => 127 * part / Math.hypot(...way)), 3 * agentIndex);
          continue;
        }
      } else {
        const { turn } = carriers.poseAt(object, time);
        angles[agentIndex] = isKnown ? (angles[agentIndex] ?? 0) + turn - carriers.poseAt(object, lastTime).turn : turn;
        if (carriers.ofFace[frame.face[agentIndex]] === NO_OBJECT && frame.state[agentIndex] !== AgentState.airborne) {
          angles[agentIndex] = Math.atan2(heading[3 * agentIndex + along], heading[3 * agentIndex + across]);
          continue;
        }
      }
      heading[3 * agentIndex + carriers.up] = 0;
      heading[3 * agentIndex + across] = Math.round(127 * Math.cos(angles[agentIndex]));
      heading[3 * agentIndex + along] = Math.round(127 * Math.sin(angles[agentIndex]));
    }
    before = frame;
  });
}
