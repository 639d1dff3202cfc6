// `deno task bench [NAME…]`. Times vary from run to run, so only ratios within one run are to be quoted.
import { charts } from "./charts.ts";
import { benchDecoding } from "./decoding.ts";
import { creature, deform } from "./deform.ts";
import { harmonic } from "./harmonic.ts";
import { levels } from "./levels.ts";
import { live } from "./live.ts";
import { paper } from "./paper.ts";
import { platforms } from "./platforms.ts";
import { routes } from "./routes.ts";
import { detour, peers, scale, setup, variants } from "./speed.ts";
import { viewer } from "./viewer.ts";

const USUAL: Record<string, () => Promise<void>> = {
  peers,
  detour,
  variants,
  live,
  scale,
  setup,
  levels,
  charts,
  deform,
  creature,
  routes,
  harmonic,
  platforms,
  viewer,
  decoding: benchDecoding,
};
const ALL = { ...USUAL, paper } as typeof USUAL;

const unknown = Deno.args.find((name) => !Object.hasOwn(ALL, name));
if (unknown !== undefined) {
  console.error(`There is no benchmark called ${unknown}. There are: ${Object.keys(ALL).join(", ")}.`);
  Deno.exit(2);
}
for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(USUAL)) await ALL[name]();
