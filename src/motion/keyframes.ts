// An amount that changes with time.

export interface Track {
  /** In order of time. */
  keyframes: { time: number; amount: number }[];
  ease: "linear" | "smooth";
  loop: boolean;
}

/** Before the first keyframe and after the last, their amounts hold. With `loop`, the last one's time is the period. */
export function amountAt({ keyframes, ease, loop }: Track, time: number): number {
  const last = keyframes[keyframes.length - 1], within = loop ? time % last.time : time;
  if (!(within > keyframes[0].time)) return keyframes[0].amount;
  if (within >= last.time) return last.amount;
  let low = 0, high = keyframes.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (keyframes[middle].time <= within) low = middle;
    else high = middle;
  }
  const from = keyframes[low], to = keyframes[high], share = (within - from.time) / (to.time - from.time);
  return from.amount + (to.amount - from.amount) * (ease === "smooth" ? smoothstep(share) : share);
}

/** From 0 at 0 to 1 at 1, level at both ends and beyond them. */
export function smoothstep(share: number): number {
  const t = Math.max(0, Math.min(1, share));
  return t * t * (3 - 2 * t);
}
