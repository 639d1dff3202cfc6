// Times become whole steps, and rounding must not put one that falls on a step into the next.

/** Far more than the error of a time or of a count of steps, and far less than a step. */
export const ROUNDING = 1e-9;

/** The first whole step that is not before `steps`. */
export const wholeStep = (steps: number): number => Math.ceil(steps - ROUNDING);
