// What the exports rely on in a header, beyond what the reader checks. Another program may have written it.
import { InputError } from "../../errors.ts";
import { createAnimator } from "../../motion/animator.ts";
import { isMesh } from "../format/contents.ts";
import type { RecordingHeader } from "../types.ts";

/** Refuses a header that would not make a valid scene. */
export function expectScene(header: RecordingHeader, file: string): void {
  const fault = headerFault(header);
  if (fault) throw new InputError({ message: `the recording's header is damaged: ${fault}`, place: { file } });
}

function headerFault({ surface, scenery, groups, agents }: RecordingHeader): string | undefined {
  if (surface.triangles.length === 0) return "its surface has no faces";
  if (!surface.positions.every(Number.isFinite)) return "a vertex of its surface has no place";
  if (scenery && !isMesh(scenery)) return "its scenery is broken";
  if (agents.group.some((group) => group >= groups.length)) return "an agent has no group";
  if (agents.group.some((_, id) => !Number.isFinite(agents.radius[id]))) return "an agent has no radius";
}

/** The shapes of a surface that deforms, in metres from the header's origin. */
export function openMotion({ surface, motion, origin, step, stepsPerFrame }: RecordingHeader, file: string) {
  function guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch {
      const message = "the recording's header is damaged: its surface's motion cannot be followed";
      throw new InputError({ message, place: { file } });
    }
  }
  const animator = guarded(() => createAnimator(surface, motion!));
  const timeOf = (frame: number): number => frame * stepsPerFrame * step;
  return {
    hasMoved: (frame: number): boolean => guarded(() => animator.changing(timeOf(frame - 1), timeOf(frame)) !== 0),
    shapeAt: (frame: number): Float64Array =>
      guarded(() => {
        const shape = new Float64Array(surface.positions.length);
        animator.positionsAt(timeOf(frame), shape);
        for (let i = 0; i < shape.length; i++) {
          if (!Number.isFinite(Math.fround(shape[i] -= origin[i % 3]))) throw new RangeError("a vertex has no place");
        }
        return shape;
      }),
  };
}
