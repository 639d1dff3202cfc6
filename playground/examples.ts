// The site's own examples. They are the only files that a scenario can have fetched.
import { InputError } from "../src/errors.ts";
import { quote } from "../src/wording.ts";

/** Put in when the site is built. */
declare const EXAMPLE_FILES: string[];

export const exampleFiles = EXAMPLE_FILES;

/** Gives nothing for a name that is not one of theirs. */
export async function fetchExample(name: string): Promise<Uint8Array | undefined> {
  if (!exampleFiles.includes(name)) return undefined;
  const response = await fetch(new URL(`examples/${name}`, import.meta.url)).catch(() => undefined);
  if (response?.ok) return new Uint8Array(await response.arrayBuffer());
  throw new InputError({ message: `cannot fetch the example ${quote(name)} from this site` });
}
