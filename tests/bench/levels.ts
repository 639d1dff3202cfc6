// The set-up of levels, beside the time that Recast takes for their navmeshes.
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { loadSurface } from "../../mod.ts";
import { runCrowdfold } from "./crowdfold.ts";
import { runRecast } from "./recast.ts";
import { round } from "./report.ts";

const RULES = { maxSlope: 45, maxStep: 0.4, headroom: 1.8 }, RADIUS = 0.25, AGENTS = 20;

/** On the courtyard, or on the files that CROWDFOLD_BENCH_LEVELS lists with commas between them. */
export async function levels(): Promise<void> {
  const courtyard = fileURLToPath(new URL("../../scenarios/courtyard.obj", import.meta.url));
  const rows: Record<string, Record<string, number>> = {};
  for (const file of Deno.env.get("CROWDFOLD_BENCH_LEVELS")?.split(",") ?? [courtyard]) {
    const { positions, triangles } = (await loadSurface(file)).source, cache = await Deno.makeTempDir();
    const recast = await runRecast({ positions: [...positions], triangles: [...triangles], radius: RADIUS, ...RULES });
    const job = {
      scenario: { duration: 1, mesh: { file, ...RULES }, agents: [{ count: AGENTS, radius: RADIUS }] },
      cache,
    };
    const empty = await runCrowdfold(job), full = await runCrowdfold(job);
    await Deno.remove(cache, { recursive: true });
    rows[basename(file)] = {
      "Recast, ms": Math.round(recast),
      "empty cache, ms": empty.setupMs!,
      "full cache, ms": full.setupMs!,
      "peak memory, MB": Math.round(empty.peakBytes / 1e6),
    };
  }
  const total = (key: string): number => Object.values(rows).reduce((sum, row) => sum + row[key], 0);
  const [empty, full] = ["empty", "full"].map((kind) => round(total(`${kind} cache, ms`) / total("Recast, ms"), 2));
  console.log("\nThe whole set-up of a run on a level, and Recast's navmesh alone");
  console.table(rows);
  console.log(`In all, ${empty} times Recast's time with an empty cache, and ${full} times with a full one.`);
}
