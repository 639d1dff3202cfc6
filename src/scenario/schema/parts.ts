// The pieces that the schema is made of. Each carries the words that messages and the reference page use for it.
import { z } from "zod";
import { formatNumber, listWords } from "../../wording.ts";
import { type Finding, isMap } from "../finding.ts";

export interface Wording {
  /** What the value has to be, as a noun phrase with its range and unit. */
  expects: string;
  /** A valid value, as YAML. */
  example?: string;
  /** On a union: the form that the user evidently meant, or what is wrong when no single form fits. */
  meant?: (value: unknown) => z.ZodType | Omit<Finding, "path"> | undefined;
  /** The default in words, where it depends on other keys. */
  fallback?: string;
  /** Of a number. */
  unit?: string;
}

// A schema that `describe` or `refine` derives inherits its parent's entry. Zod cannot type entries that hold schemas.
const wordings = z.registry<{ wording: unknown }>();

/** Attaches words to a schema. */
export function worded<Schema extends z.ZodType>(schema: Schema, wording: Partial<Wording>): Schema {
  wordings.add(schema, { wording });
  return schema;
}

/** A schema, and then each one that it wraps in a default or a transform. */
export function layersOf(schema: z.ZodType): z.ZodType[] {
  if (schema instanceof z.ZodPipe) return [schema, ...layersOf(schema.in as z.ZodType)];
  const wraps = schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault ||
    schema instanceof z.ZodDefault || schema instanceof z.ZodNullable;
  return wraps ? [schema, ...layersOf(schema.unwrap() as z.ZodType)] : [schema];
}

export const coreOf = (schema: z.ZodType): z.ZodType => layersOf(schema).at(-1)!;

export function wordingOf(schema: z.ZodType): Wording {
  const layers = layersOf(schema).reverse().map((layer) => wordings.get(layer)?.wording);
  return Object.assign({ expects: "a map of keys and values" }, ...layers);
}

/** A number in a closed range, or with `above` in one that leaves out its lower end. */
export type Range = ({ min: number } | { above: number }) & { max: number; unit?: string };

function wordRange(range: Range): string {
  const top = formatNumber(range.max) + (range.unit ? ` ${range.unit}` : "");
  return "min" in range ? `from ${formatNumber(range.min)} to ${top}` : `above ${range.above} and up to ${top}`;
}

export function quantity(range: Range): z.ZodNumber {
  const bounded = "min" in range ? z.number().min(range.min) : z.number().gt(range.above);
  return worded(bounded.max(range.max), { expects: `a number ${wordRange(range)}`, unit: range.unit });
}

export function whole(min: number, max: number): z.ZodNumber {
  return worded(z.number().int().min(min).max(max), { expects: `a whole number ${wordRange({ min, max })}` });
}

export function choice<const Words extends [string, ...string[]]>(...words: Words) {
  return worded(z.enum(words), { expects: listWords(words.map((word) => `\`${word}\``), "or") });
}

/** Names reach terminals and table cells, so they hold no control characters. */
export function text(expects: string, maxLength = 200): z.ZodString {
  const schema = z.string().min(1)
    .refine((value) => value.length <= maxLength, rule(`is longer than ${maxLength} characters`, "Shorten it."))
    .refine(
      (value) => !/\p{Cc}/u.test(value),
      rule("holds a line break or another control character", "Keep it on one line, and put `\\` in single quotes."),
    )
    // Which code page was meant cannot be told, so its letters have been decoded to the replacement character.
    .refine(
      (value) => !value.includes("\ufffd"),
      rule("holds a letter that is not in UTF-8", "Save the file as UTF-8, not as ANSI or another code page."),
    );
  return worded(schema, { expects });
}

export function list<Item extends z.ZodType>(item: Item, minLength: number, wording: Wording): z.ZodArray<Item> {
  return worded(z.array(item).min(minLength), wording);
}

/** A value that can be written in several ways, of which no two accept the same input. */
export function forms<const Options extends z.ZodType[]>(options: Options, wording: Wording): z.ZodUnion<Options> {
  return worded(z.union(options), wording);
}

/** The options of a `refine`. The message follows the value's name; `key` points it at one key of a map. */
export function rule(message: string, hint: string, key?: string) {
  return { message, params: { hint }, path: key ? [key] : [] };
}

/** Far beyond any map projection, and small enough that a double still resolves a micrometre. */
const FARTHEST = 1e9;

export const coordinate = quantity({ min: -FARTHEST, max: FARTHEST, unit: "m" });
export const point = worded(z.tuple([coordinate, coordinate, coordinate]), {
  expects: "a point `[x, y, z]` in m",
  example: "[10, 0, -4]",
});
export const extent = quantity({ above: 0, max: 1e6, unit: "m" });
export const moment = quantity({ min: 0, max: 10_000_000, unit: "s" });
export const flag = worded(z.boolean(), { expects: "`true` or `false`" });
export const color = worded(z.string().regex(/^#([0-9a-fA-F]{3}){1,2}$/), {
  expects: 'a colour `"#rrggbb"` or `"#rgb"`, in quotes',
  example: '"#0072b2"',
}).transform((hex) => (hex.length === 4 ? hex.replace(/\w/g, "$&$&") : hex).toLowerCase());

/** A number in `range`, `[low, high]` or `{ mean, sd }`. */
export function spread(range: Range) {
  const fixed = quantity(range);
  const uniform = worded(z.tuple([fixed, fixed]), { expects: "two numbers `[low, high]`" })
    .refine(([low, high]) => low <= high, rule("has its low end above its high end", "Swap them: `[low, high]`."));
  const normal = z.strictObject({ mean: fixed, sd: quantity({ min: 0, max: range.max, unit: range.unit }) });
  return forms([fixed, uniform, normal], {
    expects: `${wordingOf(fixed).expects}, \`[low, high]\` or \`{ mean, sd }\``,
    meant: (value) => Array.isArray(value) ? uniform : isMap(value) ? normal : fixed,
  });
}
