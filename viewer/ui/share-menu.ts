import type { Context, Control } from "../context.ts";
import { writeMoment } from "../moment.ts";
import { savePicture, warn } from "../share/save.ts";
import { askForVideo } from "../share/video-dialog.ts";
import { element, icon, iconButton } from "./dom.ts";

const SHARE = "M12 14.5V4.5M8.5 8L12 4.5L15.5 8M6 12.5V19h12v-6.5", STOP = "M8 8h8v8H8z";

async function copyLink(context: Context): Promise<void> {
  writeMoment(context);
  try {
    await navigator.clipboard.writeText(location.href);
  } catch {
    warn(context, "The browser does not allow copying here. Copy the page's address instead.");
  }
}

/** While a video is being made, the button finishes it. */
function createMenu(context: Context, hasLink: boolean): HTMLElement {
  const { store, signal } = context, menu = element("div", { class: "card menu", popover: "auto" });
  const actions = {
    ...hasLink && { "Copy a link to this moment": () => copyLink(context) },
    "Save a picture (PNG)": () => savePicture(context),
    "Save a video from here (WebM)": () => askForVideo(context),
  };
  for (const [label, act] of Object.entries(actions)) {
    menu.appendChild(element("button", { type: "button" }, label)).addEventListener("click", () => {
      menu.hidePopover();
      act();
    });
  }
  const button = iconButton("Share", SHARE, () => {
    const { right, top } = button.closest(".bar")!.getBoundingClientRect();
    menu.style.inset = `auto ${innerWidth - right}px ${innerHeight - top + 8}px auto`;
  });
  button.popoverTargetElement = menu;
  button.addEventListener("click", (event) => {
    if (!store.get().filming) return;
    event.preventDefault();
    store.set({ filming: false });
  });
  store.watch(["filming"], ({ filming }) => {
    button.title = button.ariaLabel = filming ? "Finish the video" : "Share";
    button.classList.toggle("filming", filming);
    button.replaceChildren(icon(filming ? STOP : SHARE));
  }, signal);
  const progress = element("progress"), percent = element("span");
  const report = element("label", { class: "card video-progress" }, "Making the video", progress, percent);
  store.watch(["filming", "videoProgress"], ({ filming, videoProgress }) => {
    report.hidden = !filming;
    progress.value = videoProgress;
    percent.textContent = `${Math.floor(100 * videoProgress)}%`;
  }, signal);
  return element("div", {}, button, menu, report);
}

export const shareMenu: Control = (context) => createMenu(context, true);

/** For a page whose address does not lead to its recording. */
export const saveMenu: Control = (context) => createMenu(context, false);
