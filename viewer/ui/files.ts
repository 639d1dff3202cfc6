// The two ways to hand the page a file.
import { element } from "./dom.ts";

export function chooseFile(open: (file: File) => void): void {
  const input = element("input", { type: "file", accept: ".crowd" });
  input.addEventListener("change", () => input.files?.length && open(input.files[0]));
  input.click();
}

export function acceptDrops(root: HTMLElement, open: (file: File) => void): void {
  root.addEventListener("dragover", (event) => {
    event.preventDefault();
    root.classList.add("dropping");
  });
  root.addEventListener("dragleave", () => root.classList.remove("dropping"));
  root.addEventListener("drop", (event) => {
    event.preventDefault();
    root.classList.remove("dropping");
    if (event.dataTransfer?.files.length) open(event.dataTransfer.files[0]);
  });
}
