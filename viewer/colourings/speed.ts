import { largest } from "../../src/math/arrays.ts";
import type { Frame } from "../../src/recording/types.ts";
import type { OpenedRecording } from "../data/client.ts";
import { staysIn } from "../data/headings.ts";
import { strideBetween } from "../data/poses.ts";
import { FREE_TO_JAMMED, NEUTRAL, roundScale, type ScaledColouring, shadesOf } from "./scale.ts";

const STOPS = FREE_TO_JAMMED.toReversed(), SHADES = shadesOf(STOPS, 64);

const topSpeed = ({ header }: OpenedRecording): number => roundScale(largest(header.agents.speed));

/** The frame before the latest that was painted, for agents who have no next place to be measured by. */
const framesBefore = new WeakMap<OpenedRecording, Frame>();

export const bySpeed: ScaledColouring = {
  name: "speed",
  scale: (recording) => ({ caption: "Speed", stops: STOPS, top: topSpeed(recording), unit: "m/s" }),
  legend: () => [{ colour: NEUTRAL, label: "Not known" }],
  painter(recording, { from, to }) {
    const shadesPerMetre = (SHADES.length - 1) / recording.frameSeconds / topSpeed(recording);
    const before = framesBefore.get(recording);
    if (to !== from) framesBefore.set(recording, from);
    return (agentIndex) => {
      const other = to !== from && staysIn(from, to, agentIndex) ? to : before;
      if (!other || Math.abs(other.index - from.index) !== 1 || !staysIn(from, other, agentIndex)) return NEUTRAL;
      const stride = strideBetween(recording, from, other, agentIndex);
      return SHADES[Math.min(Math.round(shadesPerMetre * stride), SHADES.length - 1)];
    };
  },
};
