// A worker's side of the page's questions.
import { InputError } from "../../src/errors.ts";

export type JobTable = Record<string, (...parameters: never[]) => unknown>;

export interface Question {
  ticket: number;
  job: string;
  parameters: unknown[];
}

/** An error loses its class between threads, so `isInput` tells whether the recording itself is at fault. */
export type Answer = { ticket: number; result: unknown } | { ticket: number; failure: string; isInput?: boolean };

function collectBuffers(value: unknown, buffers: Set<ArrayBufferLike>): Set<ArrayBufferLike> {
  if (ArrayBuffer.isView(value)) buffers.add(value.buffer);
  else if (value && typeof value === "object") Object.values(value).forEach((part) => collectBuffers(part, buffers));
  return buffers;
}

/** Runs the jobs that the page asks for. The buffers of a result are moved to the page. */
export function answerWith(jobs: JobTable): void {
  self.onmessage = async ({ data: { ticket, job, parameters } }: MessageEvent<Question>) => {
    try {
      const result = await Reflect.apply(jobs[job], undefined, parameters);
      self.postMessage({ ticket, result } satisfies Answer, { transfer: [...collectBuffers(result, new Set())] });
    } catch (error) {
      self.postMessage(
        { ticket, failure: (error as Error).message, isInput: error instanceof InputError } satisfies Answer,
      );
    }
  };
}
