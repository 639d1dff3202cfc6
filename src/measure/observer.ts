// Follows the crowd at a rate of its own, for a scenario's `measure`.
import { worldPosition } from "../mesh/surface.ts";
import { feetOf } from "../recording/positions.ts";
import type { Summary } from "../recording/summary.ts";
import { AgentState, type Frame, type RecordingHeader } from "../recording/types.ts";
import { bodyOf, surfacePointOf } from "../world/poses.ts";
import type { World } from "../world/world.ts";
import { createLineMeter } from "./crossings.ts";
import type { Measurement } from "./measurements.ts";
import type { Fix, Trajectory } from "./meter.ts";
import { createAreaMeter } from "./occupancy.ts";

/** Seconds between looks. It is the default of `record.every`, so most runs need no captures beyond their frames. */
const INTERVAL = 0.1;

export interface Observer {
  /** In steps. */
  every: number;
  observe(frame: Frame): void;
  /** Takes the run's last frame. */
  finish(frame: Frame): Summary["measure"];
}

/** Undefined if there is nothing to measure. */
export function createObserver(
  world: World,
  measurements: Measurement[],
  header: RecordingHeader,
): Observer | undefined {
  const { navMesh: { graph } } = world;
  if (measurements.length === 0) return undefined;
  const every = Math.max(1, Math.round(INTERVAL / header.step)), interval = every * header.step;
  const meters = measurements.map((measurement) =>
    "line" in measurement
      ? createLineMeter(world, measurement.line, interval)
      : createAreaMeter(world, measurement.area, interval)
  );
  const tracks: (Trajectory | undefined)[] = [];
  let lastTime = -Infinity;

  function fixOf(frame: Frame, agentIndex: number): Fix {
    const { time } = frame, face = frame.face[agentIndex], feet = feetOf(frame, header, agentIndex);
    const body = frame.state[agentIndex] === AgentState.airborne ? undefined : bodyOf(world.navMesh, face);
    const point = surfacePointOf(world, feet, face, time);
    return { time, feet, body, point, rest: worldPosition(graph, point) };
  }

  /** Returns whether anybody is on their way. */
  function follow(frame: Frame): boolean {
    const { time, state, id } = frame, { radius, speed } = header.agents;
    let isActive = false;
    for (let agentIndex = 0; agentIndex < Math.max(state.length, tracks.length); agentIndex++) {
      const isThere = agentIndex < state.length && state[agentIndex] !== AgentState.absent;
      let track = tracks[agentIndex];
      if (track && (!isThere || track.id !== id[agentIndex])) {
        for (const meter of meters) meter.lose?.(track);
        track = undefined;
      }
      if (isThere) {
        const now = fixOf(frame, agentIndex);
        if (track) track.before = track.now;
        else track = { id: id[agentIndex], radius: radius[id[agentIndex]], speed: speed[id[agentIndex]], now };
        track.now = now;
        for (const meter of meters) meter.see(track);
        isActive ||= state[agentIndex] !== AgentState.arrived && state[agentIndex] !== AgentState.unreachable;
      }
      tracks[agentIndex] = track;
    }
    lastTime = time;
    return isActive;
  }

  return {
    every,
    observe(frame) {
      const isActive = follow(frame) || frame.time === 0;
      for (const meter of meters) meter.tick(frame.time, isActive);
    },
    finish(frame) {
      if (frame.time > lastTime) {
        follow(frame);
        for (const meter of meters) meter.tick(frame.time, false);
      }
      return Object.fromEntries(measurements.map(({ name }, index) => [name, meters[index].result()]));
    },
  };
}
