import type { Context } from "../context.ts";
import { save, warn } from "./save.ts";

/** Saves the scene as it is drawn, without the controls. */
export function savePicture(context: Context): void {
  const { stage, store } = context, ending = `-${store.get().time.toFixed(1)}s.png`;
  stage.draw();
  stage.canvas.toBlob((blob) => blob ? save(context, blob, ending) : warn(context, "The picture could not be made."));
}
