// What drawing needs to know of a surface, beyond its triangles.
import { bucketBy } from "../../src/math/arrays.ts";
import { length } from "../../src/math/vector.ts";
import { connect } from "../../src/mesh/connect.ts";
import { areaNormal, type Mesh } from "../../src/mesh/mesh.ts";
import { faceCount, faceOf, vertexCount } from "../../src/mesh/surface.ts";
import type { RecordedObject } from "../../src/recording/types.ts";
import { findSides, Side } from "./sides.ts";

export interface Shading {
  /** x, y, z of a unit normal for each corner of each face, on the side that the face's winding gives. */
  cornerNormals: Float32Array;
  /** For each face: x, y, z of the normal that agents stand on, with a length of 127, and its `Side`. */
  stances: Int8Array;
  /** For each face: its `Side`, and the sign that turns its normal that way. */
  sides: Uint8Array;
  signs: Int8Array;
  /** See `Surface`. */
  twins: Int32Array;
}

/** Faces that meet at more than 40° show a crease. */
const CREASE_COSINE = Math.cos(40 * Math.PI / 180);

/** Smoothing costs the square of the faces at a vertex, so a fan of more is left flat at its hub. */
const MOST_SMOOTHED_FACES = 64;

type Fans = ReturnType<typeof bucketBy>;

/** What changes with the surface's pose. */
export type PoseShading = Pick<Shading, "cornerNormals" | "stances">;

function smoothNormals(mesh: Mesh, { starts, items: corners }: Fans): Float32Array {
  const { triangles } = mesh;
  const normals = new Float32Array(triangles.length), areas = new Float64Array(faceCount(mesh));
  for (let face = 0; face < areas.length; face++) {
    const normal = areaNormal(mesh, face), size = length(normal);
    areas[face] = size / 2;
    for (let axis = 0; axis < 3 && size > 0; axis++) normals[3 * face + axis] = normal[axis] / size;
  }
  const smoothed = new Float32Array(3 * triangles.length);
  triangles.forEach((vertex, corner) => {
    const own = 3 * faceOf(corner), isHub = starts[vertex + 1] - starts[vertex] > MOST_SMOOTHED_FACES;
    let x = 0, y = 0, z = 0;
    for (let i = starts[vertex]; i < starts[vertex + 1] && !isHub; i++) {
      const face = faceOf(corners[i]), nx = normals[3 * face], ny = normals[3 * face + 1], nz = normals[3 * face + 2];
      const cosine = nx * normals[own] + ny * normals[own + 1] + nz * normals[own + 2];
      // A neighbour that is wound the other way counts with its normal turned round.
      const weight = Math.abs(cosine) < CREASE_COSINE ? 0 : Math.sign(cosine) * areas[face];
      x += weight * nx;
      y += weight * ny;
      z += weight * nz;
    }
    const size = Math.sqrt(x * x + y * y + z * z);
    smoothed[3 * corner] = size > 0 ? x / size : normals[own];
    smoothed[3 * corner + 1] = size > 0 ? y / size : normals[own + 1];
    smoothed[3 * corner + 2] = size > 0 ? z / size : normals[own + 2];
  });
  return smoothed;
}

/** For each corner of a mesh that is only drawn. */
export const normalsOf = (mesh: Mesh): Float32Array => smoothNormals(mesh, bucketBy(mesh.triangles, vertexCount(mesh)));

function shadePose(mesh: Mesh, fans: Fans, { sides, signs }: Pick<Shading, "sides" | "signs">): PoseShading {
  const cornerNormals = smoothNormals(mesh, fans), stances = new Int8Array(4 * sides.length);
  for (let face = 0; face < sides.length; face++) {
    // The mean of the smoothed normals, since on a rough scan the faces' own would make agents wobble.
    const sum = (at: number) => cornerNormals[at] + cornerNormals[at + 3] + cornerNormals[at + 6];
    const x = sum(9 * face), y = sum(9 * face + 1), z = sum(9 * face + 2);
    const scale = 127 * signs[face] / (length([x, y, z]) || 1);
    stances.set([Math.round(scale * x), Math.round(scale * y), Math.round(scale * z), sides[face]], 4 * face);
  }
  return { cornerNormals, stances };
}

/** With `upright`, agents stand along `up` whatever the face, as people do on ramps and stairs. */
export function shadeSurface(mesh: Mesh, up: "y" | "z", upright = false): Shading {
  const surface = connect(mesh), facing = findSides(surface, up);
  const fans = bucketBy(surface.triangles, vertexCount(surface));
  const pose = shadePose(surface, fans, facing), stance = up === "y" ? [0, 127, 0] : [0, 0, 127];
  for (let face = 0; upright && face < faceCount(mesh); face++) pose.stances.set(stance, 4 * face);
  return { ...pose, ...facing, twins: surface.twins };
}

/** On an object agents stand along `up`, from wherever they are seen. */
export function standUpright({ stances }: Shading, up: "y" | "z", object: RecordedObject): void {
  const stance = up === "y" ? [0, 127, 0, Side.outside] : [0, 0, 127, Side.outside];
  for (let i = 0; i < object.faceCount; i++) stances.set(stance, 4 * (object.firstFace + i));
}

/** The result shades the same mesh with its vertices moved. Agents keep to the side that they have at rest. */
export function createReshader(mesh: Mesh, atRest: Shading): (positions: Float64Array) => PoseShading {
  const fans = bucketBy(mesh.triangles, vertexCount(mesh));
  return (positions) => shadePose({ ...mesh, positions }, fans, atRest);
}
