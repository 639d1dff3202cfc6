// Makes the pictures of docs/gallery.md. Run it with `deno task gallery`, followed by names to make only those.
import { launchBrowser } from "../tests/support/browser.ts";
import { type Moment, pathOfImage, photograph } from "./photograph.ts";

const MOMENTS: Record<string, Moment> = {
  town: { seconds: 6, camera: [6, 14, 36, 0, 10.2, 0] },
  dinosaur: { seconds: 2, camera: [13, 15, 35, -0.5, 8.3, 0] },
  planet: { seconds: 7 },
  museum: { seconds: 12 },
  courtyard: { seconds: 20 },
  station: { seconds: 44 },
  metro: { seconds: 55 },
  alarm: { seconds: 40 },
  knot: { seconds: 6 },
  waves: { seconds: 5 },
  tower: { seconds: 6 },
  "social-forces": { seconds: 13 },
  mountains: { seconds: 200 },
  platforms: { seconds: 12 },
  "living-room": { seconds: 6 },
};

const unknown = Deno.args.find((name) => !Object.hasOwn(MOMENTS, name));
if (unknown !== undefined) {
  console.error(`The gallery has no "${unknown}". It has ${Object.keys(MOMENTS).join(", ")}.`);
  Deno.exit(2);
}

await using browser = await launchBrowser();
for (const example of Deno.args.length > 0 ? Deno.args : Object.keys(MOMENTS)) {
  const [image] = await photograph(browser, example, [MOMENTS[example]], {
    width: 800,
    height: 500,
    scale: 1,
    quality: 85,
  });
  await Deno.writeFile(pathOfImage(`gallery-${example}.webp`), image);
  console.log(`Made the picture of ${example}`);
}
