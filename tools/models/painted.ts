// A mesh with a colour at each vertex, and its way into a glTF.
import type { Accessor, Document, GLTF, Primitive } from "@gltf-transform/core";
import { type BufferGeometry, type Color, type Matrix4, Vector3 } from "three";
import { mergeVertices } from "three/addons/utils/BufferGeometryUtils.js";

type Numbers = Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;

export function accessorOf(document: Document, type: GLTF.AccessorType, numbers: Numbers): Accessor {
  const buffer = document.getRoot().listBuffers()[0] ?? document.createBuffer();
  return document.createAccessor().setType(type).setArray(numbers).setBuffer(buffer);
}

export class Painted {
  readonly points: Vector3[] = [];
  readonly colours: Color[] = [];
  readonly triangles: number[] = [];

  /** Gives the vertex's number. */
  addVertex(point: Vector3, colour: Color): number {
    this.colours.push(colour);
    return this.points.push(point) - 1;
  }

  /** `colourAt` takes a point of the shape before it is placed. */
  add(shape: BufferGeometry, place: Matrix4, colourAt: (point: Vector3) => Color): void {
    const { attributes: { position }, index } = mergeVertices(shape.deleteAttribute("normal").deleteAttribute("uv"));
    const first = this.points.length;
    for (let vertex = 0; vertex < position.count; vertex++) {
      const point = new Vector3().fromBufferAttribute(position, vertex);
      this.addVertex(point.clone().applyMatrix4(place), colourAt(point));
    }
    for (const vertex of index!.array) this.triangles.push(first + vertex);
  }

  toPrimitive(document: Document): Primitive {
    const colours = this.colours.flatMap(({ r, g, b }) =>
      [r, g, b, 1].map((part) => Math.round(255 * Math.min(part, 1)))
    );
    return document.createPrimitive()
      .setAttribute(
        "POSITION",
        accessorOf(document, "VEC3", Float32Array.from(this.points.flatMap((point) => point.toArray()))),
      )
      .setAttribute("COLOR_0", accessorOf(document, "VEC4", Uint8Array.from(colours)).setNormalized(true))
      .setIndices(accessorOf(document, "SCALAR", Uint16Array.from(this.triangles)))
      .setMaterial(document.createMaterial().setMetallicFactor(0));
  }
}
