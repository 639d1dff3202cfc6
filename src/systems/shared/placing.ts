// Finds room among a crowd that is under way, for agents who are to be put down in some regions.
import { largest } from "../../math/arrays.ts";
import { boundsOf } from "../../math/vector.ts";
import { worldPosition } from "../../mesh/surface.ts";
import { feetOf } from "../../recording/positions.ts";
import { AgentState, QUANTUM, type RecordingHeader } from "../../recording/types.ts";
import type { Box } from "../../regions/box.ts";
import { Placer } from "../../world/agents/placer.ts";
import type { SpawnRegion } from "../../world/agents/spawn.ts";
import { activeSolids } from "../../world/solids.ts";
import type { World } from "../../world/world.ts";
import type { Halt } from "../system.ts";

/** Gives a Placer with room for `more` agents, which knows of those who are near enough to be in their way. */
export type PlacerMaker = (halt: Halt, regions: SpawnRegion[], more: number) => Placer;

/** `positions` are the vertices of a surface that moves. */
export function createPlacerMaker(
  world: Pick<World, "scenario" | "navMesh" | "population">,
  header: RecordingHeader,
  positions?: Float64Array,
): PlacerMaker {
  const { navMesh } = world, widest = largest(world.population.extremes.radius) + QUANTUM;
  const reach = positions ? Infinity : 2 * widest;

  /** The box, in a frame's coordinates, outside which nobody touches an agent in the region. */
  function quantaAround(region: SpawnRegion): Box {
    const box = Array.isArray(region)
      ? boundsOf(region.flatMap((point) => worldPosition(navMesh.graph, point)))
      : region.bounds();
    return box.map((corner, side) =>
      corner.map((metres, axis) => (metres + (side ? reach : -reach) - header.origin[axis]) / QUANTUM)
    ) as Box;
  }

  return (halt, regions, more) => {
    const { frame, step } = halt, { state, x, y, z } = frame, boxes = regions.map(quantaAround), near: number[] = [];
    for (let index = 0; index < state.length; index++) {
      if (state[index] === AgentState.absent || state[index] === AgentState.airborne) continue;
      for (const [low, high] of boxes) {
        const isOutside = x[index] < low[0] || x[index] > high[0] || z[index] < low[2] || z[index] > high[2];
        if (isOutside || y[index] < low[1] || y[index] > high[1]) continue;
        near.push(index);
        break;
      }
    }
    const solids = activeSolids(world, step * header.step),
      inverted = solids.length > 0 ? navMesh.inverted() : undefined;
    const placer = new Placer(navMesh, near.length + more, widest, { positions, solids, inverted });
    for (const index of near) placer.add(feetOf(frame, header, index), halt.radiusOf(index) + QUANTUM);
    return placer;
  };
}
