// Runs jobs, first in, first out, on as many threads as there are cores. A job's result depends on nothing but
// the job, so it makes no difference to a run where or when it is done.
import { host } from "./host.ts";

/** Starting threads takes about this long, so the first jobs are done here until they have taken as much. */
const MS_BEFORE_THREADS = 200;
/** Sending a job to a thread and back takes about this long, so quicker ones stay here. */
const MS_WORTH_SENDING = 2;
const MOST_THREADS = 8;

export class WorkerPool<Job, Result> implements Disposable {
  #spentMs = 0;
  #jobsHere = 0;
  #hasMuch = false;
  #firstMessage?: unknown;
  #threads: Worker[] = [];
  #idle: Worker[] = [];
  #waiting: ({ job: Job } & PromiseWithResolvers<Result>)[] = [];

  /** A thread runs `module`. Its first message is what `setup` returns, and it answers each later one as `here` would. */
  constructor(readonly module: URL, readonly setup: () => unknown, readonly here: (job: Job) => Result) {}

  /** Jobs that are worth starting ahead of the one that is awaited. */
  get appetite(): number {
    return 2 * this.#threads.length;
  }

  run(job: Job): Promise<Result> {
    if (!this.#hasMuch && this.#spentMs < Math.max(MS_BEFORE_THREADS, MS_WORTH_SENDING * this.#jobsHere)) {
      this.#jobsHere++;
      const started = performance.now(), result = this.here(job);
      this.#spentMs += performance.now() - started;
      return Promise.resolve(result);
    }
    if (this.#threads.length === 0) this.#addThreads(0);
    const waiting = { job, ...Promise.withResolvers<Result>() };
    // Its failure is thrown when its turn comes, not as an unhandled rejection before that.
    waiting.promise.catch(() => {});
    this.#waiting.push(waiting);
    this.#handOut();
    return waiting.promise;
  }

  [Symbol.dispose](): void {
    for (const thread of this.#threads) thread.terminate();
  }

  /** For a caller who knows that there is much to do. It may keep `spared` cores for work of its own, until it calls again. */
  startThreads(spared = 0): void {
    this.#hasMuch = true;
    this.#addThreads(spared);
  }

  #addThreads(spared: number): void {
    while (this.#threads.length < Math.max(1, Math.min(MOST_THREADS, host.cores - spared))) {
      const thread = host.startWorker(this.module);
      thread.postMessage(this.#firstMessage ??= this.setup());
      this.#threads.push(thread);
      this.#idle.push(thread);
    }
    this.#handOut();
  }

  #handOut(): void {
    while (this.#idle.length > 0 && this.#waiting.length > 0) {
      const thread = this.#idle.pop()!, { job, resolve, reject } = this.#waiting.shift()!;
      thread.onerror = (event) => (event.preventDefault(), reject(new Error(event.message)));
      thread.onmessage = ({ data }) => {
        this.#idle.push(thread);
        this.#handOut();
        resolve(data);
      };
      thread.postMessage(job);
    }
  }
}
