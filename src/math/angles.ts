// Angles, for the loops that find millions of them.

/**
 * `Math.atan2` to within 3e-8, which is finer than the 32-bit floats that keep our angles, in a quarter of the time. The
 * polynomial is formula 4.4.49 of Abramowitz and Stegun, "Handbook of Mathematical Functions".
 */
export function quickAtan2(y: number, x: number): number {
  const wide = Math.abs(x), tall = Math.abs(y), t = wide > tall ? tall / wide : tall > 0 ? wide / tall : 0, s = t * t;
  const high = -0.0752896400 + s * (0.0429096138 + s * (-0.0161657367 + s * 0.0028662257));
  const inOctant = t *
    (1 + s * (-0.3333314528 + s * (0.1999355085 + s * (-0.1420889944 + s * (0.1065626393 + s * high)))));
  const inQuadrant = tall > wide ? Math.PI / 2 - inOctant : inOctant,
    inHalf = x < 0 ? Math.PI - inQuadrant : inQuadrant;
  return y < 0 ? -inHalf : inHalf;
}
