// Runs a recording's scenario again, from the recording alone, and judges whether the two agree.
import product from "../../../package.json" with { type: "json" };
import { InputError } from "../../errors.ts";
import { host } from "../../host/host.ts";
import { createDigest } from "../../recording/digest.ts";
import { previewOf } from "../../recording/preview.ts";
import type { Recording } from "../../recording/reader.ts";
import type { Summary } from "../../recording/summary.ts";
import type { Frame, FrameStats, RecordingHeader } from "../../recording/types.ts";
import { carriedReader } from "../../scenario/pack-names.ts";
import { parseScenario } from "../../scenario/parse.ts";
import type { Scenario } from "../../scenario/types.ts";
import { simulate, type SimulateOptions } from "../../simulation/simulate.ts";
import { type ComparedFigure, compareFrameStats, compareSummaries, summaryDifferences } from "./figures.ts";
import { isSameFrame, isSameSetting } from "./frames.ts";
import { simulateWithOrders } from "./orders.ts";

/** Work that is done ahead of the crowd, and so depends on where a program paused the run. */
const WORK_AHEAD = /^(charts\.|refreshed\.|limits\.cappedCharts)/;

export type VerifyOptions = Pick<SimulateOptions, "adapter" | "onProgress">;

/** One of the two runs. `digest` is null for a run that was cut short. */
export interface RunIdentity {
  version: string;
  adapter: string | null;
  digest: string | null;
}

/** What `verify --json` prints. */
export interface Verification {
  passed: boolean;
  /** `exact` with the same adapter, driver and version. */
  comparison: "exact" | "tolerant";
  recorded: RunIdentity;
  rerun: RunIdentity;
  /** How many the recording has that can be read. */
  frames: number;
  sameStart: boolean;
  firstDifference: { frame: number; time: number } | null;
  /** An exact comparison lists only those that differ. */
  figures: ComparedFigure[];
  /** Why it did not pass. */
  failures: string[];
  warnings: string[];
}

/** What running again beside the recording showed. */
interface Replay {
  adapter: string;
  summary?: Summary;
  /** Of the frames that the recording holds. */
  storedDigest: string;
  storedStats: FrameStats[];
  rerunStats: FrameStats[];
  sameStart: boolean;
  firstDifference: Verification["firstDifference"];
}

const OTHER_START = "This version triangulates the surface or spawns the agents differently from the one that made " +
  "the recording. That is no failure: across versions only the figures are judged.";

/** `name` is what messages call the recording. Throws an InputError if it holds no run. */
export async function verify(recording: Recording, name: string, options: VerifyOptions = {}): Promise<Verification> {
  const { header, summary } = recording, scenario = await recordedScenario(recording, name);
  const recorded = {
    version: String(header.writtenBy),
    adapter: textOrNull(header.adapter) ?? textOrNull(summary?.adapter),
    digest: textOrNull(summary?.digest),
  };
  const adapter = options.adapter ?? await host.adapterLike(recorded.adapter);
  const replay = await runBeside(recording, scenario, { ...options, adapter });
  const { sameStart, firstDifference, storedStats, rerunStats } = replay;
  const rerun = { version: product.version, adapter: replay.adapter, digest: replay.summary?.digest ?? null };
  // The releases that wrote no adapter into the header share a version number, though their runs differ.
  const isExact = recorded.version === rerun.version && header.adapter === rerun.adapter;

  let figures: ComparedFigure[] = [];
  if (summary && replay.summary) figures = (isExact ? summaryDifferences : compareSummaries)(summary, replay.summary);
  else if (!isExact) figures = compareFrameStats(storedStats, rerunStats, header.agents.group.length);
  if (header.orders) figures = figures.filter(({ field }) => !WORK_AHEAD.test(field));

  const failures: string[] = [], off = figures.filter(({ passed }) => !passed).map(({ field }) => field).join(", ");
  if (summary && recorded.digest !== replay.storedDigest) {
    failures.push("The recording's frames do not match its own digest: it was damaged or changed after the run.");
  }
  const isOtherVersion = recorded.version !== rerun.version, warnings = [...recording.warnings];
  if (!sameStart && isOtherVersion) warnings.push(OTHER_START);
  else if (!sameStart) failures.push("The starting state differs.");
  if (isExact && firstDifference) {
    failures.push(`The runs part at frame ${firstDifference.frame}, ${firstDifference.time} s in.`);
  } else if (off && isOtherVersion) {
    failures.push(
      `Outside the tolerance: ${off}. The figures differ between Crowdfold ${recorded.version}, which made the ` +
        `recording, and this version, ${rerun.version}. To repeat the run, use Crowdfold ${recorded.version}.`,
    );
  } else if (off) failures.push(isExact ? `The summaries differ in ${off}.` : `Outside the tolerance: ${off}.`);
  return {
    passed: failures.length === 0,
    comparison: isExact ? "exact" : "tolerant",
    recorded,
    rerun,
    frames: storedStats.length,
    sameStart,
    firstDifference,
    figures,
    failures,
    warnings,
  };
}

