// A real Redis on loopback, for one test.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { Redis } from "ioredis";

const installed = spawnSync("redis-server", ["--version"]).status === 0;

export function testWithRedis(name, fn) {
  Deno.test({ name: installed ? name : `SKIPPED, as redis-server is not installed: ${name}`, ignore: !installed, fn });
}

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

export async function startRedis({ password = "", port = freePort(), ...more } = {}) {
  const settings = {
    bind: "127.0.0.1",
    port,
    save: "",
    dir: tmpdir(),
    dbfilename: `none-${port}`,
    requirepass: password,
    ...more,
  };
  const server = spawn("redis-server", Object.entries(settings).flatMap(([key, value]) => [`--${key}`, `${value}`]));
  const ended = once(server, "close");
  let log = "";
  await new Promise((ready) => {
    server.stdout.on("data", (text) => /ready to accept/i.test(log += text) && ready());
    ended.then(ready);
  });
  assert.match(log, /ready to accept/i);
  const client = new Redis({ host: "127.0.0.1", port, password, disconnectTimeout: 0 });
  return {
    port,
    client,
    url: `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`,
    async [Symbol.asyncDispose]() {
      client.disconnect();
      server.kill("SIGKILL");
      await ended;
    },
  };
}
