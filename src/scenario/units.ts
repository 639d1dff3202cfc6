// Numbers that are written with their unit.

/** By the unit that a key has: the others that it may be written in, and how many of its own each is. */
const FACTORS: Record<string, Record<string, number>> = {
  m: { m: 1, metre: 1, meter: 1, mm: 0.001, cm: 0.01, km: 1000, in: 0.0254, ft: 0.3048 },
  s: { s: 1, sec: 1, second: 1, ms: 0.001, min: 60, minute: 60, h: 3600, hour: 3600 },
  "m/s": { "m/s": 1, "cm/s": 0.01, "km/h": 1 / 3.6, mph: 0.44704 },
  degrees: { "°": 1, "º": 1, deg: 1, degree: 1 },
  "agents a second": { "/s": 1, "/min": 1 / 60, "/h": 1 / 3600 },
};

/** Enough to drop the noise of multiplying. */
const DIGITS = 14;

export const unitsLike = (unit = ""): string[] => Object.keys(FACTORS[unit] ?? {}).filter((word) => word.length < 5);

/** `text` in `unit`, if it is a number followed by a unit of that kind. */
export function inUnit(text: string, unit = ""): number | undefined {
  const [, number, written] = text.toLowerCase().match(/^([-+]?(?:\d+\.?\d*|\.\d+))\s*([^\d\s.]\S*)$/) ?? [];
  const factors = FACTORS[unit] ?? {},
    word = [written, written?.replace(/(?<=\w{3})s$/, "")].find((word) => Object.hasOwn(factors, word));
  return word === undefined ? undefined : Number((Number(number) * factors[word]).toPrecision(DIGITS));
}
