/** State that the parts of the page share. They talk to each other only through it. */
export interface StateStore<State> {
  get(): State;
  set(changes: Partial<State>): void;
  /** Calls `listener` now, and whenever one of `keys` gets another value, until `signal` aborts. */
  watch(keys: (keyof State)[], listener: (state: State) => void, signal?: AbortSignal): void;
}

export function createStore<State extends object>(initial: State): StateStore<State> {
  let state = initial;
  const watchers = new Set<() => void>();
  return {
    get: () => state,
    set(changes) {
      state = { ...state, ...changes };
      for (const check of watchers) check();
    },
    watch(keys, listener, signal) {
      if (signal?.aborted) return;
      // Each watcher compares with what it last saw, so a listener may call `set` and nobody gets a stale state.
      let seen = state;
      const check = () => {
        if (keys.every((key) => Object.is(state[key], seen[key]))) return;
        seen = state;
        listener(state);
      };
      watchers.add(check);
      signal?.addEventListener("abort", () => watchers.delete(check));
      listener(state);
    },
  };
}
