// Chooses the faces of a chart: those that an agent on its central face can see, nearest first.
//
// Berndt et al. take the faces with a vertex in range, by Dijkstra's algorithm. We hinge each face flat across the edge
// by which it is reached, and measure there. That also finds a large face whose corners are all out of range.
// Distances are measured from a *source*: the centre, until the way bends round a vertex, and then that vertex.
import { BORDER, faceCount, faceOf, frameCorners, type Surface, vertexCount } from "../mesh/surface.ts";

export const ORDINAL_BITS = 11;
/** The most faces in a chart. Its vertices, at most two more, are numbered with as many bits. */
export const MAX_MEMBERS = 2 ** ORDINAL_BITS - 2;
/** The most where faces share charts, so that only their anchors are numbered. */
export const MOST_FACES = 8000;

/** Faces are taken in this many bands of distance, which sorts them well enough with no heap. */
const BANDS = 64;
/**
 * Of a face's least height. Where two ways round put a vertex farther apart than this, the chart keeps a seam. Joining
 * them would turn faces over, and round a thin limb there is no flat layout without one.
 */
const SEAM = 0.5;

/** Metres. */
const ONE_PLACE = 1e-3;
/** Square metres. A side that runs through its source is not to turn its back on it by rounding. */
const EDGE_ON = 1e-12;

/** The place of the first source, whose numbers stay 0. */
const CENTRE = 9 * MOST_FACES;

export interface ChartRange {
  /** Metres from the central face to the faces that are taken, and to the borders that become walls. */
  view: number;
  walls: number;
}

/** One chart at a time, in the frame of its central face. The arrays are by member, and member 0 is that face. */
export class Selection {
  count = 0;
  vertexCount = 0;
  wallCount = 0;
  /** Whether faces in range were left out for lack of room. */
  isCapped = false;
  /** Whether all ways to a vertex put it in one place. */
  isFlat = true;
  /** The largest coordinate of a vertex. */
  extent = 0;
  readonly face = new Uint32Array(MOST_FACES);
  /**
   * How far the member is from the centre along the surface, to within a band. It never falls from one member to the
   * next.
   */
  readonly distance = new Float64Array(MOST_FACES);
  /** The member that it is hinged to, with the side of that one, and its own side, along the hinge. */
  readonly parent = new Uint16Array(MOST_FACES);
  readonly parentSide = new Uint8Array(MOST_FACES);
  readonly side = new Uint8Array(MOST_FACES);
  /** 1 if it is wound the other way than the central face. */
  readonly mirrored = new Uint8Array(MOST_FACES);
  /** 1 if it is the first member to use the vertex that faces its hinge. */
  readonly addsVertex = new Uint8Array(MOST_FACES);
  /** A bit for each of its sides that is a wall. */
  readonly walls = new Uint8Array(MOST_FACES);
  /** Three for each member: the numbers of its vertices within the chart. */
  readonly corners = new Uint16Array(3 * MOST_FACES);
  /** By the chart's vertices: x, y where the first member to use it put it. */
  readonly layout = new Float64Array(2 * (MOST_FACES + 2));

  /** x, y of each member's corners, as hinged. */
  readonly hinged = new Float64Array(6 * MOST_FACES);
  /** For each side of each member, numbered as below: x, y of the source beyond it, and the distance there. */
  #sources = new Float64Array(CENTRE + 3);
  #radius = 0;
  #range!: ChartRange;
  /** Lists of sides, numbered 3 × member + side, that wait to be crossed. */
  #bandHead = new Int32Array(BANDS + 1);
  #nextInBand = new Int32Array(3 * MOST_FACES);
  #bandsPerMetre = 0;
  /** Marks hold the number of the selection that set them, so they need no clearing. */
  #serial = 0;
  #faceMark: Uint32Array;
  #vertexMark: Uint32Array;
  /** Lists of the chart's copies of each vertex of the surface. */
  #lastCopy: Int16Array;
  #earlierCopy = new Int16Array(MOST_FACES + 2);

  constructor(
    readonly surface: Surface & { shapes: Float64Array },
    readonly range: ChartRange,
    readonly capacity = MAX_MEMBERS,
  ) {
    this.#faceMark = new Uint32Array(faceCount(surface));
    this.#vertexMark = new Uint32Array(vertexCount(surface));
    this.#lastCopy = new Int16Array(vertexCount(surface));
  }

  select(centre: number, range = this.range): this {
    this.#range = range;
    const hinged = frameCorners(this.surface.shapes, centre, this.hinged), heads = this.#bandHead.fill(-1);
    this.#faceMark[this.face[0] = centre] = ++this.#serial;
    this.count = 1;
    this.vertexCount =
      this.wallCount =
      this.extent =
      this.walls[0] =
        0;
    this.isFlat = true;
    let radius = 0;
    for (let k = 0; k < 3; k++) {
      const x = hinged[2 * k], y = hinged[2 * k + 1];
      radius = Math.max(radius, Math.sqrt(x * x + y * y));
      this.corners[k] = this.#vertexAt(this.surface.triangles[3 * centre + k], x, y, 0);
    }
    this.#radius = radius;
    this.#bandsPerMetre = BANDS / (radius + Math.max(this.#range.view, this.#range.walls));
    for (let side = 0; side < 3; side++) this.#offer(0, side, 0, CENTRE);
    this.isCapped = false;
    for (let band = 0; band <= BANDS && !this.isCapped; band++) {
      for (let item = heads[band]; item >= 0; item = heads[band]) {
        heads[band] = this.#nextInBand[item];
        this.#cross((item / 3) | 0, item % 3, band);
      }
    }
    return this;
  }

