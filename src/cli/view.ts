import { openRecordingFile } from "../recording/file.ts";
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
    for (const warning of recording.warnings) console.error(`warning: ${warning}`);
  }
  await using server = await serveViewer(recordingPath, options.port);
  if (signal.aborted) return;
  console.log(`The viewer is at ${server.url}`);
  console.error("Press Ctrl+C to stop.");
  if (options.open !== false) openBrowser(server.url);
  await new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
}
