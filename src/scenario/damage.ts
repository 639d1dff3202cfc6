// How the readers of FBX, COLLADA and USD refuse a file.
import { InputError } from "../errors.ts";

/** Of all arrays in a file, once they are unpacked. The loaders keep each as a number of eight bytes. */
const MOST_VALUES = 150_000_000;

/** A fault that a reader has put into words for the user. */
export class ModelDamage extends Error {}

/** Turns whatever `read` throws into a refusal. three's loaders do not validate: they fail wherever a fault leads. */
export async function refusingDamage<T>(file: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = error instanceof ModelDamage
      ? error.message.replace(/\p{C}/gu, "")
      : "a value is missing or out of range";
    const hint = "Export it again. If other programs open it, export it from one of them as a .glb.";
    throw new InputError({ message: `the model is damaged: ${cause}`, place: { file }, hint });
  }
}

export function tooLarge(file: string, what: string): InputError {
  const hint = "Export only what is walked on, or export it as a .glb, which may be larger.";
  return new InputError({ message: `the model is too large: it has ${what}`, place: { file }, hint });
}

/** Gives a function to call with the length of each array, before room is made for it. */
export function valueTally(file: string, most = MOST_VALUES, noun = "numbers"): (count: number) => void {
  let total = 0;
  return (count) => {
    if ((total += count) > most) throw tooLarge(file, `more than ${most.toLocaleString("en")} ${noun}`);
  };
}
