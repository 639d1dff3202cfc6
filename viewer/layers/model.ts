// Switches between the model's own look and clay, on which maps and marks are easier to read.
import { Group, type Object3D } from "three";
import type { Context, Control, Layer } from "../context.ts";
import { detailOf } from "../detail.ts";
import { iconButton } from "../ui/dom.ts";

const BALL = "M12 4.5a7.5 7.5 0 1 0 0 15a7.5 7.5 0 0 0 0-15M8.5 11a4 4 0 0 1 3-3";

function shownIf({ store, stage, signal }: Context, object: Object3D, asClay: boolean): Object3D {
  store.watch(["showingClay", "isPainted"], ({ showingClay, isPainted }) => {
    object.visible = (showingClay || isPainted) === asClay;
    stage.redraw();
  }, signal);
  return object;
}

/** For what the model's own look takes the place of. */
export const asClay = (context: Context, object: Object3D): Object3D =>
  detailOf(context.recording).model ? shownIf(context, object, true) : object;

export const modelLayer: Layer = (context) => {
  const model = detailOf(context.recording).model?.(context);
  return model ? shownIf(context, model, false) : new Group();
};

export const clayButton: Control = ({ store, signal }) => {
  const button = iconButton("Clay", BALL, () => store.set({ showingClay: !store.get().showingClay }));
  store.watch(["showingClay"], ({ showingClay }) => button.ariaPressed = String(showingClay), signal);
  return button;
};
