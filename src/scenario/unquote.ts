// Values as people write them: numbers in quotes or with their unit, `yes` and `no`, a number as a name, and American
// or British spellings of keys. The schema says what is due where, so a key that is added to it needs nothing here.
import { z } from "zod";
import { isMap, type Path } from "./finding.ts";
import { coreOf, wordingOf } from "./schema/parts.ts";
import type { TextOf } from "./typing.ts";
import { inUnit } from "./units.ts";

/** What YAML reads as a number outside quotes. Commas are left out: `1,500` may be a decimal or thousands. */
const NUMBER = /^([-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+)$/;
const TRUTHS = new Map([["true", true], ["yes", true], ["on", true], ["false", false], ["no", false], ["off", false]]);
/** These keep a number as it was typed, such as `007`. Other text may name a key of `goals`, which YAML has made a 7. */
const AS_TYPED = ["name", "file", "part"];

const american = (key: string): string => key.replace("our", "or").replace("tre", "ter");

/** `value`, with each part turned into what `schema` takes there, if it takes that and not the part as it is. */
export function unquote(schema: z.ZodType, value: unknown, path: Path = [], textOf?: TextOf): unknown {
  if (value === null || value === undefined) return value;
  const core = coreOf(schema);
  if (core instanceof z.ZodLazy) return unquote(core.unwrap() as z.ZodType, value, path, textOf);
  if (core instanceof z.ZodUnion) {
    return unquoteForm(schema, core.options as z.ZodType[], value, (form) => unquote(form, value, path, textOf));
  }
  if (typeof value === "string") return unquoteText(core, value);
  if (typeof value !== "object") {
    const text = AS_TYPED.includes(String(path.at(-1))) && textOf?.(path)?.text || String(value);
    return core instanceof z.ZodString && core.safeParse(text).success ? text : value;
  }
  const inside = (key: string | number, part: unknown): unknown => {
    const partSchema = schemaOfPart(core, key);
    return partSchema ? unquote(partSchema as z.ZodType, part, [...path, key], textOf) : part;
  };
  if (!isMap(value)) return (value as unknown[]).map((part, index) => inside(index, part));
  const known = core instanceof z.ZodObject ? Object.keys(core.shape).filter((key) => !Object.hasOwn(value, key)) : [];
  return Object.fromEntries(
    Object.entries(value).map(([written, part]) => {
      const key = known.find((other) => american(other) === american(written)) ?? written;
      return [key, inside(key, part)];
    }),
  );
}

function schemaOfPart(core: z.ZodType, key: string | number): unknown {
  if (typeof key === "number") {
    if (core instanceof z.ZodTuple) return core.def.items[key] ?? core.def.rest;
    return core instanceof z.ZodArray ? core.element : undefined;
  }
  if (core instanceof z.ZodObject) return Object.hasOwn(core.shape, key) ? core.shape[key] : core.def.catchall;
  return core instanceof z.ZodRecord ? core.valueType : undefined;
}

function unquoteText(core: z.ZodType, text: string): unknown {
  // Word processors and web pages set a minus sign in place of the hyphen.
  const plain = text.trim().replace(/^\u2212/, "-");
  const read = NUMBER.test(plain)
    ? Number(plain)
    : TRUTHS.get(plain.toLowerCase()) ?? inUnit(plain, wordingOf(core).unit) ?? text;
  // A number out of range is still a number, and its message should say so.
  if (core instanceof z.ZodNumber && typeof read === "number") return read;
  return read !== text && !core.safeParse(text).success && core.safeParse(read).success ? read : text;
}

function unquoteForm(
  union: z.ZodType,
  forms: z.ZodType[],
  value: unknown,
  readAs: (form: z.ZodType) => unknown,
): unknown {
  if (union.safeParse(value).success) return value;
  const meant = wordingOf(union).meant?.(value);
  if (meant && !(meant instanceof z.ZodType)) return value;
  const likeliest = meant instanceof z.ZodType ? readAs(meant) : value;
  if (likeliest !== value && union.safeParse(likeliest).success) return likeliest;
  // A number that is wrong as a number is not taken for a name.
  if (typeof value === "number" && meant) return likeliest;
  for (const form of forms.filter((form) => form !== meant)) {
    const other = readAs(form);
    if (form.safeParse(other).success) return other;
  }
  return likeliest;
}
