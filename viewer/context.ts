// What the parts of the viewer are given, and the forms that they take. `parts.ts` lists them.
import type { Object3D } from "three";
import type { OpenedRecording } from "./data/client.ts";
import type { FrameSpan } from "./data/timeline.ts";
import type { Ground } from "./scene/ground.ts";
import type { Stage } from "./scene/stage.ts";
import type { ViewerState } from "./state.ts";
import type { StateStore } from "./store.ts";

/** What lasts as long as the page. */
export interface Viewer {
  store: StateStore<ViewerState>;
  stage: Stage;
  /** The element that holds the canvas and all that lies over it. */
  root: HTMLElement;
}

/** What lasts as long as one recording is open. */
export interface Context extends Viewer {
  recording: OpenedRecording;
  ground: Ground;
  /** Aborts when the recording is closed. Pass it to every `watch`, `beforeDraw` and `addEventListener`. */
  signal: AbortSignal;
}

/** Something that is drawn in the scene, in metres from the header's origin. It is disposed of for you. */
export type Layer = (context: Context) => Object3D;

/** Something that acts and has no place of its own on the page. */
export type Behaviour = (context: Context) => void;

/** An item of the control bar. */
export type Control = (context: Context) => HTMLElement;

/** A section of the side card. */
export interface Panel {
  title: string;
  /** Whether it starts unfolded. */
  open: boolean;
  /** Called when the panel is first unfolded. */
  create(context: Context): HTMLElement;
}

/** A way to colour agents. Colours are sRGB, as 0xrrggbb. */
export interface Colouring {
  name: string;
  legend(recording: OpenedRecording): { colour: number; label: string }[];
  /** Gives a function that is called once for each span, for the text beside each row of the legend. */
  details?(recording: OpenedRecording): (span: FrameSpan | undefined) => string[];
  /** Called once for each span. The result is called for each index of `span.from` that holds an agent. */
  painter(recording: OpenedRecording, span: FrameSpan): (agentIndex: number) => number;
}
