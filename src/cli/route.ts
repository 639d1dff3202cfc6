// `crowdfold route`: distances and paths, with no crowd.
import { basename, dirname, extname, resolve } from "node:path";
import { type FindRoutesOptions, type Survey, surveyFile } from "../commands/route/route.ts";
import { routesCsv, routesObj } from "../commands/route/text.ts";
import { InputError } from "../errors.ts";
import { isRecordingFile } from "../recording/file.ts";
import { listWords } from "../wording.ts";
import { isScenarioName } from "../world/surface/build.ts";
import { writeWhole } from "./export.ts";
import { refuseOverrides, type SetOptions } from "./inputs.ts";
import { figure, printJson, printRows, printWarnings, type Row, shellWord } from "./print.ts";

export interface RouteOptions extends Omit<FindRoutesOptions, "overrides">, SetOptions {
  output?: string;
  json?: boolean;
}

type Writer = (survey: Survey, path: string, options: RouteOptions) => AsyncIterable<Uint8Array>;

const asText = (write: (found: Survey["found"]) => string): Writer =>
  async function* ({ found }) {
    yield new TextEncoder().encode(write(found));
  };

const asRecording: Writer = async function* (survey, path, { to }) {
  const { routeMapBytes } = await import("../commands/route/map.ts");
  yield await (await routeMapBytes(path, to, survey)).bytes();
};

const WRITERS = new Map<string, Writer>([
  [".obj", asText(({ routes }) => routesObj(routes))],
  [".csv", asText(({ routes }) => routesCsv(routes))],
  [".json", asText((found) => `${JSON.stringify(found)}\n`)],
  [".crowd", asRecording],
  [".html", async function* (survey, path, options) {
    const { pageAround } = await import("./viewer/single-page.ts");
    const title = survey.terrain.world?.scenario.name ?? basename(path);
    yield* pageAround(asRecording(survey, path, options), basename(options.output!), title);
  }],
]);

export async function runRoute(path: string, options: RouteOptions): Promise<void> {
  const { output } = options, writer = output === undefined ? undefined : writerFor(output);
  if (await isRecordingFile(path)) {
    throw new InputError({ message: "this is a recording, not a mesh or a scenario", place: { file: path } });
  }
  if (!isScenarioName(path)) refuseOverrides(path, options);
  const survey = await surveyFile(path, { ...options, overrides: options.set });
  if (output !== undefined && writer) {
    await refuseInputs(output, path, survey);
    await writeWhole(output, writer(survey, path, options));
  }
  printWarnings(survey.found.warnings);
  if (options.json) printJson(survey.found);
  else printRows(rowsOf(survey, output));
}

function writerFor(output: string): Writer {
  const ending = extname(output), writer = WRITERS.get(ending.toLowerCase());
  if (writer) return writer;
  throw new InputError({
    message: ending ? `cannot write routes to a ${ending} file` : "the output has no ending to choose its format by",
    place: { file: output },
    hint: `Give it a name that ends in ${listWords([...WRITERS.keys()], "or")}.`,
  });
}

/** Paths are written with the same endings as meshes and scenarios. */
async function refuseInputs(output: string, path: string, { terrain: { world } }: Survey): Promise<void> {
  const named = [...world?.scenario.source.files.keys() ?? []].map((name) => resolve(dirname(path), name));
  const real = (name: string): Promise<string | undefined> => Deno.realPath(name).catch(() => undefined);
  const [target, ...inputs] = await Promise.all([output, path, ...named].map(real));
  if (target === undefined || !inputs.includes(target)) return;
  const message = "the routes would replace a file that they are found from";
  throw new InputError({ message, place: { file: output }, hint: "Choose another name." });
}

function rowsOf({ found: { method, routes, timing }, terrain }: Survey, output?: string): Row[] {
  const amount = (value: number): string => `${Number(value.toPrecision(6))}${terrain.world ? " m" : ""}`;
  const rows = routes.map(({ from, distance, length }): Row => [
    `From ${from}`,
    distance === null ? "no way to the goal" : `${amount(distance)}, by a path of ${amount(length!)}`,
  ]);
  rows.push(["Method", `${method}: ${figure(timing.prepareMs)} ms to prepare, ${figure(timing.fieldMs)} ms a field`]);
  if (output === undefined) return rows;
  return [...rows, [
    "Wrote",
    /\.crowd$/i.test(output) ? `${output}; see it with \`view ${shellWord(output)}\`` : output,
  ]];
}