  /** Makes a side of a member a wall, or queues the face across it, if it is in range. */
  #offer(member: number, side: number, band: number, source: number): void {
    const twin = this.surface.twins[3 * this.face[member] + side];
    if (twin !== BORDER && this.#faceMark[faceOf(twin)] === this.#serial) return;
    const sourceX = this.#sources[source], sourceY = this.#sources[source + 1], start = this.#sources[source + 2];
    const hinged = this.hinged, a = 6 * member + 2 * side, b = 6 * member + (side === 2 ? 0 : 2 * side + 2);
    const ax = hinged[a] - sourceX, ay = hinged[a + 1] - sourceY;
    const dx = hinged[b] - hinged[a], dy = hinged[b + 1] - hinged[a + 1];
    const along = -(ax * dx + ay * dy) / (dx * dx + dy * dy);
    // A side that turns its back on the source is crossed only by going round its nearer end.
    const bends = twin !== BORDER && (ax * dy - ay * dx) * (this.mirrored[member] ? -1 : 1) < -EDGE_ON;
    const t = bends ? +(along > 0.5) : along > 0 ? Math.min(along, 1) : 0;
    const x = ax + t * dx, y = ay + t * dy, distance = start + Math.sqrt(x * x + y * y);
    // The whole side lies beyond a line through its nearest point. `gap` is from the central face to that line.
    const jut = Math.max(hinged[0] * x + hinged[1] * y, hinged[2] * x + hinged[3] * y, hinged[4] * x + hinged[5] * y);
    const gap = start > 0 ? distance - this.#radius : distance > 0 ? distance - jut / distance : 0;
    if (twin === BORDER) {
      if (gap > this.#range.walls) return;
      this.walls[member] |= 1 << side;
      this.wallCount++;
    } else if (gap <= this.#range.view || gap <= this.#range.walls) {
      // A bend waits one band, so that a straight way to the same face goes first.
      const due = Math.min(BANDS, Math.max(band, ((distance * this.#bandsPerMetre) | 0) + +bends));
      const item = 3 * member + side;
      this.#nextInBand[item] = this.#bandHead[due];
      this.#bandHead[due] = item;
      this.#sources[3 * item] = bends ? sourceX + x : sourceX;
      this.#sources[3 * item + 1] = bends ? sourceY + y : sourceY;
      this.#sources[3 * item + 2] = bends ? distance : start;
    }
  }

  /** Adds the face across a side of a member, unless it has been reached another way. */
  #cross(parent: number, parentSide: number, band: number): void {
    const { triangles, twins, shapes } = this.surface, hinged = this.hinged, { corners } = this;
    const edge = 3 * this.face[parent] + parentSide, twin = twins[edge], face = faceOf(twin), side = twin - 3 * face;
    if (this.#faceMark[face] === this.#serial || (this.isCapped = this.count === this.capacity)) return;
    const member = this.count++, sameWay = triangles[edge] === triangles[twin];
    this.#faceMark[this.face[member] = face] = this.#serial;
    this.distance[member] = band / this.#bandsPerMetre;
    this.parent[member] = parent;
    this.parentSide[member] = parentSide;
    this.side[member] = side;
    this.mirrored[member] = this.mirrored[parent] ^ +sameWay;
    this.walls[member] = 0;

    const start = 3 * parent + parentSide, end = 3 * parent + (parentSide + 1) % 3;
    const p = sameWay ? start : end, q = sameWay ? end : start, second = (side + 1) % 3, third = (side + 2) % 3;
    const base = shapes[3 * twin], height = shapes[3 * twin + 2];
    const along = shapes[3 * twin + 1] / base, across = (this.mirrored[member] ? -height : height) / base;
    const px = hinged[2 * p], py = hinged[2 * p + 1], qx = hinged[2 * q], qy = hinged[2 * q + 1];
    const x = px + along * (qx - px) - across * (qy - py), y = py + along * (qy - py) + across * (qx - px);
    this.#setCorner(3 * member + side, corners[p], px, py);
    this.#setCorner(3 * member + second, corners[q], qx, qy);
    const longest = Math.max(base, shapes[9 * face + 3 * second], shapes[9 * face + 3 * third]);
    const known = this.vertexCount;
    const vertex = this.#vertexAt(triangles[3 * face + third], x, y, SEAM * base * height / longest);
    this.#setCorner(3 * member + third, vertex, x, y);
    this.addsVertex[member] = this.vertexCount - known;
    this.#offer(member, second, band, 3 * start);
    this.#offer(member, third, band, 3 * start);
  }

  #setCorner(corner: number, vertex: number, x: number, y: number): void {
    this.corners[corner] = vertex;
    this.hinged[2 * corner] = x;
    this.hinged[2 * corner + 1] = y;
  }

  /** The chart's copy of a vertex that is within `tolerance` of (x, y), or a new one there. */
  #vertexAt(vertex: number, x: number, y: number, tolerance: number): number {
    const { layout } = this, last = this.#vertexMark[vertex] === this.#serial ? this.#lastCopy[vertex] : -1;
    for (let copy = last; copy >= 0; copy = this.#earlierCopy[copy]) {
      const dx = layout[2 * copy] - x, dy = layout[2 * copy + 1] - y;
      this.isFlat &&= dx * dx + dy * dy <= ONE_PLACE * ONE_PLACE;
      if (dx * dx + dy * dy <= tolerance * tolerance) return copy;
    }
    const copy = this.vertexCount++;
    this.#vertexMark[vertex] = this.#serial;
    this.#earlierCopy[copy] = last;
    layout[2 * copy] = x;
    layout[2 * copy + 1] = y;
    this.extent = Math.max(this.extent, Math.abs(x), Math.abs(y));
    return this.#lastCopy[vertex] = copy;
  }
}
