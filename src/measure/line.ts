// Lays a counting line on the surface. It is the cut of the upright plane through its ends, followed from one end to
// the other. At a wall or a hole it goes on where the surface does, but never on another storey.
import { distanceToSegment, nearestPoint, type Segment } from "../math/segments.ts";
import { boundsOf, cross, distance, dot, length, subtract, unit, type Vec3 } from "../math/vector.ts";
import { areaNormal } from "../mesh/mesh.ts";
import { BORDER, type Surface } from "../mesh/surface.ts";
import { SNAP } from "../regions/cut.ts";
import type { NavMesh } from "../world/surface/navmesh.ts";
import { fromAbove, type Heading, onward, slice, type Stretch, type Stroke } from "./slice.ts";

/** Metres. Surface that is this much higher or lower than the line would lead to is another storey. */
const STOREY = 0.5;
/** Metres. No point that is tested for being on the line is farther from the surface. */
const SAG = 1;

export interface Line {
  stretches: Stretch[];
  /** Metres, without the gaps. */
  length: number;
  /** A point of its plane, and the plane's normal, which points the `forward` way. */
  origin: Vec3;
  forward: Vec3;
  /** For a point of the plane near the surface: whether the surface there belongs to the line. */
  holds(point: Vec3): boolean;
}

interface Cut {
  surface: Surface;
  strokes: Map<number, Stroke>;
  /** The ways in from a border. */
  entries: Heading[];
  along: Vec3;
  upright: Vec3;
}

interface Spot {
  stroke: Stroke;
  point: Vec3;
}

const startOf = ({ stroke, exit }: Heading): Vec3 => stroke.ends[1 - exit];
const lengthOf = (stretches: Stretch[]): number => stretches.reduce((sum, { ends }) => sum + distance(...ends), 0);

/** On `floors` agents stand upright, and so does the line's plane. `land` has no storeys either. */
export type Setting = "anything" | "floors" | "land";

/** Undefined if no surface leads from one end to the other. */
export function layLine(navMesh: NavMesh, ends: Segment, up: Vec3, setting: Setting): Line | undefined {
  const surface = navMesh.graph, along = unit(subtract(ends[1], ends[0]));
  const normals = setting !== "anything" ? [] : ends.map((end) => unit(areaNormal(surface, navMesh.locate(end).face)));
  const forward = facing(along, normals, up), strokes = slice(surface, ends[0], forward);
  if (strokes.size === 0) return undefined;
  const entries = [...strokes.values()].flatMap((stroke) =>
    [0, 1].filter((end) => surface.twins[stroke.edges[end]] === BORDER).map((end) => ({ stroke, exit: 1 - end }))
  );
  const cut = { surface, strokes, entries, along, upright: cross(along, forward) };
  const from = spotFor(cut, ends[0], ends[1]), to = spotFor(cut, ends[1], ends[0]);
  const [way] = [0, 1].flatMap((exit) => follow(cut, from, exit, to) ?? []).sort((a, b) => a.cost - b.cost);
  // Beyond a cliff the ground may go on at any height.
  const isSeenFromAbove = setting === "land" || (setting === "floors" && !way);
  const stretches = (isSeenFromAbove ? fromAbove(strokes.values(), ends, up) : undefined) ?? way?.stretches;
  if (!stretches || lengthOf(stretches) <= SNAP) return undefined;
  return { stretches, length: lengthOf(stretches), origin: ends[0], forward, holds: createHolds(cut, stretches) };
}

/** Across the line and level with the surface at its ends. Seen from above, the first end is then on the left. */
function facing(along: Vec3, normals: Vec3[], up: Vec3): Vec3 {
  const [a = [0, 0, 0], b = [0, 0, 0]] = normals.map((normal) => cross(normal, along)), level = cross(up, along);
  const mean = a.map((part, axis) => part + (dot(a, b) < 0 ? -b[axis] : b[axis])) as Vec3;
  const choices = [mean, level, cross([1, 0, 0], along)], chosen = unit(choices.find((way) => length(way) > 0.05)!);
  return dot(chosen, level) < 0 ? subtract([0, 0, 0], chosen) : chosen;
}

function least<T>(items: Iterable<T>, size: (item: T) => number): T | undefined {
  let best: T | undefined, smallest = Infinity;
  for (const item of items) if (size(item) < smallest) [best, smallest] = [item, size(item)];
  return best;
}

