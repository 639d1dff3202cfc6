// Takes a draft through a run: shows it as it is computed, and then opens its recording.
import type { Problem } from "../../src/errors.ts";
import { applyEvent } from "../../src/recording/events.ts";
import type { Viewer } from "../../viewer/context.ts";
import { type Ask, asOpened, type OpenedRecording } from "../../viewer/data/client.ts";
import type { Open } from "../../viewer/open.ts";
import { startEngine } from "../engine/client.ts";
import type { RunNews } from "../engine/jobs.ts";
import type { PlaygroundStore } from "../state.ts";
import { LEAD_SECONDS } from "./clock.ts";

/** After Stop, a run has this long to come back from its steps. Then its worker is ended, and it has no summary. */
const PATIENCE_MS = 3000;

const MOST_LOG_LINES = 200;

/** It stops when the phase is set to "stopping", or when another recording is opened. */
export async function runDraft(page: PlaygroundStore, { store }: Viewer, open: Open): Promise<void> {
  const life = new AbortController(), { signal } = life, engine = startEngine(signal), { draft } = page.get();
  const name = draft.name.replace(/^.*\/|\.\w+$/g, ""), pieces: Blob[] = [];
  const ended = new Promise<undefined>((resolve) => signal.addEventListener("abort", () => resolve(undefined)));
  let recording: OpenedRecording | undefined, patience: ReturnType<typeof setTimeout> | undefined;
  let wake = (): void => {};

  page.set({
    phase: "starting",
    isFromLink: false,
    problems: [],
    orders: [],
    log: [],
    steps: undefined,
    stepsPerSecond: undefined,
  });
  page.watch(["phase"], ({ phase }) => {
    if (phase === "stopping") patience = setTimeout(() => life.abort(), recording ? PATIENCE_MS : 0);
  }, signal);
  page.watch(["phase", "orders"], () => wake(), signal);
  store.watch(["time", "rate"], () => wake(), signal);
  ended.then(() => wake());

  /** Returns whether the run can go on. */
  function take(answer?: { news: RunNews; problems: Problem[] }): boolean {
    if (!answer) return false;
    const { news: { bytes, chunks, events, log, steps, stepsPerSecond, ended }, problems } = answer;
    pieces.push(bytes);
    page.set({ steps, stepsPerSecond });
    if (log.length > 0) page.set({ log: page.get().log.concat(log).slice(-MOST_LOG_LINES) });
    if (problems.length > 0) page.set({ problems });
    if (!recording) return false;
    for (const event of events) applyEvent(recording.header, event);
    for (const chunk of chunks) {
      recording.chunks.push(chunk);
      store.set({ framesComputed: recording.frameCount += chunk.frameCount });
    }
    return problems.length === 0 && !ended;
  }

  async function stepAlong({ header, frameSeconds }: OpenedRecording): Promise<void> {
    while (!signal.aborted && page.get().phase === "running") {
      const { time, rate } = store.get(), { orders, steps = 0 } = page.get();
      const until = time + rate * LEAD_SECONDS + frameSeconds;
      if (steps * header.step >= until && orders.length === 0) {
        await new Promise<void>((resolve) => wake = resolve);
        continue;
      }
      if (orders.length > 0) page.set({ orders: [] });
      const answer = await Promise.race([engine.ask("advance", until, orders), ended]);
      if (answer?.value?.length) store.set({ notices: answer.value.map((text) => ({ kind: "warning", text })) });
      if (!take(answer)) {
        if (answer?.problems.length !== 0) return;
        break;
      }
    }
    clearTimeout(patience);
    take(await Promise.race([engine.ask("finish"), ended]));
  }

  try {
    const started = await Promise.race([engine.ask("start", draft), ended]), opened = started?.value;
    if (!opened) return void take(started);
    await open({
      name,
      open(closing) {
        closing.addEventListener("abort", () => life.abort());
        // Its duration is that of the whole run, and its frames are those so far.
        recording = { ...asOpened(opened, { ...engine, ask: engine.ask as Ask }, closing), frameCount: 0, chunks: [] };
        page.set({ live: recording, recorded: undefined });
        take(started);
        return recording;
      },
    });
    if (store.get().recording !== recording) return;
    store.set({ playing: true });
    if (page.get().phase === "starting") page.set({ phase: "running" });
    await stepAlong(recording!);
  } catch (error) {
    page.set({ problems: [{ message: (error as Error).message }] });
  } finally {
    clearTimeout(patience);
    if (recording && store.get().recording === recording && store.get().opening === undefined) {
      const recorded = new File(pieces, `${name}.crowd`);
      await open(recorded, { keepView: true });
      page.set({ recorded });
    }
    life.abort();
    page.set({ phase: "idle", live: undefined });
  }
}
