// The navigation layers of a run. There is one for each size of agent and each agent class, which is a set of
// `abilities`. A layer says where such an agent can walk, among the solids that stand on the surface.
import { boundsOf, distanceBetween, length, mix, pointAt, type Vec3 } from "../math/vector.ts";
import { areaNormal, type Mesh } from "../mesh/mesh.ts";
import { cornersOf, faceCount, next } from "../mesh/surface.ts";
import { vertexNormals } from "../motion/normals.ts";
import { type Body, USUAL_SLOPE } from "../platforms/bodies.ts";
import { type Box, mayTouch } from "../regions/box.ts";
import { SNAP } from "../regions/cut.ts";
import { boxAround, roomFor } from "../regions/solids.ts";
import { createNavLayer, type NavLayer } from "../routing/layer.ts";
import type { Abilities, Group, Scenario, Solid } from "../scenario/types.ts";
import { layerIndexFor, type NavMesh } from "../world/surface/navmesh.ts";

export class NavLayers {
  /** The abilities that groups have, each once. The first stands for none. */
  readonly agentClasses: Abilities[] = [{}];
  /** By layer: with only what never changes. */
  readonly fixed: NavLayer[];
  #agentClassOf = new Map<string, number>();
  #slopes: Float32Array[];
  #last: { clearance: Float32Array; layer: NavLayer }[] = [];
  /** What each solid shut at the last call, on each body that never moves. */
  #blocks = new Map<string, Set<number>[]>();

  constructor(readonly scenario: Scenario, readonly navMesh: NavMesh) {
    for (const { abilities } of scenario.groups) {
      if (abilities && !this.#agentClassOf.has(JSON.stringify(abilities))) {
        this.#agentClassOf.set(JSON.stringify(abilities), this.agentClasses.push(abilities) - 1);
      }
    }
    const { rigid, layers } = navMesh;
    const solids = rigid.solidsAt(0, rigid.bodies.filter(({ canMove }) => !canMove));
    const isPlain = !this.hasAbilities && rigid.objects.length === 0;
    this.#slopes = this.agentClasses.map((agentClass) => this.#slopeClearance(agentClass, isPlain));
    this.fixed = isPlain ? layers : this.among(solids);
  }

  /** Whether any group has `abilities`. */
  get hasAbilities(): boolean {
    return this.scenario.groups.some(({ abilities }) => abilities);
  }

  agentClassOf({ abilities }: Pick<Group, "abilities">): number {
    return abilities ? this.#agentClassOf.get(JSON.stringify(abilities))! : 0;
  }

  of(group: Pick<Group, "abilities">, radius: number): number {
    return this.agentClassOf(group) * this.navMesh.layers.length + layerIndexFor(this.navMesh, radius);
  }

