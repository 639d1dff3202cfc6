// Writes the viewer and the playground as a static site: `deno task site [FOLDER]`.
import { dirname, join } from "node:path";
import { buildPlayground } from "../playground/build.ts";
import { buildSite } from "../src/cli/viewer/site.ts";

export async function writeSite(folder: string): Promise<void> {
  for (const [name, content] of [...await buildSite({ three: "esm.sh" }), ...await buildPlayground()]) {
    await Deno.mkdir(dirname(join(folder, name)), { recursive: true });
    await Deno.writeFile(join(folder, name), typeof content === "string" ? new TextEncoder().encode(content) : content);
  }
}

if (import.meta.main) {
  const [folder = "dist/viewer"] = Deno.args;
  await writeSite(folder);
  console.log(`Wrote the viewer and the playground to ${folder}`);
}
