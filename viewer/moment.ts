// Keeps the time, the camera and the selected agent in the address, as `#t=7.5&camera=X,Y,Z,X,Y,Z&agent=12`.
import type { Vec3 } from "../src/math/vector.ts";
import type { Context } from "./context.ts";
import { seekTo } from "./playback.ts";

/** Browsers refuse a page that rewrites its address many times a second. */
const WRITE_EVERY_MS = 500;

/** No scenario is this large, and the squares of much larger numbers overflow. */
const LARGEST_NUMBER = 1e12;

const brief = (value: number): string => String(Number(value.toFixed(3)));

function setFragment(fragment: string): void {
  const url = new URL(location.href);
  url.hash = fragment;
  if (url.href !== location.href) history.replaceState(null, "", url);
}

/** For when another recording is opened, to which the address does not apply. */
export const forgetMoment = (): void => setFragment("");

export function writeMoment({ store, stage }: Context): void {
  const { time, selected } = store.get(), view = stage.view(), parts = [];
  if (time > 0) parts.push(`t=${brief(time)}`);
  if (view) parts.push(`camera=${[...view.eye, ...view.target].map(brief)}`);
  if (selected !== undefined) parts.push(`agent=${selected}`);
  setFragment(parts.join("&"));
}

/** Goes to the moment in the address, and pauses there. What makes no sense is passed over. */
function readMoment(context: Context, address: string): void {
  const { store, stage, recording } = context, fragment = new URLSearchParams(new URL(address).hash.slice(1));
  function numbers(name: string, count: number): number[] {
    const values = fragment.get(name)?.split(",").map(parseFloat) ?? [];
    return values.length === count && values.every((value) => Math.abs(value) < LARGEST_NUMBER) ? values : [];
  }
  const [time] = numbers("t", 1), [agent] = numbers("agent", 1), camera = numbers("camera", 6);
  const eye = camera.slice(0, 3) as Vec3, target = camera.slice(3) as Vec3;
  if (String(eye) !== String(target)) stage.setView({ eye, target });
  if (agent in recording.header.agents.group) store.set({ selected: agent });
  if (time === undefined) return;
  store.set({ playing: false });
  seekTo(context, time);
}

export function keepMoment(context: Context): void {
  const { store, stage, signal } = context;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function writeSoon(): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      writeMoment(context);
    }, WRITE_EVERY_MS);
  }
  readMoment(context, location.href);
  addEventListener("hashchange", ({ newURL }) => readMoment(context, newURL), { signal });
  store.watch(["time", "selected"], writeSoon, signal);
  stage.beforeDraw(writeSoon, signal);
  signal.addEventListener("abort", () => {
    clearTimeout(timer);
    forgetMoment();
  });
}
