// A fingerprint of a run, to tell whether two runs recorded the same positions.
import { host } from "../host/host.ts";
import { bytesOf } from "./format/bytes.ts";
import type { Frame } from "./types.ts";

export interface Digest {
  /** Absent entries must hold zeros, as they do in frames that were read from a recording. */
  add(frame: Pick<Frame, "x" | "y" | "z">): void;
  /** The SHA-256 of the frames so far. More may be added afterwards. */
  hex(): string;
}

export function createDigest(): Digest {
  const hash = host.createSha256();
  return {
    add({ x, y, z }) {
      // The count keeps the same numbers from hashing alike when they are split into other frames.
      for (const array of [Uint32Array.of(x.length), x, y, z]) hash.update(bytesOf(array));
    },
    hex: () => hash.hex(),
  };
}
