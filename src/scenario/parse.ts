// From a scenario's text to a Scenario. Touches no Deno API, so the files may come from anywhere.
import { InputError, type Problem } from "../errors.ts";
import { formatNumber } from "../wording.ts";
import { crossCheck } from "./cross-checks.ts";
import { explain } from "./explain.ts";
import { type Finding, ifValid, isMap, type RawMap } from "./finding.ts";
import { MAX_PROBLEMS } from "./limits.ts";
import { namedFiles, readFiles, readScript } from "./named-files.ts";
import type { ReadFile } from "./read-file.ts";
import { applyOverrides } from "./overrides.ts";
import { resolveScenario } from "./resolve.ts";
import { fileName as fileNameSchema } from "./schema/mesh.ts";
import { scenario } from "./schema/scenario.ts";
import type { Scenario } from "./types.ts";
import { doubtfulCounts, doubtfulRanges, hintFromTyping, type TextOf } from "./typing.ts";
import { unquote } from "./unquote.ts";
import { readYaml } from "./yaml/document.ts";

/**
 * Checks a scenario and reads the files that it names. `fileName` may have a folder, and places show it as given.
 * `overrides` are each `path=value`, as for `--set`. Throws an InputError with every problem, in the order of the file.
 */
export async function parseScenario(
  text: string,
  fileName: string,
  readFile: ReadFile,
  overrides: string[] = [],
): Promise<Scenario> {
  const { value: inFile, problems: syntaxProblems, isIntact, placeOf: placeInFile, textOf: textInFile } = readYaml(
    text,
    fileName,
  );
  if (!isMap(inFile)) {
    const message = inFile === null
      ? "the scenario is empty"
      : "this is not a scenario: it has no keys at its top level";
    const hint = "The smallest scenario has two lines: `mesh: { shape: sphere }` and `agents: 500`.";
    throw new InputError(
      syntaxProblems.length > 0 ? shortened(syntaxProblems) : { message, hint, place: placeInFile([]) },
    );
  }

  // A path may lead nowhere only because of a syntax error.
  const { value: written, placeOf } = applyOverrides(inFile, placeInFile, isIntact([]) ? overrides : []);
  const textOf: TextOf = (path, inKey) => placeOf(path).file === fileName ? textInFile(path, inKey) : undefined;
  const asWritten = scenario.safeParse(written).data;
  const value = asWritten ? written : unquote(scenario, written, [], textOf) as RawMap;
  const settings = asWritten ?? scenario.safeParse(value).data;
  const { files, unread, warnings } = await readFiles(namedFiles(value).filter(({ path }) => isIntact(path)), readFile);
  const script = isIntact(["script"]) ? ifValid(fileNameSchema, value.script) : undefined;
  const scriptProblems = script === undefined ? [] : await readScript(script, placeOf, readFile, files);
  const doubts = doubtfulCounts(value, textOf),
    isDoubted = ({ path }: Finding) => doubts.some((doubt) => `${doubt.path}` === `${path}`);
  const findings = [
    ...doubts,
    ...settings ? [] : explain(scenario, value).filter((finding) => !isDoubted(finding)),
    ...crossCheck(value, isIntact([]) || ("goals" in value && isIntact(["goals"]))),
    ...unread,
  ];
  const placed = (finding: Finding): Problem => (
    {
      message: finding.message,
      hint: hintFromTyping(finding, textOf) ?? finding.hint,
      place: placeOf(finding.path, finding.inKey),
    }
  );
  const problems = findings.filter(({ path }) => isIntact(path)).map(placed).concat(syntaxProblems);
  if (!settings || problems.length + scriptProblems.length > 0) {
    throw new InputError(shortened([...inFileOrder(problems), ...scriptProblems]));
  }

  const baseName = fileName.split(/[\\/]/).at(-1)!;
  return resolveScenario(settings, {
    fileName: baseName,
    text,
    overrides,
    files,
    placeOf,
    warnings: [...warnings, ...doubtfulRanges(value, textOf)].map(placed),
  });
}

function shortened(problems: Problem[]): Problem[] {
  if (problems.length <= MAX_PROBLEMS) return problems;
  return [...problems.slice(0, MAX_PROBLEMS), {
    place: problems[MAX_PROBLEMS].place,
    message: `there are more problems from here on: ${formatNumber(problems.length - MAX_PROBLEMS)}`,
    hint: "Mend those above first.",
  }];
}

/** A fault under an anchor is found once for each alias, and reported once. */
function inFileOrder(problems: Problem[]): Problem[] {
  const keyOf = ({ place, message, hint }: Problem) =>
    JSON.stringify([place, message.replace(/ in group \d+$/, ""), hint]);
  return [...Map.groupBy(problems, keyOf).values()].map(([first]) => first)
    .sort((a, b) => (a.place!.line ?? 0) - (b.place!.line ?? 0) || (a.place!.column ?? 0) - (b.place!.column ?? 0));
}
