import type { ByteSource } from "../../src/recording/reader.ts";

/** Where a recording is. An address is absolute, since the worker has none of its own to start from. */
export type Location = File | { url: string; name: string };

export async function sourceAt(location: Location): Promise<ByteSource> {
  return "url" in location ? await httpSource(location.url, location.name) : blobSource(location, location.name);
}

function blobSource(blob: Blob, name: string): ByteSource {
  async function read(offset: number, length: number): Promise<Uint8Array> {
    try {
      return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
    } catch {
      throw new Error(`${name} has changed or moved since it was opened. Open it again.`);
    }
  }
  return { name, size: blob.size, read };
}

async function httpSource(url: string, name: string): Promise<ByteSource> {
  async function request(offset: number, length: number): Promise<Response> {
    const headers = { range: `bytes=${offset}-${offset + length - 1}` };
    const response = await fetch(url, { headers, cache: "no-store" }).catch(() => {
      throw new Error(`${name} could not be fetched: its server does not answer.`);
    });
    if (response.ok) return response;
    await response.body?.cancel();
    throw new Error(`${name} could not be fetched: its server answered with status ${response.status}.`);
  }

  const first = await request(0, 1), start = await first.blob();
  // A host that knows nothing of ranges has just sent the whole file.
  if (first.status !== 206) return blobSource(start, name);
  const size = Number(first.headers.get("content-range")?.split("/")[1]), version = first.headers.get("etag");
  if (!Number.isSafeInteger(size)) throw new Error(`${name} could not be fetched: its server does not give its size.`);

  async function read(offset: number, length: number): Promise<Uint8Array> {
    if (length === 0 || offset >= size) return new Uint8Array();
    const response = await request(offset, length), bytes = new Uint8Array(await response.arrayBuffer());
    if (response.headers.get("etag") === version) return bytes;
    throw new Error(`${name} has changed since it was opened. Reload the page.`);
  }
  return { name, size, read };
}
