// Slips that show only in how a value was typed, and not in what YAML makes of it.
import { type Finding, isMap, type Path, type RawMap } from "./finding.ts";
import type { Typed } from "./yaml/document.ts";

/** Gives nothing for a value that is not from the file. */
export type TextOf = (path: Path, inKey?: boolean) => Typed | undefined;

const groupsIn = ({ agents }: RawMap): Path[] =>
  Array.isArray(agents)
    ? [...agents.keys()].filter((index) => isMap(agents[index])).map((index) => ["agents", index])
    : [];

/** For a count that is written as `1.000`. */
export function pointInCount(text: string): Omit<Finding, "path"> | undefined {
  if (!/^[1-9]\d{0,2}\.\d{3}$/.test(text)) return undefined;
  const thousands = text.replace(".", "");
  return {
    message: `${text} could mean ${thousands} or ${Number(text)}`,
    hint: `Write thousands with no separator: ${thousands}.`,
  };
}

export function doubtfulCounts(file: RawMap, textOf: TextOf): Finding[] {
  return [["agents"], ...groupsIn(file).map((path) => [...path, "count"])].flatMap((path) => {
    const fault = pointInCount(textOf(path)?.text ?? "");
    return fault ? [{ ...fault, path }] : [];
  });
}

/** Warnings. A space after the comma shows that a range was meant. */
export function doubtfulRanges(file: RawMap, textOf: TextOf): Finding[] {
  return groupsIn(file).flatMap((group) => ["speed", "radius", "view"].map((key) => [...group, key])).flatMap(
    (path) => {
      const [, low, high] = textOf(path)?.text.match(/^\[\s*(\d+),(\d+)\s*\]$/) ?? [];
      if (!low) return [];
      const hint =
        `If ${low}.${high} was meant, write that, without brackets. For the range, put a space after the comma.`;
      return [{ path, message: `this \`${path.at(-1)}\` is read as the range from ${low} to ${high}`, hint }];
    },
  );
}

/** A better hint for a finding, if the way that its value was typed is the likely cause. */
export function hintFromTyping({ path, inKey }: Finding, textOf: TextOf): string | undefined {
  const { before = "", text = "", after = "" } = textOf(path, inKey) ?? {};
  if (/^[“”„‘’«]/.test(text || after)) {
    return "These are curly quotes, which YAML takes for a part of the text. Use straight quotes.";
  }
  const cut = !inKey && text !== "" &&
    after.match(/^[ \t]+#\S*?\.\w{2,5}(?=[\s,}]|$)|^[ \t]+#\d[^\n]*?\.\w{2,5}(?=[\s,}]|$)/);
  if (cut) return `A \`#\` after a space starts a comment. Put the whole name in quotes: "${text}${cut[0]}".`;
  const [, whole] = before.match(/: *([1-9]\d{0,2}),$/) ?? [], [group] = after.match(/^\d{3}(?!\d)/) ?? [];
  if (inKey && whole && group) {
    return `In braces a comma starts a new key. Write thousands with no separator, as ${whole}${group}, and decimals with a point.`;
  }
}
