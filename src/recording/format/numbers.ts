// Streams of 32-bit integers, most of them near zero. Each is zigzagged and cut into groups of 7 bits, as in
// LEB128. First bytes and later bytes go to separate planes, so that each plane gets a Huffman code that suits it.
import { withRoom } from "../../math/arrays.ts";
import { unzigzag, zigzag } from "./bytes.ts";
import { ensure } from "./damage.ts";

/** The first byte of every number, and all their other bytes. */
export type Planes = [first: Uint8Array, rest: Uint8Array];

/** Two planes, and how far each has been written or read. */
export interface NumberStream {
  first: Uint8Array;
  firstAt: number;
  rest: Uint8Array;
  restAt: number;
}

const MORE = 128;
const MAX_REST_BYTES = 4;

export function createStream([first, rest]: Planes = [new Uint8Array(0), new Uint8Array(0)]): NumberStream {
  return { first, firstAt: 0, rest, restAt: 0 };
}

export function putNumbers(stream: NumberStream, numbers: Int32Array, count: number): void {
  const first = stream.first = withRoom(stream.first, stream.firstAt + count);
  const rest = stream.rest = withRoom(stream.rest, stream.restAt + MAX_REST_BYTES * count);
  let { firstAt, restAt } = stream;
  for (let at = 0; at < count; at++) {
    let code = zigzag(numbers[at]);
    if (code >>> 7 === 0) {
      first[firstAt++] = code;
      continue;
    }
    first[firstAt++] = code | MORE;
    for (code >>>= 7; code >= MORE; code >>>= 7) rest[restAt++] = code | MORE;
    rest[restAt++] = code;
  }
  stream.firstAt = firstAt;
  stream.restAt = restAt;
}

export function takeNumbers(stream: NumberStream, numbers: Int32Array, count: number): void {
  const { first, rest } = stream;
  let { firstAt, restAt } = stream;
  ensure(firstAt + count <= first.length, "a lane ends early");
  for (let at = 0; at < count; at++) {
    let byte = first[firstAt++], code = byte & 127;
    for (let shift = 7; byte >= MORE && shift <= 7 * MAX_REST_BYTES; shift += 7) {
      byte = rest[restAt++];
      code |= (byte & 127) << shift;
    }
    numbers[at] = unzigzag(code);
  }
  ensure(restAt <= rest.length, "a lane ends early");
  stream.firstAt = firstAt;
  stream.restAt = restAt;
}

/** Empties the stream and returns what it held. The planes share its memory, so use them before the next put. */
export function drainStream(stream: NumberStream): Planes {
  const planes: Planes = [stream.first.subarray(0, stream.firstAt), stream.rest.subarray(0, stream.restAt)];
  stream.firstAt = stream.restAt = 0;
  return planes;
}
