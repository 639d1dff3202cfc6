// The USD export, as text: one stage with the crowd and its setting.
import type { Spool } from "../../../host/types.ts";
import { length, subtract, type Vec3 } from "../../../math/vector.ts";
import { joinBytes } from "../../format/bytes.ts";
import type { Recording } from "../../reader.ts";
import { expectScene } from "../header.ts";
import { FARTHEST_ORIGIN } from "../scene.ts";
import { crowdPrims, spoolCrowd } from "./crowd.ts";
import { settingPrims } from "./setting.ts";
import { usdString, type UsdText, usdTuple } from "./syntax.ts";

const ROOT = "Crowd";
const BLOCK_SIZE = 1 << 20;
/** Enough for any step, and few enough to drop the noise of dividing by it. */
const RATE_DIGITS = 12;

/** The whole file, a block at a time. `file` is what messages call the recording. */
export async function* usdBlocks(recording: Recording, file: string, spool: Spool): AsyncGenerator<Uint8Array> {
  const { header } = recording, { name, origin, up, step, stepsPerFrame } = header;
  expectScene(header, file);
  // Points are 32-bit floats, so a far site's are measured from its centre, and the root takes them there.
  const offset: Vec3 = length(origin) > FARTHEST_ORIGIN ? [0, 0, 0] : origin;
  const { samples, frameCount } = await spoolCrowd(recording, file, offset, spool);
  const rate = Number((1 / (step * stepsPerFrame)).toPrecision(RATE_DIGITS));
  const opening = `#usda 1.0
(
defaultPrim = "${ROOT}"
upAxis = "${up === "z" ? "Z" : "Y"}"
metersPerUnit = 1
timeCodesPerSecond = ${rate}
framesPerSecond = ${rate}
startTimeCode = 0
endTimeCode = ${Math.max(frameCount - 1, 0)}
)
def Xform "${ROOT}" (displayName = ${usdString(name)})
{
double3 xformOp:translate = ${usdTuple(subtract(origin, offset))}
uniform token[] xformOpOrder = ["xformOp:translate"]
`;
  const setting = settingPrims({ header, file, frameCount, offset });
  yield* inBlocks([[opening], setting, crowdPrims(header, samples, `/${ROOT}`), ["}\n"]]);
}

function* inBlocks(parts: UsdText[]): Generator<Uint8Array> {
  const encoder = new TextEncoder(), pending: Uint8Array[] = [];
  let size = 0;
  for (const part of parts) {
    for (const piece of part) {
      pending.push(typeof piece === "string" ? encoder.encode(piece) : piece);
      if ((size += piece.length) < BLOCK_SIZE) continue;
      yield joinBytes(pending.splice(0));
      size = 0;
    }
  }
  yield joinBytes(pending);
}
