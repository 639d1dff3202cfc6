// Says why the schema refused a value. Zod's own issues cannot tell which form of a union the user meant,
// so this walks down the schema to each smallest part that fails, and words the fault there.
import { z } from "zod";
import { didYouMean, formatNumber, listWords, quote } from "../wording.ts";
import { type Finding, isMap, type Path, type RawMap, spellingOf } from "./finding.ts";
import { mismatch, nameOf } from "./mismatch.ts";
import { coreOf, wordingOf } from "./schema/parts.ts";

/** A long list is written by a program, which makes the same mistake in every item. */
const MAX_FAULTY_ITEMS = 20;

/** Every fault of `value`: none if the schema accepts it. */
export function explain(schema: z.ZodType, value: unknown, path: Path = []): Finding[] {
  const { error } = schema.safeParse(value);
  if (!error) return [];
  const inside = explainParts(schema, value, path);
  if (inside.length > 0) return inside;
  const brokenRules = error.issues.filter((issue) => issue.code === "custom");
  if (brokenRules.length < error.issues.length) return [mismatch(schema, value, path)];
  return brokenRules.map((issue) => {
    const rulePath = [...path, ...issue.path as Path];
    return { path: rulePath, message: `${nameOf(rulePath)} ${issue.message}`, hint: issue.params?.hint };
  });
}

function explainParts(schema: z.ZodType, value: unknown, path: Path): Finding[] {
  const core = coreOf(schema);
  if (core instanceof z.ZodUnion) {
    const meant = wordingOf(schema).meant?.(value);
    if (meant instanceof z.ZodType) return explain(meant, value, path);
    return meant ? [{ ...meant, path, message: `${nameOf(path)} ${meant.message}` }] : [];
  }
  if (core instanceof z.ZodObject && isMap(value)) return explainKeys(core.shape, value, path);
  if (core instanceof z.ZodRecord && isMap(value)) {
    return Object.entries(value).flatMap(([key, entry]) => [
      ...explain(core.keyType as z.ZodType, key, [...path, key]).map((finding) => ({ ...finding, inKey: true })),
      ...explain(core.valueType as z.ZodType, entry, [...path, key]),
    ]);
  }
  if (!Array.isArray(value)) return [];
  if (core instanceof z.ZodArray) return explainItems(() => core.element as z.ZodType, value, path);
  if (core instanceof z.ZodTuple && core.def.items.length === value.length) {
    return explainItems((index) => core.def.items[index] as z.ZodType, value, path);
  }
  return [];
}

function explainItems(schemaOf: (index: number) => z.ZodType, items: unknown[], path: Path): Finding[] {
  // `[1, 2, 3]` for `[[1, 2, 3]]` is one mistake, which is best shown by the example of the whole list.
  const itemCore = coreOf(schemaOf(0));
  const wantsLists = itemCore instanceof z.ZodTuple || itemCore instanceof z.ZodArray;
  if (wantsLists && !items.some(Array.isArray)) return [];

  const faulty = [...items.keys()].filter((index) => !schemaOf(index).safeParse(items[index]).success);
  const findings = faulty.slice(0, MAX_FAULTY_ITEMS)
    .flatMap((index) => explain(schemaOf(index), items[index], [...path, index]));
  if (faulty.length <= MAX_FAULTY_ITEMS) return findings;
  return [...findings, {
    path: [...path, faulty[MAX_FAULTY_ITEMS]],
    message: `${nameOf(path)} has more faulty items from here on: ${formatNumber(faulty.length - MAX_FAULTY_ITEMS)}`,
    hint: "They are likely to share a cause with those above.",
  }];
}

function explainKeys(keys: Record<string, z.ZodType>, map: RawMap, path: Path): Finding[] {
  const known = Object.keys(keys);
  const findings = Object.entries(map).flatMap(([key, value]): Finding[] => {
    if (known.includes(key)) return explain(keys[key], value, [...path, key]);
    const message = `unknown key ${quote(key)}` + (path.length > 0 ? ` in ${nameOf(path)}` : "");
    return [{ path: [...path, key], inKey: true, message, hint: hintForKey(key, map[key], known) }];
  });
  for (const key of known) {
    if (keys[key].safeParse(undefined).success || spellingOf(map, key, known)) continue;
    const { expects, example } = wordingOf(keys[key]);
    const hint = `Add \`${key}\`: ${expects}${example ? `, such as \`${example}\`` : ""}.`;
    findings.push({ path, message: `${nameOf(path)} has no \`${key}\``, hint });
  }
  return findings;
}

function hintForKey(key: string, value: unknown, known: string[]): string {
  if (key.includes("\u00a0")) return "It holds a no-break space: replace that with an ordinary one.";
  if (/^\/[/*]/.test(key)) return "A comment starts with `#`.";
  // Inside braces, YAML reads `radius:2` as one key, and `radius: 1,5` as a second key `5`.
  if (value === null && key.includes(":")) return "Put a space after the colon.";
  if (value === null && /^\d+$/.test(key)) return "Write decimals with a point: a comma starts a new key.";
  const names = listWords(known.map((name) => `\`${name}\``), "and");
  return didYouMean(key, known) ??
    (known.length > 1 ? `The keys here are ${names}.` : `The only key here is ${names}.`);
}
