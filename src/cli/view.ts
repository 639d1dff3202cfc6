// `crowdfold view`: serves the viewer.
import { openRecordingFile } from "../recording/file.ts";
import { printLine, printNote, printWarnings } from "./print.ts";
import { openBrowser } from "./viewer/open-browser.ts";
import { serveViewer } from "./viewer/server.ts";

/** Serves the viewer until `signal` aborts. `open: false` leaves the user's browser alone. */
export async function runView(
  recordingPath: string | undefined,
  options: { port?: number; open?: boolean },
  signal: AbortSignal,
): Promise<void> {
  if (recordingPath !== undefined) {
    using recording = await openRecordingFile(recordingPath);
    printWarnings(recording.warnings);
  }
  await using server = await serveViewer(recordingPath, options.port);
  if (signal.aborted) return;
  printLine(`The viewer is at ${server.url}`);
  printNote("Press Ctrl+C to stop.");
  if (options.open !== false) openBrowser(server.url);
  await new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
}
