// Notices when a file is saved. It looks at the files by name and does not subscribe to events, so it also sees a save
// by rename, through a link or on a network drive, and a file or folder that does not exist yet.

const MS_BETWEEN_LOOKS = 100;

export interface Saves extends Disposable {
  /** Call it before reading the file, so that no save falls between the two. */
  add(path: string): void;
  /** Aborts at the first change to any of the files. */
  signal: AbortSignal;
  /** Resolves once they have changed and then come to rest, as an editor may write in several steps. */
  settled: Promise<void>;
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtime, ctime } = Deno.statSync(path);
    return [ino, size, mtime?.getTime(), ctime?.getTime()].join();
  } catch {
    return "missing";
  }
}

export function watchSaves(): Saves {
  const stamps = new Map<string, string>(), changed = new AbortController();
  const { promise: settled, resolve } = Promise.withResolvers<void>();
  const timer = setInterval(() => {
    let isResting = true;
    for (const [path, before] of stamps) {
      stamps.set(path, stampOf(path));
      isResting &&= stamps.get(path) === before;
    }
    if (!isResting) changed.abort();
    else if (changed.signal.aborted) resolve();
  }, MS_BETWEEN_LOOKS);
  return {
    add: (path) => void (stamps.has(path) || stamps.set(path, stampOf(path))),
    signal: changed.signal,
    settled,
    [Symbol.dispose]: () => clearInterval(timer),
  };
}
