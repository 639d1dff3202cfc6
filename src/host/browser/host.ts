// The host in a page or a worker. Files are addresses, and all work is done on the calling thread.
import { sha256 } from "@noble/hashes/sha2.js";
import { deflateSync, inflateSync } from "fflate";
import { InputError, MachineError } from "../../errors.ts";
import { crc32 } from "../../math/crc32.ts";
import { quote } from "../../wording.ts";
import type { Host } from "../types.ts";

const READ = 1;

async function fetchFile(folder: string, name: string): Promise<Blob> {
  const address = new URL(name, new URL(`${folder}/`, location.href));
  const response = await fetch(address).catch(() => undefined);
  if (response?.ok) return await response.blob();
  throw new InputError({
    message: `cannot fetch ${quote(name)}${response ? `: its server answered ${response.status}` : ""}`,
  });
}

const browserHost: Host = {
  async readFile(folder, name, { mostBytes, isConfined }) {
    if (isConfined && /^\/|:|(^|\/)\.\.(\/|$)/.test(name)) {
      throw new InputError({ message: `${quote(name)} leads out of the scenario's folder` });
    }
    const file = await fetchFile(folder, name);
    if (file.size > mostBytes) throw new InputError({ message: `cannot read ${quote(name)}: it is too large` });
    return new Uint8Array(await file.arrayBuffer());
  },
  readStart: (path, length) =>
    fetchFile(".", path).then(
      async (file) => new Uint8Array(await file.slice(0, length).arrayBuffer()),
      () => new Uint8Array(),
    ),
  async openFile(path) {
    const file = await fetchFile(".", path);
    const read = async (offset: number, length: number) =>
      new Uint8Array(await file.slice(offset, offset + length).arrayBuffer());
    return { name: path, size: file.size, read, close() {} };
  },
  createFile(path) {
    const hint = "Give a WritableStream as the `output`.";
    return Promise.reject(new InputError({ message: `a page cannot write the file ${quote(path)}`, hint }));
  },
  openCache: () => undefined,

  async findAdapter(kind) {
    const handle = await navigator.gpu?.requestAdapter({
      powerPreference: "high-performance",
      forceFallbackAdapter: kind === "software",
    });
    if (!handle) {
      throw new MachineError(
        "this browser offers no WebGPU here. It needs a recent version, and a page from https or localhost",
      );
    }
    const { description, vendor, architecture, isFallbackAdapter } = handle.info;
    const name = description || `${vendor} ${architecture}`.trim() || "unnamed";
    return { handle, name, kind: isFallbackAdapter || /swiftshader|llvmpipe/i.test(name) ? "software" : "gpu" };
  },
  adapterLike: () => Promise.resolve(undefined),
  async mapForReading(buffer) {
    await buffer.mapAsync(READ);
    return buffer.getMappedRange();
  },

  cores: 1,

  deflate: (bytes, runsOnly) => deflateSync(bytes, { level: runsOnly ? 1 : 4 }),
  inflate(bytes, mostBytes) {
    const inflated = inflateSync(bytes, { out: new Uint8Array(mostBytes + 1) });
    return inflated.length > mostBytes ? undefined : inflated;
  },
  crc32,
  createSha256() {
    const hash = sha256.create();
    const hex = () => Array.from(hash.clone().digest(), (byte) => byte.toString(16).padStart(2, "0")).join("");
    return { update: (bytes) => void hash.update(bytes), hex };
  },

  loadBundler: () => Promise.reject(new InputError({ message: "a scenario's `script` cannot be built in this page" })),
  // A page has no way to break code off. The sandbox's own count of rounds still ends a script that loops.
  runFor: (_, action) => action(),
};

export { browserHost as host };
