// `crowdfold view`: serves the viewer, with a recording, a scenario or a mesh.
import { basename } from "node:path";
import { InputError } from "../errors.ts";
import { refuseForeignFormat } from "../mesh/formats/foreign.ts";
import { isMeshFile, MESH_FILE_IN_WORDS } from "../mesh/formats/read.ts";
import { isRecordingFile, openRecordingFile } from "../recording/file.ts";
import { refuseOverrides, refusePage, refuseUnrecorded, type SetOptions } from "./inputs.ts";
import { printLine, printNote, printWarnings } from "./print.ts";
import { openBrowser } from "./viewer/open-browser.ts";
import { servePreview, serveViewer, type ViewerServer } from "./viewer/server.ts";

export interface ViewOptions extends SetOptions {
  port?: number;
  /** False leaves the user's browser alone. */
  open?: boolean;
  /** Whether standard output is kept for JSON. */
  json?: boolean;
}

/** Serves the viewer until `signal` aborts. */
export async function runView(path: string | undefined, options: ViewOptions, signal: AbortSignal): Promise<void> {
  await using server = await serveFile(path, options, signal);
  if (signal.aborted) return;
  announceViewer(server.url, options);
  printNote("Press Ctrl+C to stop.");
  await new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
}

export function announceViewer(url: string, options: ViewOptions): void {
  (options.json ? printNote : printLine)(`The viewer is at ${url}`);
  if (options.open !== false) openBrowser(url);
}

async function serveFile(
  path: string | undefined,
  { port, set }: ViewOptions,
  signal: AbortSignal,
): Promise<ViewerServer> {
  if (path === undefined || isMeshFile(path) || await isRecordingFile(path)) refuseOverrides(path, { set });
  if (path === undefined) return await serveViewer(undefined, port);
  await refuseUnrecorded(path);
  await refusePage(path);
  if (await isRecordingFile(path) || !(await Deno.stat(path).catch(() => undefined))?.isFile && !isPreviewed(path)) {
    using recording = await openRecordingFile(path);
    printWarnings(recording.warnings);
    return await serveViewer(path, port);
  }
  if (!isPreviewed(path)) {
    refuseForeignFormat(path);
    const hint = `\`view\` opens a .crowd file, a scenario in YAML or JSON, a pack, or ${MESH_FILE_IN_WORDS}.`;
    throw new InputError({ message: "not a Crowdfold recording, a scenario or a mesh", place: { file: path }, hint });
  }
  const { bytes, problems } = await (await import("../commands/preview.ts")).createPreview(path, signal, set);
  printWarnings(problems);
  return await servePreview(bytes, basename(path), port);
}

const isPreviewed = (path: string): boolean => isMeshFile(path) || /\.(ya?ml|json|zip)$/i.test(path);
