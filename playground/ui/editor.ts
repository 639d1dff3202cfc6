// The scenario's text, with its problems marked at their lines and listed under it.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { describeProblem, type Problem } from "../../src/errors.ts";
import { element } from "../../viewer/ui/dom.ts";
import type { PlaygroundStore } from "../state.ts";

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "#8591a3" },
  { tag: tags.propertyName, color: "var(--accent)" },
  { tag: [tags.string, tags.labelName], color: "#e3c08a" },
  { tag: [tags.punctuation, tags.bracket], color: "var(--quiet)" },
]);

export function createEditor(page: PlaygroundStore): HTMLElement[] {
  let typed = "";
  const view = new EditorView({
    extensions: [
      lineNumbers(),
      lintGutter(),
      history(),
      drawSelection(),
      // Ctrl+Enter runs the scenario.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      yaml(),
      syntaxHighlighting(COLOURS),
      EditorView.theme({}, { dark: true }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Scenario" }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged || state.doc.eq(state.toText(typed))) return;
        typed = state.doc.toString();
        page.set({ draft: { ...page.get().draft, text: typed }, isFromLink: false });
      }),
    ],
  });
  page.watch(["draft"], ({ draft: { text } }) => {
    if (text === typed) return;
    typed = text;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  });

  /** The word at a problem's place, if that is in this text. */
  function rangeOf({ place }: Problem): { from: number; to: number } | undefined {
    const { doc } = view.state;
    if (place?.file !== page.get().draft.name || !place.line) return undefined;
    const line = doc.line(Math.min(place.line, doc.lines)),
      from = Math.min(line.from + (place.column ?? 1) - 1, line.to);
    return { from, to: from + /^.?[^\s,:\]}]*/.exec(doc.sliceString(from, line.to))![0].length };
  }

  function rowOf(problem: Problem): HTMLElement {
    const range = rangeOf(problem), { message, hint, place } = problem;
    const row = element(
      "li",
      {},
      range ? message : describeProblem({ message, place }),
      element("small", {}, hint ?? ""),
    );
    if (!range) return row;
    const button = element("button", { type: "button" }, `Line ${place!.line}`);
    button.addEventListener("click", () => {
      view.dispatch({ selection: { anchor: Math.min(range.from, view.state.doc.length) }, scrollIntoView: true });
      view.focus();
    });
    row.prepend(button, " ");
    return row;
  }

  const list = element("ul", { class: "problems", "aria-label": "Problems", "aria-live": "polite" });
  page.watch(["problems"], ({ problems }) => {
    list.replaceChildren(...problems.map(rowOf));
    view.dispatch(setDiagnostics(
      view.state,
      problems.flatMap((problem) => {
        const range = rangeOf(problem), message = describeProblem({ ...problem, place: undefined });
        return range ? [{ ...range, severity: "error" as const, message }] : [];
      }),
    ));
  });
  return [view.dom, list];
}
