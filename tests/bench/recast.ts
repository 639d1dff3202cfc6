// Recast, from npm's `recast-navigation`, in a process of its own.
import { fileURLToPath } from "node:url";
import { PACKAGE, PEER_FLAGS } from "./detour.ts";
import { output } from "./tools.ts";

/** Metres. */
const CELL = 0.05;

export interface Level {
  positions: number[];
  triangles: number[];
  radius: number;
  maxSlope: number;
  maxStep: number;
  headroom: number;
}

/** The milliseconds that it takes to make the navmesh, once the library and the triangles are loaded. */
export async function runRecast(level: Level): Promise<number> {
  const args = ["run", ...PEER_FLAGS, fileURLToPath(import.meta.url)];
  return Number(await output(Deno.execPath(), args, { input: JSON.stringify(level) }));
}

if (import.meta.main) {
  const level: Level = await new Response(Deno.stdin.readable).json();
  const { init } = await import(PACKAGE), { generateSoloNavMesh } = await import(`${PACKAGE}/generators`);
  await init();
  const started = performance.now();
  const { success, error } = generateSoloNavMesh(level.positions, level.triangles, {
    cs: CELL,
    ch: CELL,
    walkableSlopeAngle: level.maxSlope,
    walkableRadius: Math.round(level.radius / CELL),
    walkableClimb: Math.round(level.maxStep / CELL),
    walkableHeight: Math.round(level.headroom / CELL),
  });
  if (!success) throw new Error(error);
  console.log(String(performance.now() - started));
}
