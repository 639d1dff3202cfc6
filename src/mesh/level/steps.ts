// Joins floors whose borders run side by side: by a riser if one lies over the other, and by a bridge across a crack.
// Agents walk on either as they walk anywhere.
import type { Segment } from "../../math/segments.ts";
import { distance, mix, subtract, type Vec3 } from "../../math/vector.ts";
import { countEdges } from "../connect.ts";
import { FaceTree } from "../face-tree.ts";
import type { Mesh } from "../mesh.ts";
import { edgeSegment } from "../surface.ts";
import { gapWidth, HAIRLINE, leftOf, type LevelRules, stepHeight, TOUCH } from "./plan.ts";
import { UNITS } from "./polygons.ts";
import { type Level, shadowsOn } from "./shadows.ts";

/** Borders face each other if they run opposite ways to within this cosine. */
const OPPOSITE = -0.95;

const flat = ([x, y]: Vec3): Vec3 => [x, y, 0];

/** Shares along a border, from `low` to `high`. */
type Stretch = [low: number, high: number];

/** A stretch of one border that another runs beside. */
interface Match {
  edges: [own: number, other: number];
  stretch: Stretch;
  /** The share along the other border that faces a share along the own one. It is linear within the stretch. */
  facing(t: number): number;
  /** Metres. Where a border has several to choose from, as the tread of open stairs has, the nearest wins. */
  gap: number;
}

/** The corners of the risers' triangles, three by three. The floors have to face up. */
export function risersOf(floors: Mesh, level: Level): Vec3[] {
  const { open } = countEdges(floors), { rules } = level;
  if (open.length === 0) return [];
  const tree = FaceTree.ofEdges(floors, open), taken = new Map(open.map((edge) => [edge, [] as Stretch[]]));
  const matches = open.flatMap((edge, index) =>
    tree.around(columnOver(edgeSegment(floors, edge), stepHeight(rules)), gapWidth(rules)).filter((other) =>
      other > index
    )
      .flatMap((other) => matchOf(floors, [edge, open[other]], rules) ?? [])
  );
  return matches.sort((a, b) => a.gap - b.gap).flatMap(({ edges, stretch: [low, high], facing }) => {
    const [own, other] = edges.map((edge) => edgeSegment(floors, edge));
    const [ours, theirs] = edges.map((e) => taken.get(e)!);
    const back = (t: number): number => low + (high - low) * (t - facing(low)) / (facing(high) - facing(low));
    const blocked = [...ours, ...theirs.map(([from, to]): Stretch => [back(to), back(from)])];
    const sidesOf = (
      [from, to]: Stretch,
    ): [Segment, Segment] => [[mix(...own, from), mix(...own, to)], [
      mix(...other, facing(from)),
      mix(...other, facing(to)),
    ]];
    const isLong = ([from, to]: Stretch): boolean => (to - from) * distance(...own) >= TOUCH;
    return without([low, high], blocked).filter(isLong)
      .flatMap(([from, to]) =>
        clearParts(level, ...sidesOf([from, to])).map((part) => part.map((t) => from + t * (to - from)) as Stretch)
      )
      .filter(isLong).flatMap(([from, to]) => {
        ours.push([from, to]);
        theirs.push([facing(to), facing(from)]);
        return riser(...sidesOf([from, to]));
      });
  });
}

const columnOver = (points: Vec3[], height: number): Vec3[] =>
  points.flatMap(([x, y, z]): Vec3[] => [[x, y, z - height], [x, y, z + height]]);

/** The stretches of a bridge from `own` to `other` on which nothing stands. */
function clearParts(level: Level, own: Segment, other: Segment): Stretch[] {
  if (own.every((end, i) => distance(flat(end), flat(other[i])) <= HAIRLINE)) return [[0, 1]];
  const [from, to] = own[0][2] + own[1][2] < other[0][2] + other[1][2] ? own : other, [x, y, rise] = subtract(to, from);
  const squared = x * x + y * y, slope: [number, number] = [x * rise / squared, y * rise / squared];
  const corners = [0, 1].flatMap((i) => [own[i], other[i]].map(([x, y]): Vec3 => [x, y, [from, to][i][2]]));
  const blocked = shadowsOn(level, { origin: from, slope }, corners).obstacles.map((shadow): Stretch => {
    const shares = shadow.map((point) => (point.x * x + point.y * y) / UNITS / squared);
    return [Math.min(...shares), Math.max(...shares)];
  });
  // Nobody gets between the bars of a railing.
  return without([0, 1], blocked).filter(([low, high]) =>
    blocked.length === 0 || (high - low) * Math.sqrt(squared) > level.rules.radius
  );
}

function without(whole: Stretch, blocked: Stretch[]): Stretch[] {
  return blocked.reduce<Stretch[]>(
    (free, [from, to]) =>
      free.flatMap(([low, high]): Stretch[] => [[low, Math.min(high, from)], [Math.max(low, to), high]])
        .filter(([low, high]) => low < high),
    [whole],
  );
}

function riser([a, b]: Segment, [c, d]: Segment): Vec3[] {
  const first = c[2] - a[2], last = d[2] - b[2];
  if (first * last >= 0 || Math.min(Math.abs(first), Math.abs(last)) <= TOUCH) return [b, a, c, b, c, d];
  // Beside a ramp, a riser may pass from above to below.
  const own = mix(a, b, first / (first - last)), other = mix(c, d, first / (first - last));
  return [own, a, c, own, c, other, b, own, other, b, other, d];
}

function matchOf(floors: Mesh, edges: Match["edges"], rules: LevelRules): Match | undefined {
  const [own, other] = edges.map((edge) => edgeSegment(floors, edge));
  const ownPlan = own.map(flat) as Segment, otherPlan = other.map(flat) as Segment, span = distance(...ownPlan);
  const [x, y] = subtract(ownPlan[1], ownPlan[0]), [otherX, otherY] = subtract(otherPlan[1], otherPlan[0]);
  if (!(x * otherX + y * otherY < OPPOSITE * span * distance(...otherPlan))) return undefined;
  const ends = otherPlan.map((end) => ((end[0] - own[0][0]) * x + (end[1] - own[0][1]) * y) / (span * span));
  const facing = (t: number): number => (t - ends[0]) / (ends[1] - ends[0]);
  const across = (t: number): Vec3 => mix(...other, facing(t));
  const gap = (t: number): number => -leftOf(...own, across(t));
  const rise = (t: number): number => across(t)[2] - mix(...own, t)[2];

  // These are all linear, so each rules out one end of the stretch at most.
  let low = Math.max(0, ends[1]), high = Math.min(1, ends[0]);
  if (low >= high) return undefined;
  const rooms = [
    (t: number) => gapWidth(rules) - gap(t),
    (t: number) => gap(t) + HAIRLINE,
    (t: number) => stepHeight(rules) - rise(t),
    (t: number) => stepHeight(rules) + rise(t),
  ];
  for (const room of rooms) {
    const atLow = room(low), atHigh = room(high), zero = low + (high - low) * atLow / (atLow - atHigh);
    if (atLow < 0 && atHigh < 0) return undefined;
    if (atLow < 0) low = zero;
    if (atHigh < 0) high = zero;
  }
  const middle = (low + high) / 2;
  // The two sides of a sliver also run opposite ways, but back to back.
  if (gap(middle) < 0 && Math.abs(rise(middle)) < TOUCH) return undefined;
  return { edges, stretch: [low, high], facing, gap: Math.hypot(gap(middle), rise(middle)) };
}
