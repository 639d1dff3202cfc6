// A user's file, and the interface that it is written against.
import template from "../../../../kernels/steering/custom-interface.wgsl?raw" with { type: "text" };
import { decodeText } from "../../../scenario/text.ts";
import type { Scenario } from "../../../scenario/types.ts";
import { withoutComments } from "./tokens.ts";

/** No fewer than the constraints that borders and obstacles can make. */
const WALL_ROOM = 8;

export interface CustomSource {
  /** Ends with a line break. */
  prelude: string;
  /** Without its comments, and with everything in its place. */
  code: string;
}

export function customSource({ avoidance, source }: Pick<Scenario, "avoidance" | "source">): CustomSource {
  const prelude = withoutComments(template).replace("NEIGHBOUR_ROOM", `${avoidance.neighbours}`)
    .replace("WALL_ROOM", `${WALL_ROOM}`);
  return { prelude, code: withoutComments(decodeText(source.files.get(avoidance.file!)!).replace(/\r\n?/g, "\n")) };
}
