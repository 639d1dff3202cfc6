// What the page's address, or the page itself, asks to have opened.
import type { RecordingLocation } from "./data/sources.ts";

/** The recording that `?recording=` names, or else the one that `view` put in the page. */
export function requestedRecording(): RecordingLocation | Error | undefined {
  const asked = new URLSearchParams(location.search).get("recording");
  if (asked) return locate(asked, location.href);
  const link = document.querySelector<HTMLLinkElement>("link[rel=crowdfold-recording]");
  return link ? { url: link.href, name: link.title } : undefined;
}

function locate(address: string, base: string): RecordingLocation | Error {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    return new Error(`?recording= takes an http or https address, and ${address} is not one.`);
  }
  const name = url.pathname.split("/").at(-1) || url.host;
  try {
    return { url: url.href, name: decodeURIComponent(name) };
  } catch {
    return { url: url.href, name };
  }
}
