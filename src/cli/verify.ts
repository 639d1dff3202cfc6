// `crowdfold verify`: runs a recording's scenario again, and compares.
import { type RunIdentity, type Verification, verify } from "../commands/verify/verify.ts";
import type { AdapterKind } from "../host/types.ts";
import { openRecordingFile } from "../recording/file.ts";
import { ExitCode } from "./exit.ts";
import { expectRecording } from "./inputs.ts";
import { counted, printJson, printLine, printNote, printRows, printWarnings, type Row } from "./print.ts";
import { createProgressBar } from "./progress-bar.ts";

export interface VerifyCommandOptions {
  adapter?: AdapterKind;
  json?: boolean;
}

export async function runVerify(path: string, { adapter, json }: VerifyCommandOptions): Promise<void> {
  await expectRecording(path, "verify");
  const outcome = await verifyFile(path, adapter);
  printWarnings(outcome.warnings);
  if (json) printJson(outcome);
  else printForPeople(outcome);
  for (const failure of outcome.failures) printNote(failure);
  if (!outcome.passed) Deno.exitCode = ExitCode.failed;
}

async function verifyFile(path: string, adapter?: AdapterKind): Promise<Verification> {
  using recording = await openRecordingFile(path);
  using bar = createProgressBar();
  return await verify(recording, path, { adapter, onProgress: bar.show });
}

const shown = (value: number | null): string => value === null ? "none" : String(Number(value.toPrecision(7)));

function printForPeople(outcome: Verification): void {
  const { recorded, rerun, frames, firstDifference } = outcome;
  const identity = ({ version, adapter, digest }: RunIdentity): string =>
    `Crowdfold ${version} on ${adapter ?? "an unknown adapter"}${digest ? `, digest ${digest.slice(0, 16)}` : ""}`;
  const agreement = firstDifference ? `different from frame ${firstDifference.frame} on` : "all the same";
  printRows([
    ["Recorded", identity(recorded)],
    ["Run again", identity(rerun)],
    ["Start", outcome.sameStart ? "the same" : "different"],
    ["Frames", `${counted(frames, "frame")}, ${agreement}`],
    ...outcome.figures.map(({ field, recorded, rerun, tolerance, passed }): Row => [
      field,
      `${shown(recorded)} then, ${shown(rerun)} now: ${judged(passed, tolerance)}`,
    ]),
  ]);
  printLine("");
  if (outcome.comparison === "tolerant") printLine(`${whyTolerant(outcome)}, so the frames need not be the same.`);
  const start = outcome.sameStart ? "the start is the same, and " : "";
  const verdict = firstDifference || !outcome.sameStart ? `${start}the figures are within tolerance` : "the same run";
  printLine(outcome.passed ? `Verified${recorded.digest ? "" : " as far as it goes"}: ${verdict}.` : "Not verified.");
}

function judged(passed: boolean, tolerance: number): string {
  if (tolerance === 0 && !passed) return "different";
  return `${passed ? "within" : "NOT within"} ${Number(tolerance.toPrecision(3))}`;
}

function whyTolerant({ recorded, rerun }: Verification): string {
  return recorded.version === rerun.version && recorded.adapter !== null && recorded.adapter !== rerun.adapter
    ? "This is another adapter or driver, where floating point differs"
    : "Another release of Crowdfold made the recording";
}
