// Makes the pictures of docs/gallery.md. Run it with `deno task gallery`, followed by names to make only those.
import { launchBrowser } from "../tests/support/browser.ts";
import { photograph } from "./photograph.ts";

/** The second at which each example is shown. Its run stops there. */
const MOMENTS: Record<string, number> = {
  planet: 7,
  museum: 12,
  courtyard: 20,
  station: 44,
  metro: 55,
  alarm: 40,
  knot: 6,
  waves: 5,
  tower: 6,
  "social-forces": 13,
  mountains: 200,
  platforms: 12,
  "living-room": 6,
};

const FRAME = {
  viewport: { width: 1020, height: 514 },
  scale: 2 / 3,
  screenshot: {
    quality: 85,
    // The scene alone. The viewer fits it between the side card and the bar.
    clip: { x: 300, y: 0, width: 720, height: 450 },
    style: "body * { visibility: hidden !important } body canvas { visibility: visible !important }",
  },
};

const unknown = Deno.args.find((name) => !Object.hasOwn(MOMENTS, name));
if (unknown !== undefined) {
  console.error(`The gallery has no "${unknown}". It has ${Object.keys(MOMENTS).join(", ")}.`);
  Deno.exit(2);
}

await using browser = await launchBrowser();
for (const example of Deno.args.length > 0 ? Deno.args : Object.keys(MOMENTS)) {
  const seconds = MOMENTS[example];
  await photograph(browser, { ...FRAME, example, seconds, overrides: [`duration=${seconds}`] }, `gallery-${example}`);
}
