// The command of a clone, which `deno task` and `deno install` run.
import { fileURLToPath } from "node:url";
import { launch } from "./launch.js";

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

launch(Deno.execPath(), ["--config", pathOf("deno.json")], pathOf("src/cli/main.ts"), Deno.args);
