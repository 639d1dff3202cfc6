// The base mesh while it is being made. It has no positions, only the lengths of its edges.
import { fanOf } from "../../mesh/connect.ts";
import { BORDER, faceCount, faceOf, next, type Surface } from "../../mesh/surface.ts";
import { Walkability } from "../field.ts";
import type { Graph } from "../graph.ts";
import { Lineage } from "./lineage.ts";

/** A few faces laid flat. Its points are those of its outline, counterclockwise, and then any that is to be dropped. */
export interface StarChart {
  faces: number[];
  /** The point at each corner of each face. */
  points: number[];
  xs: number[];
  ys: number[];
  /** By point of the outline: its vertex, and the half-edge across the side that starts there. */
  vertices: number[];
  across: number[];
  /** The mean share by which lengths in it may differ from those on the surface. */
  distortion: number;
  /** The area of the surface that it stands for, over its own. */
  density: number;
}

export const GONE = -1;

/** Starts as the faces that are free at all three corners, under their own numbers. */
export class Draft implements Surface {
  readonly positions = new Float64Array();
  readonly triangles: Uint32Array;
  readonly twins: Int32Array;
  readonly lengths: Float64Array;
  /** By face: its number in the lineage, or GONE. */
  readonly serial: Int32Array;
  readonly distortion: Float32Array;
  readonly density: Float64Array;
  readonly lineage: Lineage;
  /** By vertex: one of its corners, or GONE. */
  readonly cornerOf: number[] = [];
  /** By vertex: that of the surface. Where free faces only touch at a point, each fan has a vertex of its own. */
  readonly original: number[] = [];

  constructor(graph: Graph, walkability: Uint8Array) {
    const { triangles, twins, shapes } = graph, faces = faceCount(graph);
    const serial = this.serial = new Int32Array(faces).map((_, face) => face);
    triangles.forEach((vertex, corner) =>
      walkability[vertex] === Walkability.blocked && (serial[faceOf(corner)] = GONE)
    );
    this.twins = twins.map((twin) => twin === BORDER || serial[faceOf(twin)] === GONE ? BORDER : twin);
    this.lengths = new Float64Array(triangles.length).map((_, edge) => shapes[3 * edge]);
    this.distortion = new Float32Array(faces);
    this.density = new Float64Array(faces).fill(1);
    this.lineage = new Lineage(faces);
    this.triangles = new Uint32Array(triangles.length);
    const free = { ...graph, twins: this.twins }, done = new Uint8Array(triangles.length);
    for (let first = 0; first < triangles.length; first++) {
      if (done[first] || serial[faceOf(first)] === GONE) continue;
      for (const { corner } of fanOf(free, first)) {
        this.triangles[corner] = this.original.length;
        done[corner] = 1;
      }
      this.original.push(triangles[first]);
      this.cornerOf.push(first);
    }
  }

  /** Puts new faces, each three points of the outline counterclockwise, in the place of a chart's. */
  replace({ faces, points, xs, ys, vertices, across, distortion, density }: StarChart, fresh: number[]): void {
    const { triangles, twins, lengths, serial } = this;
    const first = this.lineage.record(faces.map((face) => serial[face]), points, fresh, xs, ys);
    const edgeAt = (i: number): number => 3 * faces[faceOf(i)] + i % 3;
    for (let i = 0; i < faces.length; i++) {
      serial[faces[i]] = 3 * i < fresh.length ? first + i : GONE;
      this.distortion[faces[i]] = distortion;
      this.density[faces[i]] = density;
    }
    for (let i = 0; i < fresh.length; i++) {
      const edge = edgeAt(i), from = fresh[i], to = fresh[next(i)];
      const twin = to === (from + 1) % vertices.length
        ? across[from]
        : edgeAt(fresh.findIndex((point, j) => point === to && fresh[next(j)] === from));
      triangles[edge] = vertices[from];
      this.cornerOf[vertices[from]] = edge;
      lengths[edge] = Math.sqrt((xs[to] - xs[from]) ** 2 + (ys[to] - ys[from]) ** 2);
      twins[edge] = twin;
      if (twin === BORDER) continue;
      twins[twin] = edge;
      lengths[twin] = lengths[edge];
    }
  }
}