/** The nearest point of the cut. An end that juts out over a lower floor belongs to the edge of its own. */
function spotFor(cut: Cut, end: Vec3, other: Vec3): Spot {
  const { strokes, entries, upright } = cut;
  const stroke = least(strokes.values(), ({ ends }) => distanceToSegment(ends, end))!;
  const point = nearestPoint(stroke.ends, end);
  if (Math.abs(dot(subtract(point, end), upright)) <= STOREY) return { stroke, point };
  const level = entries.filter((entry) => distanceToSegment([end, other], startOf(entry)) <= STOREY);
  const edge = least(level, (entry) => distance(startOf(entry), end));
  const isOwn = edge && leads(cut, edge, unit(subtract(other, end)));
  return isOwn ? { stroke: edge.stroke, point: startOf(edge) } : { stroke, point };
}

/** Whether the cut first moves this way from an entry. Strokes through a vertex have no length, and so no way. */
function leads({ surface, strokes }: Cut, entry: Heading, way: Vec3): boolean {
  for (let heading: Heading | undefined = entry; heading; heading = onward(surface, strokes, heading)) {
    const gain = dot(subtract(heading.stroke.ends[heading.exit], startOf(entry)), way);
    if (Math.abs(gain) > SNAP) return gain > 0;
  }
  return false;
}

/** The cost is the length with the gaps. */
function follow(cut: Cut, from: Spot, exit: number, to: Spot): { stretches: Stretch[]; cost: number } | undefined {
  const stretches: Stretch[] = [], seen = new Set<Stroke>();
  let heading: Heading | undefined = { stroke: from.stroke, exit }, here = from.point, slope = 0, cost = 0;
  while (heading && !seen.has(heading.stroke)) {
    const stroke: Stroke = heading.stroke, there: Vec3 = stroke === to.stroke ? to.point : stroke.ends[heading.exit];
    const stride = subtract(there, here);
    seen.add(stroke);
    cost += length(stride);
    if (length(stride) > 0 && !stroke.isWall) stretches.push({ face: stroke.face, ends: [here, there] });
    if (stroke === to.stroke) return { stretches, cost };
    if (dot(stride, cut.along) > SNAP) slope = dot(stride, cut.upright) / dot(stride, cut.along);
    const ahead: Heading | undefined = onward(cut.surface, cut.strokes, heading);
    if (!ahead && leads(cut, { stroke, exit: 1 - heading.exit }, cut.along)) return undefined;
    heading = ahead ?? overGap(cut, there, slope, to.point, seen);
    if (heading) cost += distance(there, here = startOf(heading));
  }
}

/** The next surface that lies between where the last was leading and the straight way to the end. */
function overGap(cut: Cut, edge: Vec3, slope: number, end: Vec3, seen: Set<Stroke>): Heading | undefined {
  const ahead = (point: Vec3): number => dot(subtract(point, edge), cut.along);
  const above = (point: Vec3): number => dot(subtract(point, edge), cut.upright);
  const slopes = [slope, above(end) / Math.max(SNAP, ahead(end))];
  const fitting = cut.entries.filter((entry) => {
    const run = ahead(startOf(entry)), rise = above(startOf(entry));
    return !seen.has(entry.stroke) && run >= -SNAP && run <= ahead(end) + SNAP &&
      rise >= run * Math.min(...slopes) - STOREY && rise <= run * Math.max(...slopes) + STOREY &&
      leads(cut, entry, cut.along);
  });
  return least(fitting, (entry) => distance(startOf(entry), edge));
}

function createHolds({ strokes }: Cut, stretches: Stretch[]): Line["holds"] {
  const [low, high] = boundsOf(stretches.flatMap(({ ends }) => ends.flat()));
  const meets = (a: Vec3, b: Vec3, margin: number): boolean =>
    a.every((at, axis) => Math.max(at, b[axis]) >= low[axis] - margin && Math.min(at, b[axis]) <= high[axis] + margin);
  const rivals = [...strokes.values()].filter(({ ends }) => meets(...ends, 2 * SAG));
  const gapTo = (pieces: Stretch[], point: Vec3): number =>
    pieces.reduce((gap, { ends }) => Math.min(gap, distanceToSegment(ends, point)), Infinity);
  return (point) => meets(point, point, SAG) && gapTo(stretches, point) <= gapTo(rivals, point) + 1e-6;
}
