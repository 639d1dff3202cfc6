// Runs jobs, first in, first out, on every core: on a thread for each but one, and here while a result is awaited.
// A job's result depends on nothing but the job, so it makes no difference to a run where or when it is done.
import { host } from "./host.ts";

/** Starting threads takes about this long, so the first jobs are done here until they have taken as much. */
const MS_BEFORE_THREADS = 200;
/** Sending a job to a thread and back takes about this long, so quicker ones stay here. */
const MS_WORTH_SENDING = 2;
const MOST_THREADS = 8;
/** Jobs that a thread is sent ahead. It can get no more while this thread is busy. */
const MOST_SENT = 12;
/** Milliseconds of work here between two looks at what the threads have sent. A look takes a timer's tick. */
const MS_BETWEEN_LOOKS = 30;

export const spareCores = (): number => host.startWorker ? Math.max(1, Math.min(MOST_THREADS, host.cores - 1)) : 0;

type Pending<Job, Result> = { job: Job } & PromiseWithResolvers<Result>;

export class WorkerPool<Job, Result> implements Disposable {
  #spentMs = 0;
  #jobsHere = 0;
  #lookedAt = 0;
  #hasMuch = false;
  #failure?: Error;
  #threads: { worker: Worker; sent: Pending<Job, Result>[] }[] = [];
  #waiting: Pending<Job, Result>[] = [];

  /**
   * A thread runs `module`. Its first message is what `setup` returns, and it answers each later one as `here` would.
   */
  constructor(
    readonly module: URL,
    readonly setup: () => unknown,
    readonly here: (job: Job) => Result,
    readonly threadCount = spareCores(),
  ) {}

  /** Jobs that are worth starting ahead of the one that is awaited. */
  get appetite(): number {
    return 2 * MOST_SENT * this.#threads.length;
  }

  /** For a caller who knows that there is much to do: no job is tried here first. */
  expectMuch(): void {
    this.#hasMuch = true;
    this.#startThreads();
  }

  run(job: Job): Promise<Result> {
    if (this.#failure) throw this.#failure;
    const isQuick = !this.#hasMuch && this.#spentMs < Math.max(MS_BEFORE_THREADS, MS_WORTH_SENDING * this.#jobsHere);
    if (isQuick || this.threadCount === 0) {
      this.#jobsHere++;
      const started = performance.now(), result = this.here(job);
      this.#spentMs += performance.now() - started;
      return Promise.resolve(result);
    }
    this.#startThreads();
    const pending = { job, ...Promise.withResolvers<Result>() };
    // Its failure is thrown when its turn comes, not as an unhandled rejection before that.
    pending.promise.catch(() => {});
    this.#waiting.push(pending);
    this.#handOut();
    return pending.promise;
  }

  /** Waits for what `run` returned, and meanwhile does the jobs that no thread has taken. */
  async resultOf(promise: Promise<Result>): Promise<Result> {
    const isSame = (pending: Pending<Job, Result>): boolean => pending.promise === promise;
    while (
      this.#waiting.length > 0 && (this.#waiting.some(isSame) || this.#threads.some(({ sent }) => sent.some(isSame)))
    ) {
      const { job, resolve } = this.#waiting.shift()!;
      resolve(this.here(job));
      if (performance.now() - this.#lookedAt < MS_BETWEEN_LOOKS) continue;
      await new Promise((resume) => setTimeout(resume));
      this.#lookedAt = performance.now();
    }
    return await promise;
  }

  /** Starts each of the items as a job, a few ahead of the one that is awaited, and yields their results in order. */
  async *map<Item>(items: Item[], jobOf: (item: Item) => Job): AsyncGenerator<[Item, Result]> {
    const started: Promise<Result>[] = [];
    for (const [i, item] of items.entries()) {
      while (started.length <= this.appetite && i + started.length < items.length) {
        started.push(this.run(jobOf(items[i + started.length])));
      }
      yield [item, await this.resultOf(started.shift()!)];
    }
  }

  /** Whether it has more jobs than its threads can take. */
  get isBusy(): boolean {
    return this.#waiting.length > 0;
  }

  [Symbol.dispose](): void {
    for (const { worker } of this.#threads) worker.terminate();
  }

  #startThreads(): void {
    if (this.#threads.length >= this.threadCount) return;
    const setup = this.setup();
    for (let i = 0; i < this.threadCount; i++) {
      const worker = host.startWorker!(this.module), sent: Pending<Job, Result>[] = [];
      worker.onerror = (event) => {
        event.preventDefault();
        this.#failure = new Error(event.message);
        for (const { reject } of [...sent.splice(0), ...this.#waiting.splice(0)]) reject(this.#failure);
      };
      worker.onmessage = ({ data }) => {
        sent.shift()?.resolve(data);
        this.#handOut();
      };
      worker.postMessage(setup);
      this.#threads.push({ worker, sent });
    }
  }

  /** A thread is sent no more than wait here, so that the last jobs are shared. */
  #handOut(): void {
    while (true) {
      const { worker, sent } = this.#threads.reduce((a, b) => b.sent.length < a.sent.length ? b : a);
      if (sent.length >= Math.min(MOST_SENT, this.#waiting.length)) return;
      sent.push(this.#waiting.shift()!);
      worker.postMessage(sent.at(-1)!.job);
    }
  }
}
