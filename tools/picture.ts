// Makes the README's picture. Run it with `deno task picture`.
import { launchBrowser } from "../tests/support/browser.ts";
import { animatedWebp } from "./animated-webp.ts";
import { pathOfImage, photograph } from "./photograph.ts";

const FRAME_MS = 66, FRAMES = 75, FILM = { width: 880, height: 540, scale: 1, quality: 55 };
const FAR = [17, 12, 60, 0, 1.7, 0], NEAR = [-3, 13, 38, 0, 9.6, 0];

await using browser = await launchBrowser();
// The camera closes in and draws back again, so that the loop has no jump in it.
const moments = Array.from({ length: FRAMES }, (_, frame) => {
  const share = (1 - Math.cos(2 * Math.PI * frame / FRAMES)) / 2;
  return { seconds: 4 + frame * FRAME_MS / 1000, camera: FAR.map((part, i) => part + share * (NEAR[i] - part)) };
});
const film = await photograph(browser, "town", moments, FILM);
await Deno.writeFile(pathOfImage("town.webp"), animatedWebp(film, FILM.width, FILM.height, FRAME_MS));
