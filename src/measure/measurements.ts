// Lays a scenario's `measure` on its surface, and notes what misses it.
import type { Segment } from "../math/segments.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import { faceArea } from "../mesh/mesh.ts";
import { cornersOf, faceCount, frameCorners } from "../mesh/surface.ts";
import type { RecordingHeader } from "../recording/types.ts";
import { type Box, clipToBox, mayTouch } from "../regions/box.ts";
import { SNAP } from "../regions/cut.ts";
import { type DiscPiece, patchContains } from "../regions/patch.ts";
import type { Graph } from "../routing/graph.ts";
import type { Path } from "../scenario/finding.ts";
import type { Region } from "../scenario/types.ts";
import { boxTest, type PointTest } from "../world/inside.ts";
import type { RegionContext } from "../world/regions.ts";
import { layLine, type Line } from "./line.ts";

export interface MeasuredArea {
  region: Region;
  /** By face: the share of it that is inside. */
  shares: Map<number, number>;
  holds: PointTest;
}

export type Measurement = { name: string } & ({ line: Line } | { area: MeasuredArea });

export function layMeasurements(context: RegionContext): Measurement[] {
  return Object.entries(context.scenario.measure).flatMap(([name, measurement]): Measurement[] => {
    // The system that serves a queue times it.
    if ("queue" in measurement) return [];
    if (!("line" in measurement)) return [{ name, area: areaOf(context, measurement, ["measure", name]) }];
    const line = lineOf(context, measurement.line, ["measure", name, "line"]);
    return line ? [{ name, line }] : [];
  });
}

export function describeMeasurements(measurements: Measurement[]): RecordingHeader["measure"] {
  return measurements.map(({ name, ...measurement }) => {
    if ("area" in measurement) {
      return { name, region: measurement.area.region, faces: Uint32Array.from(measurement.area.shares.keys()) };
    }
    const { stretches } = measurement.line, segments = Float64Array.from(stretches.flatMap(({ ends }) => ends.flat()));
    return { name, segments, faces: Uint32Array.from(stretches, ({ face }) => face) };
  });
}

function lineOf({ scenario, navMesh, regions, findings }: RegionContext, ends: Segment, path: Path): Line | undefined {
  const place = scenario.source.placeOf(path), span = distance(...ends), { up, maxSlope } = scenario.mesh;
  if (span <= SNAP) {
    findings.errors.push({ message: "the ends of this line are the same point", place, hint: "Move them apart." });
    return undefined;
  }
  const upwards: Vec3 = up === "y" ? [0, 1, 0] : [0, 0, 1];
  const setting = "heightmap" in scenario.mesh ? "land" : maxSlope === undefined ? "anything" : "floors";
  const line = layLine(navMesh, ends, upwards, setting);
  if (!line) {
    const hint = "Put both ends on or just beside the same floor. `info` tells where the surface lies.";
    findings.errors.push({ message: "no surface leads from one end of this line to the other", place, hint });
  } else if (setting !== "land") {
    ends.forEach((end, index) => regions.point(end, [...path, index], Math.max(1, span / 2)));
  }
  return line;
}

function areaOf({ scenario, navMesh, regions, findings }: RegionContext, region: Region, path: Path): MeasuredArea {
  const { graph } = navMesh;
  if ("box" in region) {
    const shares = boxShares(graph, region.box);
    if (shares.size === 0) {
      const place = scenario.source.placeOf([...path, "box"]), hint = "`info` tells where the surface lies.";
      findings.errors.push({ message: "this box holds no part of the surface", place, hint });
    }
    return { region, shares, holds: boxTest(navMesh, region.box) };
  }
  const patch = regions.goal(region, path);
  const shares = new Map([...patch.faces].map(([face, piece]) => [face, piece ? pieceShare(graph, face, piece) : 1]));
  return { region, shares, holds: (point) => patchContains(graph, patch, point) };
}

function boxShares(graph: Graph, box: Box): Map<number, number> {
  const shares = new Map<number, number>();
  for (let face = 0; face < faceCount(graph); face++) {
    if (!mayTouch(graph, face, box)) continue;
    const positions = Float64Array.from(clipToBox(cornersOf(graph, face), box).flat());
    let area = 0;
    for (let i = 2; 3 * i < positions.length; i++) {
      area += faceArea({ positions, triangles: Uint32Array.of(0, i - 1, i) }, 0);
    }
    if (area > 0) shares.set(face, area / faceArea(graph, face));
  }
  return shares;
}

/** Each side adds the triangle between it and the centre where it runs inside the circle, and a sector elsewhere. */
function pieceShare({ shapes }: Graph, face: number, { x, y, radius }: DiscPiece): number {
  const corners = frameCorners(shapes, face);
  let doubled = 0;
  for (let k = 0; k < 6; k += 2) {
    const ax = corners[k] - x, ay = corners[k + 1] - y;
    const dx = corners[(k + 2) % 6] - corners[k], dy = corners[(k + 3) % 6] - corners[k + 1];
    const squared = dx * dx + dy * dy, foot = -(ax * dx + ay * dy) / squared, turn = ax * dy - ay * dx;
    const half = Math.sqrt(Math.max(0, radius * radius * squared - turn * turn)) / squared;
    const [enters, leaves] = [foot - half, foot + half].map((share) => Math.max(0, Math.min(1, share)));
    const angle = (from: number, to: number): number =>
      Math.atan2((to - from) * turn, (ax + from * dx) * (ax + to * dx) + (ay + from * dy) * (ay + to * dy));
    doubled += (leaves - enters) * turn + radius * radius * (angle(0, enters) + angle(leaves, 1));
  }
  return Math.max(0, Math.min(1, doubled / (shapes[9 * face] * shapes[9 * face + 2])));
}
