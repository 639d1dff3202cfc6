// Writes the viewer as a static site: `deno task site [FOLDER]`.
import { join } from "node:path";
import { buildSite } from "./site.ts";

export async function writeSite(folder: string): Promise<void> {
  const site = await buildSite({ three: "esm.sh" });
  await Deno.mkdir(folder, { recursive: true });
  for (const [name, text] of site) await Deno.writeTextFile(join(folder, name), text);
}

if (import.meta.main) {
  const [folder = "dist/viewer"] = Deno.args;
  await writeSite(folder);
  console.log(`Wrote the viewer to ${folder}`);
}
