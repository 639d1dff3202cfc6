import type { OpenedRecording } from "./data/client.ts";
import type { FrameSpan } from "./data/timeline.ts";

export interface Notice {
  kind: "note" | "warning" | "error";
  text: string;
  /** Follows the text, and one click selects it. */
  code?: string;
}

export interface ViewerState {
  recording: OpenedRecording | undefined;
  /** The name of the file that is being opened. */
  opening: string | undefined;
  notices: Notice[];
  /** The time that is asked for, in seconds. The picture follows once its frames are decoded. */
  time: number;
  playing: boolean;
  /** Seconds of the recording for each second on the clock. */
  rate: number;
  looping: boolean;
  /** The frames that are drawn. It changes once for each recorded frame, so work for every agent belongs here. */
  span: FrameSpan | undefined;
  /** How far the picture is from `span.from` to `span.to`, from 0 to 1. */
  blend: number;
  /** Whether the frames for `time` are still being decoded. */
  waiting: boolean;
  /** While the recording is that of a run which goes on: its frames so far. */
  framesComputed: number | undefined;
  /** The id of the agent that was clicked. It may be absent from the frames on show. */
  selected: number | undefined;
  /** Whether the camera goes with the selected agent. */
  following: boolean;
  /** In a file from `route`: the path that is picked out, and whether the camera flies along it. */
  path: number;
  flying: boolean;
  /** Whether a video is being made. */
  filming: boolean;
  /** The share of its frames that are done. */
  videoProgress: number;
  /** In pixels. Without one, a video has the window's size. */
  videoSize: [number, number] | undefined;
  videoFrameRate: number;
  /** Whether the list of keys is on show. */
  helping: boolean;
  /** Whether the links that hold now are drawn. */
  showingLinks: boolean;
  /** Whether a model that has materials is drawn without them. It also is while a map is painted on the surface. */
  showingClay: boolean;
  isPainted: boolean;
  /** The height in the scene above which all is cut away, or Infinity. */
  cut: number;
  /** Whether the walkable surface is painted on a level. */
  showingWalkable: boolean;
  /** The `name` of one of the colourings. */
  colouring: string;
}

/** The part of the state that belongs to one recording, as it is before that recording's first frame. */
export const unplayed = {
  time: 0,
  playing: false,
  span: undefined,
  blend: 0,
  waiting: false,
  framesComputed: undefined,
  selected: undefined,
  following: false,
  path: 0,
  flying: false,
  filming: false,
  isPainted: false,
  cut: Infinity,
};

export const initialState: ViewerState = {
  ...unplayed,
  recording: undefined,
  opening: undefined,
  notices: [],
  rate: 1,
  looping: false,
  videoProgress: 0,
  videoSize: undefined,
  videoFrameRate: 30,
  helping: false,
  showingLinks: true,
  showingClay: false,
  showingWalkable: false,
  colouring: "group",
};
