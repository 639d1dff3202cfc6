// Runs route jobs, first in, first out, on as many threads as there are cores. A job's result depends on nothing but
// the job, so it makes no difference to a run where or when it is done.
import { host } from "../host/host.ts";
import { sharedRecord } from "../math/shared.ts";
import { createRouter, type RouteJob, type Router, type RouteResult, type RoutingMesh } from "./jobs.ts";

/** Starting threads takes about this long, so the first jobs are done here until they have taken as much. */
const MS_BEFORE_THREADS = 200;
/** Sending a job to a thread and back takes about this long, so quicker ones stay here. */
const MS_WORTH_SENDING = 2;
const MOST_THREADS = 8;

type Waiting = { job: RouteJob } & PromiseWithResolvers<RouteResult>;

export class RouteWorkers implements Disposable {
  #route: Router;
  #spentMs = 0;
  #jobsHere = 0;
  #threads: Worker[] = [];
  #idle: Worker[] = [];
  #waiting: Waiting[] = [];

  constructor(readonly mesh: RoutingMesh) {
    this.#route = createRouter(mesh);
  }

  /** Jobs that are worth starting ahead of the one that is awaited. */
  get appetite(): number {
    return 2 * this.#threads.length;
  }

  run(job: RouteJob): Promise<RouteResult> {
    if (this.#spentMs < Math.max(MS_BEFORE_THREADS, MS_WORTH_SENDING * this.#jobsHere)) {
      this.#jobsHere++;
      const started = performance.now(), result = this.#route(job);
      this.#spentMs += performance.now() - started;
      return Promise.resolve(result);
    }
    if (this.#threads.length === 0) this.#startThreads();
    const waiting = { job, ...Promise.withResolvers<RouteResult>() };
    // Its failure is thrown when its turn comes, not as an unhandled rejection before that.
    waiting.promise.catch(() => {});
    this.#waiting.push(waiting);
    this.#handOut();
    return waiting.promise;
  }

  [Symbol.dispose](): void {
    for (const thread of this.#threads) thread.terminate();
  }

  #startThreads(): void {
    const mesh = {
      graph: sharedRecord(this.mesh.graph),
      layers: this.mesh.layers.map(sharedRecord),
    };
    for (let i = 0; i < Math.min(MOST_THREADS, host.cores); i++) {
      this.#threads[i] = this.#idle[i] = host.startWorker(new URL("./worker.ts", import.meta.url));
      this.#threads[i].postMessage(mesh);
    }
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
