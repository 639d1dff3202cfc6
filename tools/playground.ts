// Serves the playground to this machine alone: `deno task playground [PORT]`.
import { buildPlayground } from "../playground/build.ts";
import { openBrowser } from "../src/cli/viewer/open-browser.ts";
import { serveFiles } from "../src/cli/viewer/server.ts";

const { url } = serveFiles(await buildPlayground(), "playground.html", Deno.args.map(Number).at(0));
console.log(`The playground is at ${url} until you press Ctrl+C.`);
openBrowser(url);
