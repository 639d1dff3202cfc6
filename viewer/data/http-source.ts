// A recording on a web server, read in ranges where the server allows it.
import type { ByteSource } from "../../src/host/types.ts";
import { bytesSource } from "../../src/recording/reader.ts";

const PARTIAL_CONTENT = 206, RANGE_NOT_SATISFIABLE = 416;

/** Another site's ETag is hidden from us unless it says otherwise, but its Last-Modified never is. */
const versionOf = ({ headers }: Response): string | null => headers.get("etag") ?? headers.get("last-modified");

export async function httpSource(url: string, name: string): Promise<ByteSource> {
  const failure = (cause: string) => new Error(`${name} could not be fetched: ${cause}.`);

  async function request(range: string): Promise<Response> {
    const response = await fetch(url, { headers: { range: `bytes=${range}` }, cache: "no-store" }).catch(() => {
      const isOwnSite = new URL(url).origin === self.origin;
      throw failure(`its server does not answer${isOwnSite ? "" : ", or does not let other sites read it (CORS)"}`);
    });
    if (response.ok || response.status === RANGE_NOT_SATISFIABLE) return response;
    await response.body?.cancel();
    throw failure(`its server answered with status ${response.status}`);
  }

  async function bytesOf(response: Response): Promise<Uint8Array> {
    const buffer = await response.arrayBuffer().catch(() => Promise.reject(failure("the download broke off")));
    return new Uint8Array(buffer);
  }

  /** Another site's Content-Range may be hidden too. The length of a range that has no end tells the same. */
  async function sizeFrom({ headers }: Response): Promise<number> {
    const stated = parseInt(headers.get("content-range")?.split("/")[1] ?? "");
    if (stated > 0) return stated;
    const whole = await request("0-"), length = Number(whole.headers.get("content-length"));
    await whole.body?.cancel();
    if (length > 0) return length;
    throw failure("its server does not give its size");
  }

  const first = await request("0-0"), start = await bytesOf(first);
  // Only an empty file has no first byte. A server that knows nothing of ranges has just sent all of them.
  if (first.status === RANGE_NOT_SATISFIABLE) return bytesSource(new Uint8Array(), name);
  if (first.status !== PARTIAL_CONTENT) return bytesSource(start, name);

  async function read(offset: number, length: number): Promise<Uint8Array> {
    if (length === 0) return new Uint8Array();
    const response = await request(`${offset}-${offset + length - 1}`), bytes = await bytesOf(response);
    if (response.status === RANGE_NOT_SATISFIABLE || versionOf(response) !== versionOf(first)) {
      throw new Error(`${name} has changed since it was opened. Reload the page.`);
    }
    return response.status === PARTIAL_CONTENT ? bytes : bytes.subarray(offset, offset + length);
  }
  return { name, size: await sizeFrom(first), read };
}
