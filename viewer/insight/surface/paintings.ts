// What the surface can show, each with its scale and a line of explanation.
import type { RecordingHeader } from "../../../src/recording/types.ts";
import { roundScale } from "../../colourings/scale.ts";
import type { OpenedRecording } from "../../data/client.ts";
import { formatCount } from "../../ui/format.ts";
import { formatFigure } from "../scale-bar.ts";
import type { Painting } from "./paint.ts";

export interface Explained extends Painting {
  note: string;
}

/** Pale, so that agents stand out. None is grey, which is left to what has no route. */
export const NEAR_TO_FAR = [0xfdf0a6, 0xb4e3a8, 0x7ccfd0, 0x86a9e6, 0xb08fd8];
/** The first is the bare surface. */
const EMPTY_TO_DENSE = [0xd3d2cf, 0xf7dc86, 0xf59b4c, 0xd9434e, 0x6e1a66];
export const MOST_ISOLINES = 40;

/** What shaped this agent's routes in the run, and is not in a field that is spread over the bare surface. */
function omissionsOf({ obstacles, objects, links, methods, agents }: RecordingHeader, agent: number): string {
  const omissions = [
    ...obstacles?.some(({ isFixed }) => !isFixed) ? ["obstacles that can change"] : [],
    ...objects?.length ? ["objects in the way"] : [],
    ...links?.length ? ["jumps"] : [],
    ...Number(methods?.congestion?.[agents.group[agent]]) > 0 ? ["congestion"] : [],
  ];
  return omissions.length > 0 ? ` It leaves out ${omissions.join(" and ")}, so agents may take other ways.` : "";
}

export async function fieldPainting(recording: OpenedRecording, goal: number, agent: number): Promise<Explained> {
  const map = await recording.ask("findField", goal, agent), top = roundScale(map.farthest);
  const interval = roundScale(map.farthest / MOST_ISOLINES, [1, 2, 5, 10]);
  const margin = map.margin > 0 ? `, ${formatFigure(map.margin)} m clear of walls` : "";
  const note = map.values.some((value) => value >= 0)
    ? `A line every ${formatFigure(interval)} m. By ${map.method}${margin}.${omissionsOf(recording.header, agent)}`
    : "No route leads to this goal.";
  const caption = `Distance to ${recording.header.goals[goal]?.name ?? "its random goal"}${
    recording.poses ? ", at rest" : ""
  }`;
  return { map, interval, note, scale: { caption, stops: NEAR_TO_FAR, top, unit: "m" } };
}

/** Stops reading once `signal` aborts. The next call goes on from there. */
export async function densityPainting(
  recording: OpenedRecording,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<Explained> {
  for (let share = 0; share < 1; onProgress(share)) {
    share = await recording.ask("tallyDensity");
    signal.throwIfAborted();
  }
  const map = await recording.ask("mapDensity"), top = roundScale(map.high);
  const note = map.lostFrames > 0 ? `${formatCount(map.lostFrames)} damaged frames are left out.` : "";
  const caption = "Agents, on average over the run";
  return { map, note, scale: { caption, stops: EMPTY_TO_DENSE, top, unit: "/m²", isOpen: true } };
}
