// How the decoders say that bytes make no sense. The reader turns it into a warning or an InputError.

export class Damage extends Error {
  override readonly name = "Damage";
}

export function ensure(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Damage(fault);
}

export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * The result of `read`, or undefined if it met damage. A source that fails to deliver is not damage, and still throws.
 */
export async function unlessDamaged<T>(read: () => Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof Damage) return undefined;
    throw error;
  }
}
