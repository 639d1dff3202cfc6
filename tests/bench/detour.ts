// DetourCrowd, from npm's `recast-navigation`, on the same starts and goals as ours. It runs in a process of its own.
import { resourceUsage } from "node:process";
import { fileURLToPath } from "node:url";
import { PointGrid } from "../../src/math/point-grid.ts";
import { output } from "./tools.ts";
import { type Figures, FLAT, type Trip } from "./workloads.ts";

export const PACKAGE = "npm:recast-navigation@0.44.0";
export const PEER_FLAGS = ["-qA", "--no-config", "--no-lock", "--node-modules-dir=none"];

export async function runDetour(trips: Trip[]): Promise<Figures> {
  const input = JSON.stringify(trips);
  return JSON.parse(await output(Deno.execPath(), ["run", ...PEER_FLAGS, fileURLToPath(import.meta.url)], { input }));
}

/** Agents with another nearer than 0.8 of the two radii. */
function countOverlaps(feet: { x: number; z: number }[]): number {
  const limit = 1.6 * FLAT.radius, grid = new PointGrid(feet.length, limit);
  feet.forEach(({ x, z }, i) => grid.add(i, x, 0, z));
  return feet.filter(({ x, z }, i) =>
    grid.find(x, 0, z, (j) => j !== i && Math.hypot(feet[j].x - x, feet[j].z - z) < limit) >= 0
  ).length;
}

if (import.meta.main) {
  const trips: Trip[] = await new Response(Deno.stdin.readable).json();
  const { init, Crowd } = await import(PACKAGE), { generateSoloNavMesh } = await import(`${PACKAGE}/generators`);
  await init();
  const { steps, step, radius, speed, view } = FLAT, side = Math.max(...trips.flat()) + 2;
  const corners = [-2, 0, -2, -2, 0, side, side, 0, side, side, 0, -2];
  const { navMesh } = generateSoloNavMesh(corners, [0, 1, 2, 0, 2, 3], {
    cs: 0.5,
    ch: 0.2,
    walkableRadius: 1,
    maxEdgeLen: 0,
  });
  const crowd = new Crowd(navMesh, { maxAgents: trips.length, maxAgentRadius: radius });
  const agents = trips.map(([x, z, goalX, goalZ]) => {
    // Obstacle avoidance alone, as in the other two.
    const agent = crowd.addAgent({ x, y: 0, z }, {
      radius,
      height: 2,
      maxSpeed: speed,
      collisionQueryRange: view,
      updateFlags: 2,
    });
    agent.requestMoveTarget({ x: goalX, y: 0, z: goalZ });
    return agent;
  });
  let ms = 0, speeds = 0, overlaps = 0, samples = 0;
  for (let done = 1; done <= steps; done++) {
    const started = performance.now();
    crowd.update(step);
    ms += performance.now() - started;
    if (done % 10 > 0) continue;
    for (const { x, z } of agents.map((agent) => agent.velocity())) speeds += Math.hypot(x, z) / speed;
    overlaps += countOverlaps(agents.map((agent) => agent.position()));
    samples += agents.length;
  }
  const peakBytes = 1024 * resourceUsage().maxRSS;
  console.log(
    JSON.stringify({ stepMs: ms / steps, speedRatio: speeds / samples, overlapShare: overlaps / samples, peakBytes }),
  );
}
