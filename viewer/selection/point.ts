// Alt-click copies a point of the surface, as a scenario writes it.
import { Triangle, Vector3 } from "three";
import type { Behaviour, Context } from "../context.ts";
import { attach } from "../scene/attach.ts";
import type { Ground, Hit } from "../scene/ground.ts";
import { createLabel } from "../scene/label.ts";
import { rayAt } from "../scene/orbit.ts";
import type { Notice } from "../state.ts";
import { onClick } from "./click.ts";

/** A scenario's regions lie on the surface at rest, and move with it. */
export function hitAtRest({ geometry, rest }: Ground, hit: Hit): Hit {
  if (geometry === rest) return hit;
  const [moved, still] = [geometry, rest].map(({ attributes: { position } }) =>
    new Triangle().setFromAttributeAndIndices(position, 3 * hit.face, 3 * hit.face + 1, 3 * hit.face + 2)
  );
  return { ...hit, point: moved.getInterpolation(hit.point, still.a, still.b, still.c, new Vector3()) ?? still.a };
}

/** To the centimetre however far off the origin is, and finer on a small model. */
function pointText(ground: Ground, point: Vector3): string {
  const size = ground.rest.boundingBox!.getSize(new Vector3()).length();
  const decimals = Math.min(Math.max(2, Math.ceil(3.5 - Math.log10(size))), 20);
  return `at: [${ground.toScenario(point).map((part) => Number(part.toFixed(decimals))).join(", ")}]`;
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export const copyPoints: Behaviour = (context: Context) => {
  const { store, stage, ground } = context;
  let shown: Notice | undefined, mark = new AbortController();
  function say(notice: Notice): void {
    const others = store.get().notices.filter((other) => other !== shown);
    store.set({ notices: [...others, shown = notice] });
  }
  store.watch(["notices"], ({ notices }) => shown && !notices.includes(shown) && mark.abort(), context.signal);

  onClick(context, async (event) => {
    if (!event.altKey) return;
    mark.abort();
    const found = ground.firstHit(rayAt(stage.camera, stage.canvas, event));
    if (!found) return say({ kind: "note", text: "There is no surface there, so nothing was copied." });
    const hit = hitAtRest(ground, found), code = pointText(ground, hit.point);
    const signal = AbortSignal.any([context.signal, (mark = new AbortController()).signal]);
    const marking = { ...context, signal };
    stage.add(createLabel(marking, "This point", attach(marking, hit), "#27508f"), signal);
    // The browser may ask first, or never answer, so the point is on show before it does.
    say({ kind: "note", text: "Copy this:", code });
    if (await copy(code) && !signal.aborted) say({ kind: "note", text: "Copied", code });
  });
};
