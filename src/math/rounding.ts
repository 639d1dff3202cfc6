// Between seconds and whole steps, and from computed figures to printed ones.

/** Far more than the error of a time or of a count of steps, and far less than a step. */
export const ROUNDING = 1e-9;

/** The first whole step that is not before `steps`. Rounding must not put a time that falls on a step into the next. */
export const wholeStep = (steps: number): number => Math.ceil(steps - ROUNDING);

/** The nearest whole number of steps in a span of time, and at least one. */
export const stepsIn = (seconds: number, step: number): number => Math.max(1, Math.round(seconds / step));

/** Without the noise of binary fractions: 0.3, not 0.30000000000000004. */
export const secondsAt = (steps: number, step: number): number => Number((steps * step).toPrecision(12));

/** To the six digits that a summary gives. */
export const tidy = (value: number): number => Number(value.toPrecision(6));

/** In steps. A time that is a whole number of them may be computed just beside it. */
export const NEAR_A_STEP = 1e-6;

/** A point as a person would type it. Adding 0 turns -0 into 0. */
export const toCentimetres = <Point extends number[]>(point: Point): Point =>
  point.map((part) => Number(part.toFixed(2)) + 0) as Point;
