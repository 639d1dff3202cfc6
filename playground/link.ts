// A draft in the page's address, as `#scenario=` and JSON that is deflated and in base 64. No server sees a fragment.
import type { Draft } from "./draft.ts";

const PREFIX = "#scenario=";

/** Of the JSON. A short link can unpack to a thousand times its length. */
const MOST_BYTES = 1e6;

/** Scripts and shaders are short, and travel with the scenario. Models and images do not. */
export const travels = (name: string): boolean => /\.(m?[jt]s|json|wgsl)$/i.test(name);

/** Throws if the draft is too long for a link. */
export async function fragmentOf({ name, text, files, overrides }: Draft): Promise<string> {
  const sources = [...files].filter(([name]) => travels(name)).map((
    [name, bytes],
  ) => [name, new TextDecoder().decode(bytes)]);
  const json = new Blob([JSON.stringify({ name, text, sources, overrides })]);
  if (json.size > MOST_BYTES) throw new Error(`A link holds a scenario of up to ${MOST_BYTES / 1e6} MB.`);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpack(base64: string): Promise<string> {
  const packed = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (one) => one.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform: (piece, output) => (size += piece.length) > MOST_BYTES ? output.error() : output.enqueue(piece),
  });
  return await new Response(
    new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit),
  ).text();
}

const areTexts = (list: unknown): list is string[] =>
  Array.isArray(list) && list.every((item) => typeof item === "string");

/** Gives nothing if the fragment holds no scenario, and throws if it holds a broken one. */
export async function draftIn(fragment: string): Promise<Draft | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const { name, text, sources, overrides = [] } =
    await unpack(fragment.slice(PREFIX.length)).then(JSON.parse).catch(() => null) ?? {};
  if (!(areTexts([name, text]) && areTexts(overrides) && Array.isArray(sources) && sources.every(areTexts))) {
    throw new Error("The scenario in this link is cut short, damaged or too large. Ask for the link again.");
  }
  return {
    name,
    text,
    overrides,
    files: new Map(sources.map(([name, text]) => [name, new TextEncoder().encode(text)])),
  };
}
