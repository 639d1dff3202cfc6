// The text of a starter scenario.
import type { Disc, StarterCrowd } from "./crowd.ts";
import type { Fit } from "./fit.ts";
import { type FloorSettings, USUAL_FLOORS } from "./floors.ts";

/** The JSON Schema that the scenario names, in its own folder. */
export const SCHEMA_NAME = "crowdfold.schema.json";

export interface StarterMesh {
  /** As the scenario names it. */
  file: string;
  up: "y" | "z";
  /** The longest side, in the file's units. */
  side: number;
  fit: Fit;
  /** If agents keep to its floors and stairs. */
  floors?: FloorSettings;
}

export const GOAL_NAMES = ["first", "second", "third"];

/** JSON's strings are YAML's too, once the characters that YAML or an editor takes for line breaks are escaped. */
function quoted(name: string): string {
  if (/^[A-Za-z_.][\w./-]*\.[A-Za-z]{3,}$/.test(name)) return name;
  const escape = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(name).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, escape);
}

const disc = ({ at, radius }: Disc): string => `{ at: [${at.join(", ")}], radius: ${radius} }`;

function sizeLine({ fit, side }: StarterMesh): string {
  const [own, small] = [side, side / 1000].map((value) => Number(value.toPrecision(3)));
  if (fit.unit === "resized") {
    return `size: ${fit.size} # The longest side in metres, chosen to give a crowd room. In the file it is ${own}.`;
  }
  if (fit.unit === "millimetres") {
    return `scale: ${fit.scale} # The file seems to be in millimetres, which makes it ${small} m long.`;
  }
  return `# size: ${own} # The file seems to be in metres. If it is not, give its longest side in metres here.`;
}

/** With no mesh, a generated one. */
export function meshSection(mesh: StarterMesh | undefined): string {
  const source = mesh ? [`file: ${quoted(mesh.file)} # Relative to this file.`, sizeLine(mesh)] : [
    "shape: blob # For a model of your own, run `init` with its file.",
    "radius: 16",
    "detail: 4",
  ];
  const [off, slopes] = mesh?.floors
    ? ["", "Without these, agents walk on walls and ceilings too."]
    : ["# ", "These keep agents off walls and ceilings. `init --floors` sets them, and puts the points on the floors."];
  const { maxSlope, maxStep, headroom, reachableFrom } = mesh?.floors ?? USUAL_FLOORS;
  const reach = reachableFrom
    ? `  reachableFrom: [${reachableFrom.join(", ")}] # Floors that no walk or link joins to here are scenery.\n`
    : "";
  return `mesh:
  ${source.join("\n  ")}
  up: ${mesh?.up ?? "y"} # The axis that points up: y or z.
  # ${slopes}
  ${off}maxSlope: ${maxSlope} # Degrees. Steeper faces are not walked on.
  ${off}maxStep: ${maxStep} # Metres. Floors that differ by no more than this are joined.
  ${off}headroom: ${headroom} # Metres. Nobody walks under what hangs lower.
${reach}`;
}

export function starterText(mesh: StarterMesh | undefined, { count, spawn, goals, duration }: StarterCrowd): string {
  const where = spawn === "anywhere"
    ? "spawn: anywhere # Or a region, written as a goal is."
    : `# From here every goal can be reached. \`anywhere\` would use the whole mesh, with any parts that are cut off.
    spawn: ${disc(spawn)}`;
  return `# yaml-language-server: $schema=./${SCHEMA_NAME}
# Run this file with \`sim\`, or look at it first with \`view\`. Units are metres, seconds and degrees.
seed: 1
duration: ${duration} # At most. The run ends once everyone has arrived.

${meshSection(mesh)}
# A goal is the surface within \`radius\` of a point. Alt-click in the viewer copies a point as \`at: [x, y, z]\`.
# Points are in the mesh's own axes after scaling, so pick them again if you change its size.
goals:
${goals.map((goal, i) => `  ${GOAL_NAMES[i]}: ${disc(goal)}`).join("\n")}

agents:
  - name: walkers
    count: ${count}
    ${where}
    goal: [${GOAL_NAMES.join(", ")}] # Dealt out evenly. Or one name, \`{ nearest: [first, second] }\`, or \`random\`.
    onArrival: leave # Or \`stay\`.
    # For people who behave as measured ones do, put \`preset: pedestrian\` in place of the next two lines.
    radius: 0.25
    speed: { mean: 1.34, sd: 0.15 } # Each agent draws its own. Or a number, or \`[low, high]\`.
`;
}