  /**
   * By layer. `positions` are those of the vertices now. A layer that is as it was at the last call is the same object.
   */
  among(solids: Solid[], positions = this.navMesh.graph.positions): NavLayer[] {
    const { graph, layers, rigid: { bodies } } = this.navMesh, posed = { positions, triangles: graph.triangles };
    const normals = vertexNormals(posed, this.navMesh.inverted()), before = this.#blocks;
    const parts = bodies.map((body) => ({ body, box: boxOfFaces(posed, body) }));
    const tallest = Math.max(2 * layers[0].radius, ...this.agentClasses.map(({ height = 0 }) => height));
    this.#blocks = new Map();
    const blocks = solids.flatMap((solid) => {
      const reach = boxAround(solid, solid.object === undefined ? tallest : 2 * layers[0].radius);
      if (solid.object !== undefined) reach[0][solid.axis] -= tallest;
      return parts.filter(({ body, box }) => body.object !== solid.object && meet(box, reach)).map(({ body }) => {
        const find = (): Set<number>[] => this.#blockedBy(solid, facesIn(posed, body, reach), positions, normals);
        if (body.canMove || this.scenario.deform.length > 0) return find();
        const key = JSON.stringify([body.object, solid]), blocked = before.get(key) ?? find();
        this.#blocks.set(key, blocked);
        return blocked;
      });
    });
    return this.agentClasses.flatMap((_, index) =>
      layers.map(({ radius, walkability }, size) => {
        const layerIndex = index * layers.length + size, last = this.#last[layerIndex];
        const clearance = this.#slopes[index].map((room, vertex) => walkability[vertex] ? room : 0);
        for (const blocked of blocks) for (const vertex of blocked[layerIndex]) clearance[vertex] = 0;
        if (last?.clearance.every((room, vertex) => room === clearance[vertex])) return last.layer;
        return (this.#last[layerIndex] = { clearance, layer: createNavLayer(graph, clearance, radius) }).layer;
      })
    );
  }

  /** By layer: the vertices of these faces that a solid shuts. */
  #blockedBy(solid: Solid, faces: number[], positions: Float64Array, normals: Float64Array): Set<number>[] {
    const { graph: { triangles }, layers } = this.navMesh;
    return this.agentClasses.flatMap((agentClass) =>
      layers.map(({ radius }) => {
        const blocked = new Set<number>(), rooms = new Map<number, number>();
        const roomAt = (vertex: number): number => {
          if (!rooms.has(vertex)) {
            rooms.set(vertex, roomFor(agentClass, solid, pointAt(positions, vertex), pointAt(normals, vertex), radius));
          }
          return rooms.get(vertex)!;
        };
        for (const face of faces) {
          for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
            const a = triangles[edge], b = triangles[next(edge)];
            const along = (all: Float64Array, t: number): Vec3 => mix(pointAt(all, a), pointAt(all, b), t);
            const ends = blockedEnds(
              (t) =>
                t % 1 ? roomFor(agentClass, solid, along(positions, t), along(normals, t), radius) : roomAt(t ? b : a),
              distanceBetween(positions, a, b),
              radius,
            );
            for (const end of ends) blocked.add(end ? b : a);
          }
        }
        return blocked;
      })
    );
  }

  /** By vertex: 0 beside a face that is too steep, other than the riser of a step. */
  #slopeClearance({ maxSlope }: Abilities, isPlain: boolean): Float32Array {
    const { graph, rigid: { objectOf, up } } = this.navMesh;
    const clearance = new Float32Array(graph.positions.length / 3).fill(Infinity);
    for (let face = 0; face < faceCount(graph) && !isPlain; face++) {
      const limit = maxSlope ?? (objectOf[face] >= 0 ? USUAL_SLOPE : 180), normal = areaNormal(graph, face);
      if (
        normal[up] * (this.navMesh.inverted()[face] ? -1 : 1) >=
          (Math.cos(limit * Math.PI / 180) - 1e-6) * length(normal)
      ) {
        continue;
      }
      const heights = cornersOf(graph, face).map((corner) => corner[up]);
      const rise = Math.max(...heights) - Math.min(...heights);
      const isRiser = Math.abs(normal[up]) < 0.2 * length(normal) && rise <= (this.scenario.mesh.maxStep ?? 0) + 0.03;
      if (!isRiser) { for (const vertex of graph.triangles.subarray(3 * face, 3 * face + 3)) clearance[vertex] = 0; }
    }
    return clearance;
  }
}

function boxOfFaces({ positions, triangles }: Mesh, { firstFace, faceCount }: Body): Box {
  const [low, high] = boundsOf([]);
  for (let corner = 3 * firstFace; corner < 3 * (firstFace + faceCount); corner++) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], positions[3 * triangles[corner] + axis] - SNAP);
      high[axis] = Math.max(high[axis], positions[3 * triangles[corner] + axis] + SNAP);
    }
  }
  return [low, high];
}

const meet = (a: Box, b: Box): boolean => a[0].every((low, axis) => low <= b[1][axis] && a[1][axis] >= b[0][axis]);

function facesIn(mesh: Mesh, { firstFace, faceCount }: Body, box: Box): number[] {
  const faces: number[] = [];
  for (let face = firstFace; face < firstFace + faceCount; face++) if (mayTouch(mesh, face, box)) faces.push(face);
  return faces;
}

/** Of an edge, as 0 and 1. `roomAt` takes a share along it. */
function blockedEnds(roomAt: (t: number) => number, span: number, radius: number): number[] {
  const rooms = [roomAt(0), roomAt(1)], blocked = [0, 1].filter((end) => rooms[end] < 0.985 * radius);
  if (blocked.length > 0 || rooms[0] + rooms[1] > span + radius) return blocked;
  // An edge may pass through a solid although both its ends are clear.
  for (let stop = 1, stops = Math.ceil(2 * span / radius); stop < stops; stop++) {
    if (roomAt(stop / stops) < radius / 2) return [+(rooms[1] < rooms[0])];
  }
  return [];
}
