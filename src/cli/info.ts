// `crowdfold info`: describes a mesh, a scenario's surface, or a recording.
import { describeProblem } from "../errors.ts";
import { subtract } from "../math/vector.ts";
import { describeSurface } from "../mesh/describe.ts";
import { isMeshFile } from "../mesh/formats/read.ts";
import { meshArea } from "../mesh/mesh.ts";
import { faceCount } from "../mesh/surface.ts";
import { isRecordingFile, openRecordingFile } from "../recording/file.ts";
import { partNames } from "../regions/part.ts";
import { isScenarioName, loadSurface } from "../world/surface/build.ts";
import { refuseOverrides, type SetOptions } from "./inputs.ts";
import { counted, figure, printJson, printRows, printWarnings, type Row } from "./print.ts";
import { repairRows } from "./repairs.ts";
import { isWhole, summaryRows } from "./summary.ts";

const MOST_NAMES = 12;

interface Description {
  json: unknown;
  rows: Row[];
}

export async function runInfo(path: string, options: SetOptions & { json?: boolean }): Promise<void> {
  const isRecording = await isRecordingFile(path);
  if (isRecording || !isScenarioName(path)) refuseOverrides(path, options);
  const { json, rows } = await (isRecording ? describeRecording(path) : describeMesh(path, options.set));
  if (options.json) printJson(json);
  else printRows(rows);
}

async function describeMesh(path: string, overrides?: string[]): Promise<Description> {
  const loaded = await loadSurface(path, { overrides }),
    surface = describeSurface(loaded.surface),
    [low, high] = surface.bounds;
  const source = { triangles: faceCount(loaded.source), area: meshArea(loaded.source) };
  printWarnings(loaded.source.warnings?.map(describeProblem) ?? []);
  // A mesh file does not say what its unit is.
  const [metres, squareMetres] = isMeshFile(path) ? ["", ""] : [" m", " m²"];
  const point = (at: number[]): string => `[${at.map((part) => Number(part.toPrecision(4))).join(", ")}]`;
  const rows: Row[] = [
    ["Source", `${counted(source.triangles, "triangle")}, area ${figure(source.area)}${squareMetres}`],
    ["Surface", `${counted(surface.triangles, "triangle")}, area ${figure(surface.area)}${squareMetres}`],
    ["Parts", figure(surface.components) + (surface.orientable ? "" : ", not orientable")],
    ["Borders", surface.borderLength > 0 ? `${figure(surface.borderLength)}${metres} long` : "none"],
    ["Size", `${subtract(high, low).map(figure).join(" × ")}${metres}, from ${point(low)} to ${point(high)}`],
    ...repairRows(loaded.repairs),
  ];
  const names = partNames(loaded.source), more = names.length - MOST_NAMES;
  const listed = names.slice(0, MOST_NAMES).map((name) => JSON.stringify(name)).join(", ");
  if (names.length > 0) {
    rows.push(["Names", listed + (more > 0 ? ` and ${figure(more)} more, which --json lists` : "")]);
  }
  return { json: { source: { ...source, parts: names }, surface, repairs: loaded.repairs }, rows };
}

async function describeRecording(path: string): Promise<Description> {
  using recording = await openRecordingFile(path);
  const { version, header, frameCount: frames, summary, warnings } = recording,
    { name, writtenBy, seed, step } = header;
  const frameSeconds = Number((step * header.stepsPerFrame).toPrecision(12)), agents = header.agents.group.length;
  const surface = { triangles: faceCount(header.surface), area: meshArea(header.surface) };
  const overrides = Array.isArray(header.scenario.overrides) ? header.scenario.overrides : [];
  printWarnings(warnings);
  const rows: Row[] = [
    ["Scenario", `${name}, seed ${seed}`],
    ...overrides.map((override): Row => ["Set", String(override)]),
    ["Format", `version ${version}, written by Crowdfold ${writtenBy}`],
    ["Frames", `${figure(frames)}, ${figure(frameSeconds)} s apart, of ${counted(agents, "agent")}`],
    ["Surface", `${counted(surface.triangles, "triangle")}, area ${figure(surface.area)} m²`],
    // Another program may have written a summary with less in it.
    ...summary && isWhole(summary) ? summaryRows(summary) : [],
  ];
  const json = {
    name,
    version,
    writtenBy,
    seed,
    overrides,
    step,
    frames,
    frameSeconds,
    agents,
    surface,
    summary: summary ?? null,
    warnings,
  };
  return { json, rows };
}
