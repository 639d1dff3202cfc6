// Follows `sim --watch`. The page asks for news, as a stream for each tab would use up the browser's few connections.
import type { Viewer } from "./context.ts";
import type { Open } from "./open.ts";
import type { Notice } from "./state.ts";

interface News {
  latest?: { id: string; url: string; name: string };
  problem?: string;
}

const MS_BETWEEN_QUESTIONS = 300;

/** Nothing while the server is away. It may be started again, so the page keeps asking. */
const ask = (address: string): Promise<News | undefined> =>
  fetch(address, { cache: "no-store" }).then((response) => response.json()).catch(() => undefined);

/** Opens the served recording again whenever it is made anew, and shows why a run failed. */
export async function followReruns({ store }: Viewer, open: Open): Promise<void> {
  const address = document.querySelector<HTMLLinkElement>("link[rel=crowdfold-reruns]")?.href;
  if (!address) return;
  let shownRun: string | undefined, shownNotice: Notice | undefined;
  store.set({ opening: "the first run" });
  while (true) {
    const news = await ask(address), latest = news?.latest;
    if (latest && latest.id !== shownRun) {
      open({ url: new URL(latest.url, address).href, name: latest.name }, { keepView: shownRun !== undefined });
      [shownRun, shownNotice] = [latest.id, undefined];
    } else if (news && news.problem !== shownNotice?.text && !(shownRun && store.get().opening)) {
      // Not while a run is being opened, since that clears the notices when it is done.
      const others = store.get().notices.filter((notice) => notice !== shownNotice);
      shownNotice = news.problem === undefined ? undefined : { kind: "error", text: news.problem };
      store.set({ notices: shownNotice ? [...others, shownNotice] : others, opening: undefined });
    }
    await new Promise((resolve) => setTimeout(resolve, MS_BETWEEN_QUESTIONS));
  }
}
