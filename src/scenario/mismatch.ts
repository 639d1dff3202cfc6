// The words for one value of the wrong kind or size, with the likeliest cure.
import { z } from "zod";
import { didYouMean, formatNumber, listWords, quote } from "../wording.ts";
import { type Finding, isMap, type Path } from "./finding.ts";
import { coreOf, wordingOf } from "./schema/parts.ts";
import { unitsLike } from "./units.ts";

const MOST_KEYS_NAMED = 5;

/** What a message calls the value at `path`. Its line and column say the rest. */
export function nameOf(path: Path): string {
  const last = path.at(-1);
  if (last === undefined) return "the scenario";
  if (typeof last === "string") return /^[\w-]{1,60}$/.test(last) ? `\`${last}\`` : quote(last);
  return path.length === 2 && path[0] === "agents"
    ? `group ${last + 1}`
    : `item ${last + 1} of ${nameOf(path.slice(0, -1))}`;
}

export function mismatch(schema: z.ZodType, value: unknown, path: Path): Finding {
  const message = `${nameOf(path)} must be ${wordingOf(schema).expects}, but it is ${describeValue(value)}`;
  return { path, message, hint: cureFor(schema, value) ?? exampleFor(schema, value) };
}

function describeValue(value: unknown): string {
  if (value === null || value === "") return "empty";
  if (Array.isArray(value)) {
    if (value.length === 0) return "an empty list";
    const kind = value.every((item) => typeof item === "number") ? "number" : "item";
    return `a list of ${formatNumber(value.length)} ${kind}${value.length === 1 ? "" : "s"}`;
  }
  if (typeof value === "number") return formatNumber(value);
  if (isMap(value)) {
    const keys = Object.keys(value);
    return keys.length > 0 && keys.length <= MOST_KEYS_NAMED
      ? `a map with ${listWords(keys.map(quote), "and")}`
      : "a map";
  }
  return typeof value === "string" ? quote(value) : String(value);
}

function cureFor(schema: z.ZodType, value: unknown): string | undefined {
  const core = coreOf(schema);
  const accepts = (other: unknown) => schema.safeParse(other).success;
  if (core instanceof z.ZodNumber) return cureForNumber(core, value);
  if (core instanceof z.ZodEnum && typeof value === "string") return didYouMean(value, core.options.map(String));
  if (value === null) return undefined;
  const holdsNumbers = core instanceof z.ZodTuple && core.def.items[0] instanceof z.ZodNumber;
  if (holdsNumbers && Array.isArray(value) && hasSplitDecimals(value, core.def.items.length)) {
    return `Give ${core.def.items.length} numbers, and write decimals with a point: a comma starts a new item.`;
  }
  if (core instanceof z.ZodBoolean && (value === 0 || value === 1)) return `Write \`${value === 1}\`.`;
  if (core instanceof z.ZodArray && accepts([value])) return "Put it in square brackets, to make a list of one.";
  if (core instanceof z.ZodObject && typeof value !== "object") {
    const key = Object.keys(core.shape).find((key) => key !== "name" && accepts({ [key]: value }));
    if (key) return `Write \`{ ${key}: ${value} }\`.`;
  }
}

/** YAML reads `[1,5, 0, 2]` as four whole numbers. */
const hasSplitDecimals = (items: unknown[], wanted: number): boolean =>
  items.length > wanted && items.length <= 2 * wanted && items.every(Number.isInteger);

function cureForNumber(schema: z.ZodNumber, value: unknown): string | undefined {
  if (typeof value === "number") {
    const nearest = Math.min(Math.max(value, schema.minValue!), schema.maxValue!);
    const allowed = [nearest, Math.round(nearest)].find((other) => schema.safeParse(other).success);
    return allowed === undefined ? "Use a number in that range." : `The nearest allowed value is ${allowed}.`;
  }
  if (typeof value !== "string" || value.trim() === "") return undefined;
  if (/^\d{1,3}([,_ ]\d{3})+$/.test(value)) return "Write thousands with no separator, and decimals with a point.";
  if (/^-?\d+,\d+$/.test(value)) return `Write decimals with a point: ${value.replace(",", ".")}.`;
  const fraction = value.match(/^(\d+) ?\/ ?([1-9]\d*)$/);
  if (fraction) return `Write it as a decimal: ${Number((Number(fraction[1]) / Number(fraction[2])).toPrecision(6))}.`;
  const { unit } = wordingOf(schema), [, more, less] = value.match(/^(\d+):([0-5]\d)$/) ?? [];
  if (more && unit === "s") {
    const seconds = 60 * Number(more) + Number(less);
    return `Write \`${seconds} s\` for minutes and seconds, or \`${seconds} min\` for hours and minutes.`;
  }
  if (!/^-?[\d.]+ ?[a-z/°%]+$/i.test(value)) return undefined;
  const units = unitsLike(unit);
  return units.length > 0 ? `Write the number alone, or with ${listWords(units, "or")}.` : "Write the number alone.";
}

function exampleFor(schema: z.ZodType, value: unknown): string {
  const core = coreOf(schema), { example } = wordingOf(schema);
  if (example?.includes("#") && value === null) return `Outside quotes, \`#\` starts a comment. Write \`${example}\`.`;
  if (example) return `For example: \`${example}\`.`;
  if (core instanceof z.ZodObject) {
    return `It takes ${listWords(Object.keys(core.shape).map((key) => `\`${key}\``), "and")}.`;
  }
  const optional = schema.safeParse(undefined).success;
  return optional ? "Change it, or remove the key to get the default." : "Change it to a value of that kind.";
}
