// Answers a request for a file, or for a range of its bytes, without holding the file in memory.

const PIECE_BYTES = 2 ** 18;

/** The bytes from `start` up to `end` that a Range header asks for. Any form but one valid range means "all". */
function parseRange(header: string | null, size: number): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? "") ?? [];
  if (!first) return last ? { start: Math.max(size - Number(last), 0), end: size } : undefined;
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: last ? Math.min(Number(last) + 1, size) : size };
}

export async function* readPieces(path: string, start: number, end: number): AsyncGenerator<Uint8Array> {
  using file = await Deno.open(path);
  await file.seek(start, Deno.SeekMode.Start);
  for (let left = end - start; left > 0;) {
    const piece = new Uint8Array(Math.min(left, PIECE_BYTES)), count = await file.read(piece);
    if (count === null) return;
    left -= count;
    yield piece.subarray(0, count);
  }
}

export async function fileResponse(request: Request, path: string): Promise<Response> {
  const info = await Deno.stat(path).catch(() => undefined);
  if (!info?.isFile) return new Response("The recording is no longer there.\n", { status: 404 });
  const range = parseRange(request.headers.get("range"), info.size);
  if (range && range.start >= range.end) {
    return new Response(null, { status: 416, headers: { "content-range": `bytes */${info.size}` } });
  }
  const { start, end } = range ?? { start: 0, end: info.size };
  const headers = new Headers({
    "content-type": "application/octet-stream",
    "content-length": String(end - start),
    "accept-ranges": "bytes",
    // Lets the page notice that another run has replaced the file under it.
    "etag": `"${info.size}-${info.mtime?.getTime()}"`,
  });
  if (range) headers.set("content-range", `bytes ${start}-${end - 1}/${info.size}`);
  const body = request.method === "HEAD" ? null : ReadableStream.from(readPieces(path, start, end));
  return new Response(body, { status: range ? 206 : 200, headers });
}
