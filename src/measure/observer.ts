// Follows the crowd at a rate of its own, for a scenario's `measure`.
import { worldPosition } from "../mesh/surface.ts";
import { feetOf } from "../recording/positions.ts";
import type { Summary } from "../recording/summary.ts";
import { AgentState, type Frame, type RecordingHeader } from "../recording/types.ts";
import { bodyOf, footholdOf } from "../world/poses.ts";
import type { World } from "../world/world.ts";
import { createLineMeter } from "./crossings.ts";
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
export function createObserver(world: World, header: RecordingHeader): Observer | undefined {
  const { gauges, ground: { graph } } = world;
  if (gauges.length === 0) return undefined;
  const every = Math.max(1, Math.round(INTERVAL / header.step)), interval = every * header.step;
  const meters = gauges.map((gauge) =>
    "line" in gauge ? createLineMeter(world, gauge.line, interval) : createAreaMeter(world, gauge.area, interval)
  );
  const tracks: (Trajectory | undefined)[] = [];
  let lastTime = -Infinity;

  function fixOf(frame: Frame, slot: number): Fix {
    const { time } = frame, face = frame.face[slot], feet = feetOf(frame, header, slot);
    const body = frame.state[slot] === AgentState.airborne ? undefined : bodyOf(world, face);
    const point = footholdOf(world, feet, face, time);
    return { time, feet, body, point, rest: worldPosition(graph, point) };
  }

  /** Returns whether anybody is on their way. */
  function follow(frame: Frame): boolean {
    const { time, state, id } = frame, { radius, speed } = header.agents;
    let isActive = false;
    for (let slot = 0; slot < Math.max(state.length, tracks.length); slot++) {
      const isThere = slot < state.length && state[slot] !== AgentState.absent;
      let track = tracks[slot];
      if (track && (!isThere || track.id !== id[slot])) {
        for (const meter of meters) meter.lose?.(track);
        track = undefined;
      }
      if (isThere) {
        const now = fixOf(frame, slot);
        if (track) track.before = track.now;
        else track = { id: id[slot], radius: radius[id[slot]], speed: speed[id[slot]], now };
        track.now = now;
        for (const meter of meters) meter.see(track);
        isActive ||= state[slot] !== AgentState.arrived && state[slot] !== AgentState.unreachable;
      }
      tracks[slot] = track;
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
      return Object.fromEntries(gauges.map(({ name }, index) => [name, meters[index].result()]));
    },
  };
}
