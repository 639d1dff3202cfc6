import type { Context } from "../context.ts";
import { element } from "../ui/dom.ts";

/** Long enough for any browser to have begun the download. */
const ADDRESS_LIFE_MS = 60_000;

/** Hands `blob` to the user, under the recording's name followed by `ending`. */
export function save({ recording }: Pick<Context, "recording">, blob: Blob, ending: string): void {
  const name = recording.header.name.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 80) || "crowd";
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_LIFE_MS);
}

export function warn({ store }: Context, text: string): void {
  store.set({ notices: [...store.get().notices.filter((notice) => notice.text !== text), { kind: "warning", text }] });
}

/** Saves the scene as it is drawn, without the controls. */
export function savePicture(context: Context): void {
  const { stage, store } = context, ending = `-${store.get().time.toFixed(1)}s.png`;
  stage.draw();
  stage.canvas.toBlob((blob) => blob ? save(context, blob, ending) : warn(context, "The picture could not be made."));
}
