// All of the page is built with these. A string always becomes a text node, so a recording's text is never HTML.

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A line drawing, from a path in a square of 24 units. */
export function icon(path: string): SVGElement {
  const namespace = "http://www.w3.org/2000/svg", drawing = document.createElementNS(namespace, "svg");
  drawing.setAttribute("viewBox", "0 0 24 24");
  drawing.setAttribute("aria-hidden", "true");
  drawing.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", path);
  return drawing;
}

export const CROSS = "M7 7l10 10M17 7L7 17";

export function iconButton(label: string, path: string, onClick: () => void): HTMLButtonElement {
  const button = element("button", { type: "button", class: "icon", title: label, "aria-label": label }, icon(path));
  button.addEventListener("click", onClick);
  return button;
}
