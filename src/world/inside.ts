// Who is in a region. The surface need not have been cut along it.
import { boundsOf } from "../math/vector.ts";
import { createLocator } from "../mesh/locate.ts";
import { type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { feetOf } from "../recording/positions.ts";
import { AgentState, type Frame, type RecordingHeader } from "../recording/types.ts";
import { type Box, mayTouch } from "../regions/box.ts";
import { SNAP } from "../regions/cut.ts";
import { liesOnPart, NEAR, partOf } from "../regions/part.ts";
import { patchContains } from "../regions/patch.ts";
import type { Region } from "../scenario/types.ts";
import { surfacePointOf } from "./poses.ts";
import { createRegions, type RegionContext } from "./regions.ts";
import type { NavMesh } from "./surface/navmesh.ts";
import type { World } from "./world.ts";

export type RegionTest = (frame: Frame, agentIndex: number) => boolean;
export type PointTest = (point: SurfacePoint) => boolean;

/**
 * Like a goal, the region is laid on the surface at rest. One that misses the surface holds nobody, and none holds
 * those in the air.
 */
export function createRegionTest(
  world: RegionContext & Pick<World, "animator">,
  header: RecordingHeader,
  region: Region,
): RegionTest {
  const holds = createPointTest(world, region);
  return (frame, agentIndex) =>
    frame.state[agentIndex] !== AgentState.absent && frame.state[agentIndex] !== AgentState.airborne &&
    holds(surfacePointOf(world, feetOf(frame, header, agentIndex), frame.face[agentIndex], frame.time));
}

function createPointTest({ scenario, navMesh }: RegionContext, region: Region): PointTest {
  if ("box" in region) return boxTest(navMesh, region.box);
  if ("part" in region) return partTest(navMesh, region.part);
  const patch = createRegions(scenario, navMesh, { errors: [], warnings: [] }).goal(region, []);
  return (point) => patchContains(navMesh.graph, patch, point);
}

export function boxTest({ graph }: NavMesh, [low, high]: Box): PointTest {
  return (point) => worldPosition(graph, point).every((at, axis) => at >= low[axis] - SNAP && at <= high[axis] + SNAP);
}

function partTest({ graph, source, rigid: { objects, objectOf } }: NavMesh, name: string): PointTest {
  const object = objects.findIndex((other) => other.name === name);
  if (object >= 0) return ({ face }) => objectOf[face] === object;
  const part = partOf(source, name);
  if (part.triangles.length === 0) return () => false;
  const locate = createLocator(part);
  const around = boundsOf(part.positions).map((corner, end) => corner.map((at) => at + (end ? NEAR : -NEAR))) as Box;
  return (point) =>
    objectOf[point.face] < 0 && mayTouch(graph, point.face, around) && liesOnPart(graph, point, part, locate);
}
