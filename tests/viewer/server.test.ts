import assert from "node:assert/strict";
import { runView } from "../../src/cli/view.ts";
import { hasDisplay } from "../../src/cli/viewer/open-browser.ts";
import { serveViewer } from "../../src/cli/viewer/server.ts";
import { inFolder } from "../recording/fixtures.ts";
import { serveBytes } from "./pages.ts";
import { recordCrossing } from "./recordings.ts";

/** The status for a request that `fetch` would tidy up or refuse to send. */
async function statusOf(server, line, host = new URL(server.url).host) {
  const { hostname, port } = new URL(server.url), connection = await Deno.connect({ hostname, port: Number(port) });
  await connection.write(new TextEncoder().encode(`${line} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`));
  return Number((await new Response(connection.readable).text()).split(" ")[1]);
}

Deno.test("the server gives the viewer and the named recording, to this machine alone", async () => {
  await using server = await serveBytes(Uint8Array.of(1, 2, 3));
  await Deno.writeTextFile(server.path.replace("run.crowd", "notes.txt"), "private");
  assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const path of ["/", "/?recording=x", "/main.js", "/three.js", "/style.css", "/recording.crowd"]) {
    assert.equal(await statusOf(server, `GET ${path}`), 200, path);
  }
  for (const path of ["/notes.txt", "/recording.crowd/../notes.txt", "/%2e%2e/deno.json", "/main.ts", server.path]) {
    assert.equal(await statusOf(server, `GET ${path}`), 404, path);
  }
  assert.equal(await statusOf(server, "GET /recording.crowd", "localhost:9000"), 200);
  for (const host of ["example.test", "localhost.example.test", "127.0.0.1.example.test:80"]) {
    assert.equal(await statusOf(server, "GET /recording.crowd", host), 403, host);
  }
  assert.equal(await statusOf(server, "DELETE /recording.crowd"), 405);
  const { headers } = await fetch(`${server.url}recording.crowd`, { method: "HEAD" });
  assert.equal(headers.get("cross-origin-resource-policy"), "same-origin");
  assert.equal(headers.get("access-control-allow-origin"), null);
});

Deno.test("the recording is served in ranges", async () => {
  const size = 600_000, bytes = new Uint8Array(size).map((_, at) => at % 251);
  await using server = await serveBytes(bytes);
  const get = async (range) => {
    const response = await fetch(`${server.url}recording.crowd`, { headers: { range } });
    return [response.status, response.headers.get("content-range"), await response.bytes()];
  };
  const part = (start, end) => [206, `bytes ${start}-${end - 1}/${size}`, bytes.slice(start, end)];
  assert.deepEqual(await get("bytes=0-0"), part(0, 1));
  assert.deepEqual(await get("bytes=7-550000"), part(7, 550_001));
  assert.deepEqual(await get("bytes=599990-"), part(599_990, size));
  assert.deepEqual(await get("bytes=599990-700000"), part(599_990, size));
  assert.deepEqual(await get("bytes=-28"), part(size - 28, size));
  assert.deepEqual(await get(`bytes=${size}-`), [416, `bytes */${size}`, new Uint8Array()]);
  for (const range of ["bytes=9-3", "bytes=0-1,5-6", "pages=1"]) assert.deepEqual(await get(range), [200, null, bytes]);
  await Deno.remove(server.path);
  assert.equal((await get("bytes=0-0"))[0], 404);
});

Deno.test("a second viewer finds a free port, unless it is told which to use", async () => {
  await using first = await serveViewer(undefined), second = await serveViewer(undefined);
  assert.notEqual(first.url, second.url);
  assert.equal(await statusOf(second, "GET /recording.crowd"), 404);
  const port = Number(new URL(second.url).port);
  await assert.rejects(serveViewer(undefined, port), { name: "InputError", message: /is in use\n.*--port/ });
  for (const bad of [-1, 65_536, 1.5, NaN]) await assert.rejects(serveViewer(undefined, bad), { name: "InputError" });
});

Deno.test("view refuses what is not a recording, and serves one until it is stopped", () =>
  inFolder(async (folder) => {
    const path = `${folder}/run.crowd`, stop = new AbortController(), options = { port: 0, open: false };
    await assert.rejects(runView(path, options, stop.signal), { name: "InputError", message: /no such file/ });
    await Deno.writeTextFile(path, "agents: 500\n");
    await assert.rejects(runView(path, options, stop.signal), { name: "InputError", message: /not a Crowdfold rec/ });

    const bytes = await recordCrossing(), printed = Promise.withResolvers(), { log, error } = console;
    await Deno.writeFile(path, bytes);
    Object.assign(console, { log: printed.resolve, error() {} });
    const running = runView(path, options, stop.signal);
    try {
      const [url] = /http:\S+/.exec(await Promise.race([printed.promise, running]));
      assert.deepEqual(await (await fetch(`${url}recording.crowd`)).bytes(), bytes);
      stop.abort();
      await running;
      // The port is free again.
      Deno.listen({ hostname: "127.0.0.1", port: Number(new URL(url).port) }).close();
    } finally {
      stop.abort();
      Object.assign(console, { log, error });
    }
  }));

Deno.test("a browser is opened only where the user would see it", () => {
  assert.ok(hasDisplay("linux", { WAYLAND_DISPLAY: "wayland-0" }) && hasDisplay("darwin", {}));
  assert.ok(!hasDisplay("linux", {}) && !hasDisplay("darwin", { SSH_CONNECTION: "yes" }));
});
