// The docs lead where they say, and name all that the product has.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { fileURLToPath } from "node:url";
import { Tag } from "../src/recording/format/sections.ts";
import { LIMIT_NAMES } from "../src/recording/summary.ts";
import { AgentState } from "../src/recording/types.ts";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const PAGES = readdirSync(`${ROOT}docs`).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`);

const read = (file) => readFileSync(ROOT + file, "utf8");
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, match]) => match);
const proseOf = (page) => read(page).replace(/^ *```[^]*?^ *```/gm, "");

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  found(proseOf(page), /^#+ (.*)/gm).map((title) =>
    title.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-")
  );

function linksOf(page) {
  return found(proseOf(page), /(?:\]\(|<img src="|<a href=")(?!https?:)([^)"\s]+)/g).map((link) => {
    const [path, anchor] = link.split("#");
    return { page, file: path ? join(dirname(page), path) : page, anchor };
  });
}

function fieldsOf(type, file) {
  const [body] = found(read(file), new RegExp(`^export interface ${type} \\{([^]*?)^\\}`, "gm"));
  return found(body, /^ {2}(\w+)\??:/gm);
}

function assertNamed(page, names) {
  assert.ok(names.length > 3);
  assert.deepEqual(names.filter((name) => !new RegExp("`" + name + "[` ]").test(read(page))), [], `not in ${page}`);
}

Deno.test("every relative link and anchor resolves", () => {
  const links = ["README.md", "CHANGELOG.md", "CONTRIBUTING.md", ...PAGES].flatMap(linksOf);
  assert.ok(links.some(({ anchor }) => anchor === "the-summary"));
  const isWhole = ({ file, anchor }) => existsSync(ROOT + file) && (!anchor || anchorsOf(file).includes(anchor));
  assert.deepEqual(links.filter((link) => !isWhole(link)), []);
});

Deno.test("the README leads to every page", () => {
  const linked = linksOf("README.md").map(({ file }) => file);
  assert.deepEqual(PAGES.filter((page) => !linked.includes(page)), []);
});

Deno.test("the commands' page names every command, option and field of the summary", () => {
  const source = read("src/cli/main.ts");
  assertNamed("docs/commands.md", found(source, /^command\(\s*"(\w+)/gm));
  assertNamed("docs/commands.md", found(source, /ption\(\s*"(?:-\w, )?(--[a-z-]+)/g));
  assertNamed("docs/commands.md", fieldsOf("Summary", "src/recording/summary.ts"));
});

Deno.test("the format's page names every section, field of the header and kind of event", () => {
  assertNamed("docs/recording.md", Object.values(Tag));
  assertNamed("docs/recording.md", fieldsOf("RecordingHeader", "src/recording/types.ts"));
  assertNamed("docs/recording.md", found(read("src/recording/types.ts"), /\{ kind: "(\w+)"/g));
});

Deno.test("every state of an agent and every counted limit is named", () => {
  assertNamed("docs/library.md", Object.keys(AgentState));
  assertNamed("docs/limits.md", LIMIT_NAMES);
});

Deno.test("the scenario reference gives the range of a number whose default is in words", () => {
  assert.match(read("docs/scenario.md"), /`maxStep` \| a number from 0 to 100 m \| `0` /);
  assert.match(read("docs/scenario.md"), /`headroom` \| a number above 0 and up to 1,?000 m \| `1.8` if /);
});
