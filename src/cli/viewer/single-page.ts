// The viewer and a recording as one page. All of it is in base 64, which has no character that could end an element.
import { Buffer } from "node:buffer";
import { basename } from "node:path";
import { InputError } from "../../errors.ts";
import { fileError } from "../../host/deno/file-errors.ts";
import { byteSize } from "../print.ts";
import { readPieces } from "./file-response.ts";
import { buildSite, escapeHtml } from "./site.ts";

/** A browser has to read the whole page into memory before it can play. */
export const MOST_RECORDING_BYTES = 250e6;

/** The browser itself then keeps the page off the network. */
const POLICY = `<meta http-equiv="Content-Security-Policy" content="default-src data: blob: 'unsafe-inline'">`;

const dataAddress = (type: string, text: string): string =>
  `data:${type};charset=utf-8;base64,${Buffer.from(text).toString("base64")}`;

async function selfContainedPage(title: string): Promise<string> {
  const site = await buildSite({ three: "local" });
  return site.get("index.html")!
    .replace(/"(?:\.\/)?(\w+\.(js|css))"/g, (_, name, ending) => {
      return `"${dataAddress(ending === "js" ? "text/javascript" : "text/css", site.get(name)!)}"`;
    })
    .replace(/<title>.*<\/title>/, () => `${POLICY}\n    <title>${escapeHtml(title)} · Crowdfold</title>`);
}

/** The whole page, a block at a time. `viewer/embedded.ts` reads it. */
export async function* singlePageBlocks(recordingPath: string, title: string): AsyncGenerator<Uint8Array> {
  const { size } = await Deno.stat(recordingPath).catch((error) => {
    throw fileError(error, recordingPath, "read");
  });
  if (size > MOST_RECORDING_BYTES) {
    throw new InputError({
      message: `a page holds a recording of up to ${byteSize(MOST_RECORDING_BYTES)}, and this has ${byteSize(size)}`,
      place: { file: recordingPath },
      hint:
        "Put it on a static host beside the viewer, which reads only what it shows. `deno task site` writes that, in a clone.",
    });
  }
  yield* pageAround(readPieces(recordingPath, 0, size), basename(recordingPath), title);
}

/** The same for a recording that is in no file. */
export async function* pageAround(
  pieces: AsyncIterable<Uint8Array>,
  fileName: string,
  title: string,
): AsyncGenerator<Uint8Array> {
  const page = await selfContainedPage(title), bodyEnd = page.lastIndexOf("</body>"), encoder = new TextEncoder();
  const name = escapeHtml(fileName);
  yield encoder.encode(`${page.slice(0, bodyEnd)}<div id="crowdfold-recording" title="${name}" hidden>\n`);
  for await (const piece of pieces) {
    yield encoder.encode(`<script type="application/octet-stream">${Buffer.from(piece).toString("base64")}</script>\n`);
  }
  yield encoder.encode(`</div>\n${page.slice(bodyEnd)}`);
}