const textOrNull = (value: unknown): string | null => typeof value === "string" ? value : null;

async function recordedScenario(recording: Recording, name: string): Promise<Scenario> {
  const refuse = (message: string, hint?: string): never => {
    throw new InputError({ message, hint, place: { file: name } });
  };
  const { header } = recording, { seed, scenario: { fileName, text, overrides = [] } } = header;
  if (previewOf(header)) refuse("this is a preview, which holds no run to verify", "`sim` records a run.");
  if (recording.frameCount === 0) refuse("the recording is cut short before its first frame");
  await recording.readChunk(0);
  const isSound = typeof fileName === "string" && Number.isInteger(seed) && seed >= 0 && seed < 2 ** 32 &&
    Array.isArray(overrides) && overrides.every((override) => typeof override === "string");
  if (!isSound) refuse("the recording's header is damaged: its scenario's name, seed or overrides are not valid");
  const read = carriedReader(await recording.readFiles(), "recording");
  return { ...await parseScenario(text, `${name}/${fileName}`, read, overrides), seed };
}

async function runBeside(recording: Recording, scenario: Scenario, options: VerifyOptions): Promise<Replay> {
  const stored = recording.frames()[Symbol.asyncIterator](), digest = createDigest(), stop = new AbortController();
  const storedStats: FrameStats[] = [], rerunStats: FrameStats[] = [];
  let adapter = "", sameStart = false, firstDifference: Replay["firstDifference"] = null;

  async function readStored(): Promise<Frame | undefined> {
    const { done, value } = await stored.next();
    if (done) return undefined;
    digest.add(value);
    storedStats.push(value.stats);
    return value;
  }
  let waiting = await readStored();

  async function onFrame(frame: Frame, header: RecordingHeader): Promise<void> {
    const isSame = waiting !== undefined && isSameFrame(waiting, frame);
    if (frame.index === 0) [adapter, sameStart] = [header.adapter!, isSame && isSameSetting(recording.header, header)];
    if (!isSame) firstDifference ??= { frame: frame.index, time: frame.time };
    rerunStats.push({ ...frame.stats });
    waiting = await readStored();
    if (!waiting && !recording.summary) stop.abort();
  }
  const { orders } = recording.header, all = { ...options, signal: stop.signal, onFrame };
  const summary = await (orders ? simulateWithOrders(scenario, orders, all) : simulate(scenario, all))
    .catch((error) => stop.signal.aborted && error === stop.signal.reason ? undefined : Promise.reject(error));
  if (waiting) firstDifference ??= { frame: waiting.index, time: waiting.time };
  while (waiting) waiting = await readStored();
  return { adapter, summary, storedDigest: digest.hex(), storedStats, rerunStats, sameStart, firstDifference };
}
