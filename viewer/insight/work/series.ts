import type { FrameStats } from "../../../src/recording/types.ts";

/** By frame. NaN where there is nothing to plot. */
export type FrameSeries = Record<"arrived" | "meanSpeed" | "meanNeighbours", Float64Array>;

export function seriesOf(stats: FrameStats[]): FrameSeries {
  const column = (key: keyof FrameSeries): Float64Array =>
    Float64Array.from(stats, (frame) => {
      const isMeanOfNone = key !== "arrived" && frame.walking === 0;
      return Number.isFinite(frame[key]) && !isMeanOfNone ? frame[key] : NaN;
    });
  return { arrived: column("arrived"), meanSpeed: column("meanSpeed"), meanNeighbours: column("meanNeighbours") };
}
