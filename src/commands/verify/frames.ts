// Whether a run that is made again has the frames, and the start, of a recording.
import { AgentState, type Frame, type RecordingHeader } from "../../recording/types.ts";

const LANES = ["id", "x", "y", "z", "face", "goal"] as const;

const agree = (a: ArrayLike<number>, b: ArrayLike<number>, count = Math.max(a.length, b.length)): boolean => {
  for (let i = 0; i < count; i++) if (a[i] !== b[i]) return false;
  return true;
};

export function isSameFrame(a: Frame, b: Frame): boolean {
  return agree(a.state, b.state) &&
    LANES.every((lane) =>
      a.state.every((state, agentIndex) => state === AgentState.absent || a[lane][agentIndex] === b[lane][agentIndex])
    );
}

/** A recording's header has the agents that were added during the run as well, after those of the start. */
export function isSameSetting(recorded: RecordingHeader, rerun: RecordingHeader): boolean {
  const count = rerun.agents.group.length;
  return recorded.step === rerun.step && recorded.stepsPerFrame === rerun.stepsPerFrame &&
    agree(recorded.origin, rerun.origin) &&
    agree(recorded.surface.triangles, rerun.surface.triangles) &&
    agree(recorded.surface.positions, rerun.surface.positions) &&
    (["group", "radius", "speed", "view"] as const).every((key) =>
      agree(recorded.agents[key], rerun.agents[key], count)
    );
}
