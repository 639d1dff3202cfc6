// A run of colours that stands for a range of numbers. Colours are sRGB, as 0xrrggbb.
import type { Colouring } from "../context.ts";
import type { OpenedRecording } from "../data/client.ts";

export interface Scale {
  caption: string;
  /** Evenly spaced, from 0 to `top`. */
  stops: number[];
  top: number;
  unit: string;
  /** Whether values may lie beyond `top`. They have the last colour. */
  isOpen?: boolean;
}

/** From a crowd that flows to one that is stuck. All are strong enough to stand out on the pale surface. */
export const FREE_TO_JAMMED = [0x1f4fd1, 0x1b9bb5, 0xe9b000, 0xf06a12, 0xc4112f];

/** For agents of whom a colouring has nothing to say. */
export const NEUTRAL = 0x6b7280;

export const cssColour = (colour: number): string => `#${colour.toString(16).padStart(6, "0")}`;

/** `count` colours in even steps from the first stop to the last. */
export function shadesOf(stops: number[], count: number): Uint32Array {
  return new Uint32Array(count).map((_, shade) => {
    const place = shade / (count - 1) * (stops.length - 1), low = Math.min(Math.floor(place), stops.length - 2);
    const channel = (shift: number): number => {
      const from = stops[low] >> shift & 255, to = stops[low + 1] >> shift & 255;
      return Math.round(from + (place - low) * (to - from)) << shift;
    };
    return channel(16) | channel(8) | channel(0);
  });
}

/** The least of `multiples` times a power of ten that is not below `value`. The multiples rise to 10. */
export function roundScale(value: number, multiples = [1, 1.2, 1.6, 2, 3, 4, 5, 6, 8, 10]): number {
  if (!(value > 0 && value < Infinity)) return 1;
  // Four digits, so that a 32-bit 1.6 is not taken for more than 1.6.
  const [digits, power] = value.toExponential(3).split("e");
  return Number(`${multiples.find((multiple) => multiple >= Number(digits))}e${power}`);
}

/** One that shows a number has a scale, which is drawn above the rows of its legend. */
export interface ScaledColouring extends Colouring {
  scale?(recording: OpenedRecording): Scale;
}
