// Serves the viewer and one recording, to this machine alone. No part of a request is ever used as a file's path.
import { basename, extname } from "node:path";
import { InputError } from "../../errors.ts";
import { fileResponse } from "./file-response.ts";
import { buildSite, type SiteOptions } from "./site.ts";

export interface ViewerServer extends AsyncDisposable {
  url: string;
}

/** How `sim --watch` stands. */
export interface Reruns {
  /** The last run that finished. No two have the same `id`, even in different processes. */
  latest?: { id: string; path: string };
  /** Why the last attempt failed, if it did. */
  problem?: string;
}

type Route = (request: Request) => Response | Promise<Response>;

/** Tried first when no port is asked for, so that a tab that was left open needs only a reload. */
const USUAL_PORT = 8420;

const RECORDING_NAME = "recording.crowd", RERUNS_NAME = "reruns.json";

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".wasm": "application/wasm",
};

const COMMON_HEADERS = {
  "cache-control": "no-store",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

/**
 * Another site can point its own name at 127.0.0.1, but the browser then sends that name. A tunnel changes the port.
 */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

type Files = ReadonlyMap<string, string | Uint8Array<ArrayBuffer>>;

function routesTo(files: Files, firstPage: string): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const [name, content] of files) {
    const headers = { "content-type": CONTENT_TYPES[extname(name)] ?? "application/octet-stream" };
    routes.set(`/${name}`, () => new Response(content, { headers }));
  }
  return routes.set("/", routes.get(`/${firstPage}`)!);
}

const siteRoutes = async (options: Omit<SiteOptions, "three">): Promise<Map<string, Route>> =>
  routesTo(await buildSite({ three: "local", ...options }), "index.html");

const notFound = (): Response => new Response("Not found.\n", { status: 404 });

function answer(request: Request, routes: Map<string, Route>): Response | Promise<Response> {
  if (!LOOPBACK_HOST.test(request.headers.get("host") ?? "")) {
    return new Response("The viewer answers only as localhost or 127.0.0.1.\n", { status: 403 });
  }
  if (request.method !== "GET" && request.method !== "HEAD") {
    return new Response(null, { status: 405, headers: { allow: "GET, HEAD" } });
  }
  const route = routes.get(URL.parse(request.url)?.pathname ?? "");
  return route ? route(request) : notFound();
}

function listen(port: number | undefined, handler: Route, signal: AbortSignal): Deno.HttpServer<Deno.NetAddr> {
  try {
    return Deno.serve({ hostname: "127.0.0.1", port: port ?? USUAL_PORT, signal, onListen() {} }, handler);
  } catch (error) {
    const isTaken = error instanceof Deno.errors.AddrInUse;
    if (!isTaken && !(error instanceof Deno.errors.PermissionDenied)) throw error;
    if (port === undefined) return listen(0, handler, signal);
    throw new InputError({
      message: `port ${port} ${isTaken ? "is in use" : "is not open to this user"}`,
      hint: "Choose another with --port, or leave that out to get a free one.",
    });
  }
}

/** Port 0 is any free port. */
export async function serveViewer(recordingPath: string | undefined, port?: number): Promise<ViewerServer> {
  if (recordingPath === undefined) return serve(await siteRoutes({}), port);
  const routes = await siteRoutes({ recording: { url: RECORDING_NAME, name: basename(recordingPath) } });
  return serve(routes.set(`/${RECORDING_NAME}`, (request) => fileResponse(request, recordingPath)), port);
}

/** Serves a recording that is in memory. It is sent whole, whatever range is asked for. */
export async function servePreview(bytes: Blob, name: string, port?: number): Promise<ViewerServer> {
  const routes = await siteRoutes({ recording: { url: RECORDING_NAME, name } });
  return serve(routes.set(`/${RECORDING_NAME}`, () => new Response(bytes)), port);
}

/** Serves a page that follows `reruns` as the caller changes it. */
export async function serveReruns(reruns: Reruns, port?: number): Promise<ViewerServer> {
  const routes = await siteRoutes({ reruns: RERUNS_NAME });
  routes.set(`/${RECORDING_NAME}`, (request) => reruns.latest ? fileResponse(request, reruns.latest.path) : notFound());
  routes.set(`/${RERUNS_NAME}`, () => {
    const { latest, problem } = reruns;
    return Response.json({
      latest: latest && { id: latest.id, url: RECORDING_NAME, name: basename(latest.path) },
      problem,
    });
  });
  return serve(routes, port);
}

/** Serves a static site that is in memory. */
export function serveFiles(files: Files, firstPage: string, port?: number): ViewerServer {
  return serve(routesTo(files, firstPage), port);
}

function serve(routes: Map<string, Route>, port: number | undefined): ViewerServer {
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535)) {
    throw new InputError({ message: `the port must be a whole number from 0 to 65535, not ${port}` });
  }
  const closing = new AbortController();
  const server = listen(port, async (request) => {
    const response = await answer(request, routes);
    for (const [name, value] of Object.entries(COMMON_HEADERS)) response.headers.set(name, value);
    return response;
  }, closing.signal);
  return {
    url: `http://${server.addr.hostname}:${server.addr.port}/`,
    async [Symbol.asyncDispose]() {
      closing.abort();
      await server.finished;
    },
  };
}
