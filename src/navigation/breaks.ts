// Finds what keeps an agent from its goal, and says which key would mend it.
import { Heap } from "../math/heap.ts";
import { pierce } from "../math/polygons.ts";
import { toCentimetres } from "../math/rounding.ts";
import { nearestPoint } from "../math/segments.ts";
import { axisNumber, distance, length, lifted, mix, pointAt, type Vec3 } from "../math/vector.ts";
import { componentsOf, connect } from "../mesh/connect.ts";
import { FaceTree } from "../mesh/face-tree.ts";
import { LEAST_STEP, USUAL_GAP } from "../mesh/level/plan.ts";
import { createLocator } from "../mesh/locate.ts";
import { areaNormal, joinMeshes, type Mesh } from "../mesh/mesh.ts";
import { BORDER, centroidOf, cornersOf, edgeSegment, faceOf } from "../mesh/surface.ts";
import type { Patch } from "../regions/patch.ts";
import { forEachNeighbour, type Graph } from "../routing/graph.ts";
import type { NavLayer } from "../routing/layer.ts";
import { rounded } from "../wording.ts";
import { headroomOf } from "../world/surface/base.ts";
import type { World } from "../world/world.ts";

/** Metres between two parts. The search is widened by these steps until it joins the agent to its goal. */
const REACHES = [0.6, 3];
/** Pairs of border points that are looked at, at most. */
const MOST_PAIRS = 2e6;

const written = (point: Vec3): string => `[${toCentimetres(point).join(", ")}]`;
const enough = (metres: number): number => Math.ceil(100 * metres - 0.01) / 100;

/** For an agent on `face`. Undefined if the surface itself leads there, or if no key would help. */
export function describeBreak(world: World, layer: NavLayer, face: number, goal: Patch): string | undefined {
  const { graph } = world.navMesh, { ofFace } = componentsOf(graph), goalFaces = [...goal.faces.keys()];
  if (goalFaces.some((other) => ofFace[other] === ofFace[face])) {
    const place = findNarrows(graph, layer, face, goal);
    return place &&
      `The way is too narrow at ${written(place)}, where a smaller \`radius\` than ${
        rounded(layer.radius)
      } might pass.`;
  }
  return goalFaces.length > 0
    ? describeGap(world, centroidOf(graph, face), centroidOf(graph, goalFaces[0]))
    : undefined;
}

/** The first place where the way that spends least in the margins of walls goes through one. */
function findNarrows(graph: Graph, { walkability }: NavLayer, face: number, goal: Patch): Vec3 | undefined {
  const size = walkability.length,
    cost = new Float64Array(size).fill(Infinity),
    onwards = new Int32Array(size).fill(-1);
  const front = new Heap(size), start = graph.triangles[3 * face];
  for (const vertex of goal.corners.keys()) front.push(vertex, cost[vertex] = 0);
  while (front.length > 0) {
    const vertex = front.pop();
    forEachNeighbour(graph, vertex, (other, metres) => {
      const total = cost[vertex] + metres * (walkability[vertex] && walkability[other] ? 1e-4 : 1);
      if (total >= cost[other]) return;
      front.push(other, cost[other] = total);
      onwards[other] = vertex;
    });
  }
  const way = [start];
  while (onwards[way.at(-1)!] >= 0) way.push(onwards[way.at(-1)!]);
  const enters = way.findIndex((vertex, i) => i > 0 && walkability[way[i - 1]] && !walkability[vertex]);
  const leaves = way.findIndex((vertex, i) => i > enters && walkability[vertex]);
  if (enters < 0) return undefined;
  return mix(pointAt(graph.positions, way[enters - 1]), pointAt(graph.positions, way.at(leaves)!), 0.5);
}

/**
 * Joins the parts across ever wider gaps, as Kruskal's algorithm does. The last gap that it takes is the one to mend.
 */
