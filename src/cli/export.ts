// `crowdfold export`: a recording in another format, chosen by the output's ending.
import { extname } from "node:path";
import { InputError } from "../errors.ts";
import { csvBlocks } from "../recording/exports/csv.ts";
import { createOutputFile, openRecordingFile } from "../recording/file.ts";
import type { Recording } from "../recording/reader.ts";
import { INTERRUPTED, onInterrupt } from "./interrupt.ts";
import { printWarnings } from "./print.ts";

const EXPORTS = new Map<string, (recording: Recording) => AsyncIterable<Uint8Array>>([[".csv", csvBlocks]]);

export async function runExport(recordingPath: string, options: { output: string }): Promise<void> {
  const place = { file: options.output }, ending = extname(options.output);
  const toBlocks = EXPORTS.get(ending.toLowerCase());
  if (!toBlocks) {
    const message = ending ? `cannot export to a ${ending} file` : "the output has no ending to choose its format by";
    throw new InputError({ message, place, hint: `Give it a name that ends in ${[...EXPORTS.keys()].join(" or ")}.` });
  }
  const recording = await openRecordingFile(recordingPath);
  try {
    if (await Deno.realPath(recordingPath) === await Deno.realPath(options.output).catch(() => undefined)) {
      throw new InputError({
        message: "the export would replace its own recording",
        place,
        hint: "Choose another name.",
      });
    }
    await writeWhole(options.output, toBlocks(recording));
    printWarnings(recording.warnings);
  } finally {
    recording.close();
  }
}

/** The file appears complete or not at all. */
async function writeWhole(path: string, blocks: AsyncIterable<Uint8Array>): Promise<void> {
  // Leaving through `exit` lets the output remove its temporary file, which dying of the signal would not.
  using _listener = onInterrupt(() => Deno.exit(INTERRUPTED));
  const output = await createOutputFile(path);
  try {
    for await (const block of blocks) await output.write(block);
    await output.publish();
    await output.close();
  } finally {
    await output.discard();
  }
}
