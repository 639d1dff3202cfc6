// What the playground's controls do.
import type { Viewer } from "../viewer/context.ts";
import type { Open } from "../viewer/open.ts";
import { save } from "../viewer/share/save.ts";
import type { Notice } from "../viewer/state.ts";
import { startEngine } from "./engine/client.ts";
import { fetchExample } from "./examples.ts";
import { draftIn, fragmentOf, travels } from "./link.ts";
import { runDraft } from "./live/run.ts";
import type { PlaygroundState, PlaygroundStore } from "./state.ts";
import type { PanelActions } from "./ui/panel.ts";

const FIRST_EXAMPLE = "planet.yaml";

/** A draft is checked once the typing has paused for this long. */
const CHECK_AFTER_MS = 300;

export function createActions(
  page: PlaygroundStore,
  viewer: Viewer,
  open: Open,
): PanelActions & { followLink(): void } {
  const { store } = viewer, say = (kind: Notice["kind"], text: string) => store.set({ notices: [{ kind, text }] });
  let checker: ReturnType<typeof startEngine> | undefined, timer: ReturnType<typeof setTimeout> | undefined;
  let running = Promise.resolve(), ran: PlaygroundState["draft"] | undefined;
  const engine = () => checker ??= startEngine(new AbortController().signal);

  const reporting = <Given extends unknown[]>(act: (...given: Given) => Promise<void>) => (...given: Given) =>
    act(...given).catch((error: Error) => say("error", error.message));

  async function stop(): Promise<void> {
    if (["starting", "running"].includes(page.get().phase)) page.set({ phase: "stopping" });
    await running;
  }

  function replace(changes: Partial<PlaygroundState>): void {
    page.set({ problems: [], modelFiles: undefined, isFromLink: false, ...changes });
  }

  page.watch(["draft"], ({ draft, isFromLink }) => {
    clearTimeout(timer);
    if (isFromLink || draft.name === "") return;
    timer = setTimeout(
      reporting(async () => {
        // With the scenario in the address, a reload loses no typing.
        history.replaceState(null, "", await fragmentOf(draft).catch(() => "#"));
        const problems = await engine().ask("check", draft);
        // A run finds more than a check does.
        if (page.get().draft === draft && ran !== draft) page.set({ problems });
      }),
      CHECK_AFTER_MS,
    );
  });

  function run(): void {
    if (page.get().phase !== "idle" || !page.get().adapter) return;
    ran = page.get().draft;
    running = runDraft(page, viewer, open);
  }

  async function loadExample(name: string): Promise<void> {
    replace({ draft: { name, text: new TextDecoder().decode(await fetchExample(name)), files: new Map() } });
  }

  return {
    run,
    pickExample: reporting(async (name) => {
      await Promise.all([stop(), loadExample(name)]);
    }),
    addFiles: reporting(async (files, floors = false) => {
      await stop();
      const recording = files.find(({ name }) => /\.crowd$/i.test(name));
      if (recording) {
        await open(recording);
        return page.set({ recorded: undefined });
      }
      page.set({ phase: "reading" });
      const { value, problems } = await engine().ask("addFiles", page.get().draft, files, floors).finally(() =>
        page.set({ phase: "idle" })
      );
      if (!value) return page.set({ problems });
      const { model, ...draft } = value;
      replace({ draft, modelFiles: model && !floors ? files : undefined });
    }),
    save: () => save({ recording: store.get().recording! }, page.get().recorded!, ".crowd"),
    copyLink: reporting(async () => {
      const { draft } = page.get(), left = [...draft.files.keys()].filter((name) => !travels(name));
      history.replaceState(null, "", await fragmentOf(draft));
      const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
      const done = isCopied ? "The link is copied." : "The link is the page's address. Copy it from there.";
      say("note", left.length > 0 ? `${done} Whoever opens it also needs ${left.join(", ")}.` : done);
    }),
    followLink: reporting(async () => {
      const draft = await draftIn(location.hash).catch((error: Error) => void say("error", error.message));
      await stop();
      if (draft) replace({ draft, isFromLink: true });
      else if (page.get().draft.name === "") await loadExample(FIRST_EXAMPLE);
    }),
  };
}