function describeGap(world: World, from: Vec3, to: Vec3): string | undefined {
  const { model: { unused }, navMesh: { base } } = world, floors = unused ? connect(joinMeshes([base, unused])) : base;
  const { count, ofFace } = componentsOf(floors), locate = createLocator(floors), explain = createExplainer(world);
  const borders = [...floors.twins.keys()].filter((edge) => floors.twins[edge] === BORDER);
  if (borders.length === 0) return undefined;
  const tree = FaceTree.ofEdges(floors, borders), leader = Array.from({ length: count }, (_, part) => part);
  const setOf = (part: number): number => leader[part] === part ? part : leader[part] = setOf(leader[part]);
  const [own, wanted] = [from, to].map((point) => ofFace[locate(point).face]);
  let pairs = 0;
  for (const reach of REACHES) {
    const gaps = borders.flatMap((edge) => {
      const start = mix(...edgeSegment(floors, edge), 0.5),
        part = ofFace[faceOf(edge)],
        nearest = new Map<number, Vec3>();
      for (const other of pairs < MOST_PAIRS ? tree.around([start], reach).map((i) => borders[i]) : []) {
        const otherPart = ofFace[faceOf(other)], best = nearest.get(otherPart);
        pairs++;
        if (setOf(otherPart) === setOf(part)) continue;
        const end = nearestPoint(edgeSegment(floors, other), start);
        if (distance(start, end) < (best ? distance(start, best) : reach)) nearest.set(otherPart, end);
      }
      return [...nearest].map(([other, end]) => ({ part, other, start, end, width: distance(start, end) }));
    });
    for (const { part, other, start, end } of gaps.sort((a, b) => a.width - b.width)) {
      const cause = setOf(part) !== setOf(other) && explain(start, end);
      if (!cause) continue;
      leader[setOf(part)] = setOf(other);
      if (setOf(own) === setOf(wanted)) return `The way breaks at ${written(mix(start, end, 0.5))}, ${cause}.`;
    }
  }
}

/** Says what lies between two border points, unless that is a wall or an obstacle. */
function createExplainer(
  { scenario, model: { scenery }, navMesh: { layers } }: World,
): (a: Vec3, b: Vec3) => string | undefined {
  const { maxSlope, maxStep = 0, maxGap = USUAL_GAP } = scenario.mesh, up = axisNumber(scenario.mesh.up);
  if (!scenery) {
    return (a, b) =>
      scenario.obstacles.length > 0 ? undefined : `where two parts of the mesh are ${rounded(distance(a, b))} m apart`;
  }
  const firstHit = createRayCaster(scenery), headroom = headroomOf(scenario, layers[0].radius);
  const step = Math.max(maxStep, LEAST_STEP);
  return (a, b) => {
    const [low, high] = a[up] < b[up] ? [a, b] : [b, a], rise = high[up] - low[up], middle = mix(a, b, 0.5);
    const gap = distance(lifted(low, rise, up), high), level = lifted(middle, rise / 2 + step, up);
    if (firstHit(lifted(low, rise + step, up), lifted(high, step, up))) return undefined;
    const ceiling = firstHit(level, lifted(middle, headroom, up)),
      ramp = firstHit(level, lifted(middle, -rise / 4, up));
    if (ceiling) {
      const room = Math.floor(100 * (ceiling.at[up] - high[up])) / 100;
      return room > 2 * layers[0].radius
        ? `under something that hangs low: \`headroom: ${room}\` would open it`
        : undefined;
    }
    if (ramp && ramp.slope(up) > maxSlope! && ramp.slope(up) < 75) {
      return `at a ramp that is too steep: \`maxSlope: ${Math.ceil(ramp.slope(up))}\` would join it`;
    }
    const keys = [
      ...rise > step ? [`\`maxStep: ${enough(rise)}\``] : [],
      ...gap > maxGap ? [`\`maxGap: ${enough(gap)}\``] : [],
    ];
    if (keys.length === 0 || scenario.obstacles.some(({ isFixed }) => isFixed) && rise <= step) return undefined;
    return `at a ${rise > step ? "step" : "gap"}: ${keys.join(" with ")} would join it`;
  };
}

function createRayCaster(mesh: Mesh): (from: Vec3, to: Vec3) => { at: Vec3; slope(up: number): number } | undefined {
  const tree = mesh.triangles.length > 0 ? new FaceTree(mesh) : undefined;
  return (from, to) => {
    const hits = (tree?.around([from, to], 0) ?? []).map((face) => ({
      face,
      share: pierce(from, to, cornersOf(mesh, face)),
    }));
    const [first] = hits.filter(({ share }) => share !== undefined).sort((p, q) => p.share! - q.share!);
    const normal = first && areaNormal(mesh, first.face);
    return first &&
      {
        at: mix(from, to, first.share!),
        slope: (up) => Math.acos(Math.abs(normal[up]) / length(normal)) * 180 / Math.PI,
      };
  };
}
