// Makes the changes that a run meets in its header. The run and the reader of its recording both do that.
import { withRoom } from "../math/arrays.ts";
import { amountAt, type Track } from "../motion/keyframes.ts";
import { poseAt } from "../motion/objects.ts";
import { centreAt } from "../motion/obstacles.ts";
import type { History } from "./format/history.ts";
import type { RecordingHeader, RunEvent } from "./types.ts";

/** Bounds on what one event adds to a track. Past them, only the replay of what came before it is less exact. */
const MOST_EASED_KEYS = 100, MOST_UNROLLED_KEYS = 20_000;

export function applyEvent(header: RecordingHeader, event: RunEvent): void {
  const frameSeconds = header.step * header.stepsPerFrame;
  switch (event.kind) {
    case "agents":
      return addAgents(header, event);
    case "goal":
      header.goalPoints = appended(header.goalPoints, event.at);
      return;
    case "switch":
    case "zone": {
      const { switches } = event.kind === "zone" ? header.zones![event.zone] : header.obstacles![event.obstacle];
      const { time, on } = event;
      switches.splice(switches.findLastIndex((other) => other.time <= time) + 1, 0, { time, on });
      return;
    }
    case "move": {
      const obstacle = header.obstacles![event.obstacle], { time, until, at } = event;
      const keyAt = (time: number) => ({ time, at: centreAt(obstacle, time) });
      return redirect(obstacle, keyAt, time, { time: until, at }, frameSeconds);
    }
    case "carry": {
      const object = header.objects![event.object], { time, until, at } = event;
      const keyAt = (time: number) => {
        const { centre, turn } = poseAt(object, time);
        return { time, at: centre, turn: turn * 180 / Math.PI };
      };
      return redirect(object, keyAt, time, { ...keyAt(time), time: until, at }, frameSeconds);
    }
    case "order":
      (header.orders ??= []).push({ step: event.step, call: event.call, values: event.values });
      return;
    case "link":
      (header.links ??= []).push({ time: event.time, ends: event.ends });
      return;
    case "unlink":
      if (header.links?.[event.link]) header.links[event.link].until = event.time;
      return;
    case "deform": {
      const deformer = header.motion!.deformers[event.deformer], { time, until, amount } = event;
      const keyAt = (time: number) => ({ time, amount: amountAt(deformer, time) });
      return redirect(deformer, keyAt, time, { time: until, amount }, frameSeconds);
    }
  }
}

export function applyHistory(header: RecordingHeader, { agents, changes }: History): void {
  if (agents.group.length > 0) addAgents(header, agents);
  for (const change of changes) applyEvent(header, change);
}

function addAgents(header: RecordingHeader, more: Record<keyof History["agents"], ArrayLike<number>>): void {
  const { group, radius, speed, view } = header.agents;
  header.agents = {
    ...header.agents,
    group: appended(group, more.group),
    radius: appended(radius, more.radius),
    speed: appended(speed, more.speed),
    view: appended(view, more.view),
  };
}

/** Sends a track from where it is at `time` to `then`. Its past stays as it was, since the viewer plays that again. */
function redirect<Key extends { time: number }>(
  track: Omit<Track, "keyframes"> & { keyframes: Key[] },
  keyAt: (time: number) => Key,
  time: number,
  then: Key,
  frameSeconds: number,
): void {
  const { keyframes } = track;
  if (track.loop) unroll(keyframes, time);
  track.loop = false;
  const kept = keyframes.findLastIndex((key) => key.time <= time) + 1, past = [keyAt(time)];
  // A shorter stretch would be eased differently, so the one that is cut gets a key for each recorded frame.
  if (track.ease === "smooth" && kept > 0 && kept < keyframes.length) {
    const first = Math.floor(keyframes[kept - 1].time / frameSeconds) + 1;
    const count = Math.ceil(time / frameSeconds) - first, stride = Math.ceil(count / MOST_EASED_KEYS);
    const frames = Array.from({ length: count > 0 ? Math.ceil(count / stride) : 0 }, (_, i) => first + i * stride);
    past.unshift(...frames.map((frame) => frame * frameSeconds).filter((at) => at < time).map(keyAt));
  }
  keyframes.length = kept;
  keyframes.push(...past, then);
}

/** Writes out the rounds of a loop, up to the one that holds `time`. */
function unroll(keyframes: { time: number }[], time: number): void {
  const period = keyframes.at(-1)?.time ?? 0;
  if (!(period > 0)) return;
  const round = [...keyframes[0].time > 0 ? [{ ...keyframes[0], time: 0 }] : [], ...keyframes];
  const last = Math.floor(time / period), count = Math.min(last, Math.ceil(MOST_UNROLLED_KEYS / round.length));
  for (let back = count - 1; back >= 0; back--) {
    for (const key of round) keyframes.push({ ...key, time: (last - back) * period + key.time });
  }
}

/** Uses the room that an earlier call left behind the array, so that a long stream takes linear time. */
function appended<Values extends Uint32Array | Float32Array | Float64Array>(
  array: Values,
  more: ArrayLike<number>,
): Values {
  const whole = grown.get(array) as Values ?? array, roomy = withRoom(whole, array.length + more.length);
  roomy.set(more, array.length);
  const result = roomy.subarray(0, array.length + more.length) as Values;
  grown.delete(array);
  grown.set(result, roomy);
  return result;
}

const grown = new WeakMap<object, object>();
