// The YAML parser's errors, in words for people who do not know its grammar.
import type { YAMLError } from "yaml";
import { tooDeep, type YamlFault } from "./values.ts";

const ALIGN = "Keys of one map, and dashes of one list, start in the same column.";
const COLON = "Check the indentation of this line and the next, and put text that holds `: ` in quotes.";

const WORDS: Partial<Record<YAMLError["code"], [message: string, hint: string]>> = {
  TAB_AS_INDENT: ["this line is indented with a tab", "YAML needs spaces: replace the tabs."],
  BAD_INDENT: ["this line is not indented like those around it", ALIGN],
  BLOCK_AS_IMPLICIT_KEY: ["a second key starts inside this value", COLON],
  MULTILINE_IMPLICIT_KEY: ["this key runs on to the next line", "End each key with a colon and a space."],
  MULTIPLE_DOCS: ["a second document starts here", "A file holds one scenario: remove the `---`."],
  BAD_DQ_ESCAPE: ["a backslash in double quotes starts an escape", "Use single quotes, or `/` in file names."],
  TAG_RESOLVE_FAILED: ["this tag is not known", "Remove it, or put text that starts with `!` in quotes."],
};

/** What text that was copied from a web page or a program brings with it. */
const FOREIGN: [pattern: RegExp, message: string, hint: string][] = [
  [/^\s*```/, "this line is a Markdown fence", "Remove the lines of backticks around the scenario."],
  [/^\s*\/[/*]/, "this line is a comment in the style of JavaScript", "Remove it, or start it with `#`."],
  [/^ *\u00a0|[:-]\u00a0/, "this line has a no-break space", "Replace it with an ordinary space."],
];
/** Enough of a line to know it by. A whole file may be on one. */
const LINE_REACH = 200;

function lineAt(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - LINE_REACH), offset), after = text.slice(offset, offset + LINE_REACH);
  return before.split("\n").at(-1) + after.split("\n")[0];
}

export function syntaxFault({ code, message, pos: [offset] }: YAMLError, text: string): YamlFault {
  if (code === "RESOURCE_EXHAUSTION") return tooDeep(offset);
  const line = lineAt(text, offset), foreign = FOREIGN.find(([pattern]) => pattern.test(line));
  if (foreign) return { offset, message: foreign[1], hint: foreign[2] };
  const closer = message.match(/end with a ([\]}])/)?.[1];
  if (closer) {
    const hint = "Close it, and indent the lines inside it further than its key.";
    return { offset, message: `a \`${closer}\` is missing before this point`, hint };
  }
  if (message.startsWith("Missing closing")) {
    // The library points at where the text runs out, which may be many lines on.
    const opening = text.lastIndexOf(message.includes("'") ? "'" : '"', offset - 1);
    return { offset: Math.max(opening, 0), message: "this quote is never closed", hint: "Add the closing quote." };
  }
  if (/^Sequence item without|^A block sequence may not/.test(message)) {
    return { offset, message: WORDS.BAD_INDENT![0], hint: ALIGN };
  }
  if (message.startsWith("Missing ,")) {
    return { offset, message: "a comma is missing before this point", hint: "In brackets, put one between items." };
  }
  if (message.startsWith("Implicit map keys need")) {
    return { offset, message: "this line has no key", hint: "Write `key: value`, with a space after the colon." };
  }
  const [ours, hint] = WORDS[code] ?? [
    `this is not valid YAML: ${message.replace(/\p{Cc}/gu, " ").slice(0, 120)}`,
    "Check the brackets, commas and indentation here and on the line before.",
  ];
  return { offset, message: ours, hint };
}
