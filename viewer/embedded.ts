// The recording in a page that `export` wrote: an element with a child for each piece, in base 64.
import type { Viewer } from "./context.ts";
import type { Open } from "./open.ts";

function decode(piece: Element): Blob {
  const text = atob(piece.textContent ?? ""), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  piece.remove();
  return new Blob([bytes]);
}

/** Opens the recording that the page itself holds, if it holds one. */
export function openEmbedded(_viewer: Viewer, open: Open): void {
  const holder = document.getElementById("crowdfold-recording");
  if (!holder) return;
  const pieces: Blob[] = [];
  try {
    for (const piece of [...holder.children]) pieces.push(decode(piece));
  } catch {
    // The page was cut or damaged on its way. The reader plays what is whole, and says that the rest is missing.
  }
  holder.remove();
  open(new File(pieces, holder.title));
}
