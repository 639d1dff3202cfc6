// Opens an IFC file with web-ifc.
import type * as WebIfc from "web-ifc";
import { decodeText } from "../../../scenario/text.ts";
import { type Failing, MOST_TEXT_BYTES, SIMPLIFY } from "../limits.ts";
import { CUT_SHORT, quoteToken } from "../scanner.ts";

export interface IfcFile {
  api: WebIfc.IfcAPI;
  model: number;
  /** The entities of these classes, or of any below them. */
  idsOf(...classes: string[]): number[];
}

/** How many bytes at each end of a file are searched for its first and last statements. */
const END_BYTES = 1 << 16;

export async function openIfc(bytes: Uint8Array, at: Failing): Promise<IfcFile> {
  if (bytes.length > MOST_TEXT_BYTES) at.fail("an IFC file can be at most 512 MB", SIMPLIFY);
  bytes = asUtf8(bytes);
  const start = decodeText(bytes.subarray(0, END_BYTES));
  if (!start.includes("ISO-10303-21")) {
    at.fail('expected "ISO-10303-21" at the start of an IFC file', "Export it as plain IFC, and not as ifcXML.");
  }
  // The library would read what there is of half a file, and say nothing.
  if (!new TextDecoder().decode(bytes.subarray(-END_BYTES)).includes("END-ISO-10303-21")) {
    at.fail('the file ends before its last line, "END-ISO-10303-21"', CUT_SHORT);
  }

  // The library is built for Node, so package.json leaves it out of a page.
  const library = await import("web-ifc");
  if (!library.IfcAPI) at.fail("a page cannot read IFC", "Convert the model to glTF.");
  // A module for each file: damaged data can leave one unusable, and its memory never shrinks.
  const api = new library.IfcAPI();
  await withoutConsole(() => api.Init(undefined, true));
  api.SetLogLevel(library.LogLevel.LOG_LEVEL_OFF);
  const model = api.OpenModel(bytes);
  if (model < 0) {
    const schema = /FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'/.exec(start)?.[1] ?? "IFC";
    if (/^IFC(2X3|4|$)/i.test(schema)) throw new Error("the library cannot open the file");
    at.fail(`the schema ${quoteToken(schema)} cannot be read`, "Export it as IFC2X3, IFC4 or IFC4X3.");
  }
  const idsOf = (...classes: string[]) =>
    classes.flatMap((name) => [...api.GetLineIDsWithType(model, api.GetTypeCodeFromName(name.toUpperCase()), true)]);
  return { api, model, idsOf };
}

/** The standard asks for ASCII, and the library also takes UTF-8. Editors and some exporters write other encodings. */
function asUtf8(bytes: Uint8Array): Uint8Array {
  const isWide = bytes.subarray(0, 4).includes(0);
  if (!isWide && bytes.every((byte) => byte < 128)) return bytes;
  const text = decodeText(bytes), isCodePage = !isWide && bytes[0] < 128 && text.includes("\ufffd");
  return new TextEncoder().encode(isCodePage ? new TextDecoder("windows-1252").decode(bytes) : text);
}

/** The module takes the console's functions as it starts, to print by later, and has no option for others. */
function withoutConsole<Result>(start: () => Result): Result {
  const { log, error } = console;
  Object.assign(console, { log() {}, error() {} });
  try {
    return start();
  } finally {
    Object.assign(console, { log, error });
  }
}
