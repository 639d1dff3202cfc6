// `crowdfold export`: a recording in another format, chosen by the output's ending.
import { extname } from "node:path";
import { InputError } from "../errors.ts";
import { createOutputFile } from "../host/deno/output-file.ts";
import { createSpool } from "../host/deno/spool.ts";
import { csvBlocks } from "../recording/exports/csv.ts";
import { pedpyBlocks } from "../recording/exports/pedpy.ts";
import { openRecordingFile } from "../recording/file.ts";
import type { Recording } from "../recording/reader.ts";
import { listWords } from "../wording.ts";
import { expectRecording } from "./inputs.ts";
import { INTERRUPTED, onInterrupt } from "./interrupt.ts";
import { byteSize, printRows, printWarnings } from "./print.ts";

interface Job {
  recording: Recording;
  path: string;
  sample?: number;
}

/** Formats with heavy libraries are loaded when they are asked for. */
const EXPORTS = new Map<string, (job: Job) => AsyncIterable<Uint8Array>>([
  [".csv", ({ recording, path }) => csvBlocks(recording, path)],
  [".txt", ({ recording }) => pedpyBlocks(recording)],
  [".glb", async function* ({ recording, path, sample }) {
    const { toGlb } = await import("../recording/exports/glb/document.ts");
    const { bytes, warnings } = await toGlb(recording, { file: path, sample });
    yield bytes;
    printWarnings(warnings);
  }],
  [".usda", async function* ({ recording, path }) {
    const { usdBlocks } = await import("../recording/exports/usd/stage.ts");
    using spool = createSpool();
    yield* usdBlocks(recording, path, spool);
  }],
  [".sqlite", async function* ({ recording, path }) {
    const { writeJuPedSim } = await import("../recording/exports/jupedsim.ts");
    const { databaseBlocks } = await import("../host/deno/database.ts");
    yield* databaseBlocks(async (database) => printWarnings(await writeJuPedSim(recording, path, database)));
  }],
  [".html", async function* ({ recording, path }) {
    yield* (await import("./viewer/single-page.ts")).singlePageBlocks(path, recording.header.name);
    // The page takes the bytes as they are, so only this finds damage before they are handed on.
    for await (const _frame of recording.frames());
  }],
]);

export async function runExport(recordingPath: string, options: { output: string; sample?: number }): Promise<void> {
  const place = { file: options.output }, ending = extname(options.output);
  const toBlocks = EXPORTS.get(ending.toLowerCase());
  if (!toBlocks) {
    const message = ending ? `cannot export to a ${ending} file` : "the output has no ending to choose its format by";
    throw new InputError({
      message,
      place,
      hint: `Give it a name that ends in ${listWords([...EXPORTS.keys()], "or")}.`,
    });
  }
  if (options.sample !== undefined && ending.toLowerCase() !== ".glb") {
    throw new InputError({ message: "--sample is only for a .glb file", place, hint: "Leave it out." });
  }
  if (options.sample === 0) throw new InputError({ message: "--sample has to be at least 1" });
  await expectRecording(recordingPath, "export");
  const recording = await openRecordingFile(recordingPath);
  try {
    if (await Deno.realPath(recordingPath) === await Deno.realPath(options.output).catch(() => undefined)) {
      throw new InputError({
        message: "the export would replace its own recording",
        place,
        hint: "Choose another name.",
      });
    }
    const bytes = await writeWhole(
      options.output,
      toBlocks({ recording, path: recordingPath, sample: options.sample }),
    );
    printWarnings(recording.warnings);
    printRows([["Exported", `${options.output} (${byteSize(bytes)})`]]);
  } finally {
    recording.close();
  }
}

/** The file appears complete or not at all. Returns its size in bytes. */
export async function writeWhole(path: string, blocks: AsyncIterable<Uint8Array>): Promise<number> {
  // Leaving through `exit` lets the output remove its temporary file, which dying of the signal would not.
  using _listener = onInterrupt(() => Deno.exit(INTERRUPTED));
  const output = await createOutputFile(path);
  try {
    let bytes = 0;
    for await (const block of blocks) {
      bytes += block.length;
      await output.write(block);
    }
    await output.publish();
    await output.close();
    return bytes;
  } finally {
    await output.discard();
  }
}
