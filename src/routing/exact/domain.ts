// What window propagation needs to know about a mesh, whatever the sources.
import { fanOf } from "../../mesh/connect.ts";
import { BORDER, faceOf } from "../../mesh/surface.ts";

/** A surface known by its edge lengths alone. `shapes` is as in `edgeShapes`. No edge joins a vertex to itself. */
export interface IntrinsicMesh {
  triangles: Uint32Array;
  twins: Int32Array;
  shapes: Float64Array;
}

export interface DomainOptions {
  /**
   * By half-edge, for meshes whose faces disagree on the length of an edge: the twin's length over its own. A window
   * that leaves by the half-edge is enlarged by this, and its `scale` with it, so that its distances do not jump.
   */
  scales?: ArrayLike<number>;
  /** By vertex: 0 where no route may come. Routes keep to the faces and edges that have no such vertex. */
  walkability?: Uint8Array;
}

/** Where a shortest path can go on to from a vertex: nowhere new, into the shadow behind a saddle, or any way. */
export const Bend = { never: 0, behind: 1, anyWay: 2 } as const;

export interface Domain extends IntrinsicMesh, DomainOptions {
  /** By face: 1 if routes may cross it. */
  isOpen: Uint8Array;
  /** The corners of a vertex, as a list that ends with -1. */
  firstCorner: Int32Array;
  nextCorner: Int32Array;
  /** By corner: its angle; the polar angle of its own half-edge; and 1 if polar angles grow from there, or else -1. */
  width: Float64Array;
  polar: Float64Array;
  sense: Int8Array;
  /** By vertex. */
  fullTurn: Float64Array;
  bend: Uint8Array;
}

/** Radians. A saddle with less than this beyond a full turn casts a shadow so thin that windows reach across it. */
const FLAT = 1e-7;
/** Of its edge: the angles of a face that is thinner than this cannot be trusted. */
const THIN = 1e-5;

export function createDomain(mesh: IntrinsicMesh, { scales, walkability }: DomainOptions = {}): Domain {
  const { triangles, twins, shapes } = mesh, size = triangles.length;
  const vertices = triangles.reduce((most, vertex) => Math.max(most, vertex + 1), 0);
  const firstCorner = new Int32Array(vertices).fill(-1), nextCorner = new Int32Array(size);
  const width = new Float64Array(size), polar = new Float64Array(size), sense = new Int8Array(size);
  const isOpen = new Uint8Array(size / 3).fill(1), isSound = isOpen.slice();
  triangles.forEach((vertex, corner) => {
    nextCorner[corner] = firstCorner[vertex];
    firstCorner[vertex] = corner;
    width[corner] = Math.atan2(shapes[3 * corner + 2], shapes[3 * corner + 1]);
    if (walkability?.[vertex] === 0) isOpen[faceOf(corner)] = isSound[faceOf(corner)] = 0;
    if (shapes[3 * corner + 2] < THIN * shapes[3 * corner]) isSound[faceOf(corner)] = 0;
  });

  const fullTurn = new Float64Array(vertices), bend = new Uint8Array(vertices);
  const surface = { triangles, twins, positions: new Float64Array() };
  firstCorner.forEach((first, vertex) => {
    if (first < 0) return;
    for (const { corner, entry } of fanOf(surface, first)) {
      sense[corner] = entry === corner ? 1 : -1;
      polar[corner] = fullTurn[vertex] + (entry === corner ? 0 : width[corner]);
      fullTurn[vertex] += width[corner];
      if (twins[entry] === BORDER) bend[vertex] = Bend.anyWay;
    }
    for (let corner = first; corner >= 0; corner = nextCorner[corner]) {
      if (!isSound[faceOf(corner)] || sense[corner] === 0) bend[vertex] = Bend.anyWay;
    }
    if (fullTurn[vertex] > 2 * Math.PI + FLAT) bend[vertex] ||= Bend.behind;
  });
  const fans = { firstCorner, nextCorner, width, polar, sense, fullTurn, bend };
  return { triangles, twins, shapes, scales, walkability, isOpen, ...fans };
}
