// Costa's minimal surface in Gray's closed form, from Weierstrass's ζ and ℘ on the square lattice of side 1.
import type { Vec3 } from "../../math/vector.ts";

/** ℘(1/2), which is Γ(1/4)⁴ / 8π. */
const E1 = 6.875185818020372;

/** Each further row of the lattice adds e^-2π of the one before, so these leave an error near 1e-12. */
const ROWS = 4;

/**
 * The point for u + iv, with the axis of symmetry along y. The map keeps angles and has period 1 in u and in v.
 * It runs off to infinity at 0 (the flat end) and at 1/2 and i/2 (the two funnels).
 */
export function costaPoint(u: number, v: number): Vec3 {
  const flat = weierstrass(u, v), one = weierstrass(u - 0.5, v), other = weierstrass(u, v - 0.5);
  const weight = Math.PI / (2 * E1);
  const ratio = Math.hypot(flat.pReal - E1, flat.pImaginary) / Math.hypot(flat.pReal + E1, flat.pImaginary);
  return [
    (weight * (one.zetaReal - other.zetaReal) - flat.zetaReal) / 2,
    Math.sqrt(2 * Math.PI) / 4 * Math.log(ratio),
    (weight * (one.zetaImaginary - other.zetaImaginary) + flat.zetaImaginary) / 2,
  ];
}

/** ℘(z), and ζ(z) - π z̄, which unlike ζ is periodic. A row of the lattice sums to a cotangent. */
function weierstrass(u: number, anyV: number) {
  const v = anyV - Math.round(anyV), sin = Math.sin(2 * Math.PI * u), cos = Math.cos(2 * Math.PI * u);
  const sums = { zetaReal: 0, zetaImaginary: 2 * Math.PI * v, pReal: -Math.PI, pImaginary: 0 };
  for (let row = -ROWS; row <= ROWS; row++) {
    const growth = Math.exp(2 * Math.PI * (v + row)), divisor = (growth + 1 / growth) / 2 - cos;
    const cotReal = sin / divisor, cotImaginary = (1 / growth - growth) / 2 / divisor;
    sums.zetaReal += Math.PI * cotReal;
    sums.zetaImaginary += Math.PI * cotImaginary;
    sums.pReal += Math.PI ** 2 * (1 + cotReal ** 2 - cotImaginary ** 2);
    sums.pImaginary += Math.PI ** 2 * 2 * cotReal * cotImaginary;
  }
  return sums;
}
