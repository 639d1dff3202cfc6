// `crowdfold view`: serves the viewer.
import { openRecordingFile } from "../recording/file.ts";
import { printLine, printNote, printWarnings } from "./print.ts";
import { openBrowser } from "./viewer/open-browser.ts";
import { serveViewer } from "./viewer/server.ts";

export interface ViewOptions {
  port?: number;
  /** False leaves the user's browser alone. */
  open?: boolean;
  /** Whether standard output is kept for JSON. */
  json?: boolean;
}

/** Serves the viewer until `signal` aborts. */
export async function runView(
  recordingPath: string | undefined,
  options: ViewOptions,
  signal: AbortSignal,
): Promise<void> {
  if (recordingPath !== undefined) {
    using recording = await openRecordingFile(recordingPath);
    printWarnings(recording.warnings);
  }
  await using server = await serveViewer(recordingPath, options.port);
  if (signal.aborted) return;
  announceViewer(server.url, options);
  printNote("Press Ctrl+C to stop.");
  await new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
}

export function announceViewer(url: string, options: ViewOptions): void {
  (options.json ? printNote : printLine)(`The viewer is at ${url}`);
  if (options.open !== false) openBrowser(url);
}
