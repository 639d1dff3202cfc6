// A scenario from a program's own values, with no files on disk.
import { stringify } from "yaml";
import { InputError } from "../errors.ts";
import { isMap } from "./finding.ts";
import { carriedReader } from "./pack-names.ts";
import { parseScenario } from "./parse.ts";
import type { Scenario } from "./types.ts";

/** The keys of a scenario's file. In place of `file`, `mesh` may have `positions` and `triangles`. */
export interface ScenarioObject {
  mesh: string | (Partial<MeshArrays> & Record<string, unknown>);
  agents: number | Record<string, unknown>[];
  [key: string]: unknown;
}

export interface MeshArrays {
  /** x, y and z for each vertex. */
  positions: ArrayLike<number>;
  /** Three vertex numbers for each face, counted from 0. Without them, each three vertices make a face. */
  triangles?: ArrayLike<number>;
}

const MESH_FILE = "mesh.ply";

/**
 * Checks the settings as those of a file are checked. They become YAML, and a mesh of arrays becomes a PLY file, so a
 * recording of the run holds all that it takes to repeat it. `files` has any others that the settings name.
 */
export async function createScenario(
  settings: ScenarioObject,
  files: Record<string, Uint8Array | string> = {},
): Promise<Scenario> {
  const encoder = new TextEncoder(), { mesh } = settings ?? {};
  const given = new Map(
    Object.entries(files).map(([name, file]) => [name, typeof file === "string" ? encoder.encode(file) : file]),
  );
  if (isMap(mesh) && "positions" in mesh) {
    const { positions, triangles, ...rest } = mesh;
    given.set(MESH_FILE, plyOf({ positions: positions!, triangles }));
    settings = { ...settings, mesh: { file: MESH_FILE, ...rest } };
  }
  const text = stringify(settings, { aliasDuplicateObjects: false, collectionStyle: "flow", lineWidth: 120 });
  return await parseScenario(text ?? "", "scenario.yaml", carriedReader(given, "program"));
}

function plyOf({ positions, triangles }: MeshArrays): Uint8Array {
  const refuse = (message: string): never => {
    throw new InputError({ message, hint: "Give flat arrays, with three numbers for each vertex and for each face." });
  };
  const isFlat = (list: ArrayLike<number>): boolean =>
    list?.length > 0 && list.length % 3 === 0 && typeof list[0] === "number";
  if (!isFlat(positions)) refuse("`mesh.positions` is no list of x, y and z");
  const vertices = positions.length / 3, corners = triangles ?? new Uint32Array(vertices).map((_, i) => i);
  if (!isFlat(corners)) refuse("`mesh.triangles` is no list of three vertices for each face");
  const header = new TextEncoder().encode(
    `ply\nformat binary_little_endian 1.0\nelement vertex ${vertices}\nproperty double x\nproperty double y\nproperty double z\n` +
      `element face ${corners.length / 3}\nproperty list uchar uint vertex_indices\nend_header\n`,
  );
  const bytes = new Uint8Array(header.length + 8 * positions.length + 13 * corners.length / 3),
    view = new DataView(bytes.buffer);
  let at = header.length;
  bytes.set(header);
  for (let i = 0; i < positions.length; i++, at += 8) view.setFloat64(at, positions[i], true);
  for (let i = 0; i < corners.length; i++, at += 4) {
    if (!(corners[i] >>> 0 === corners[i] && corners[i] < vertices)) {
      refuse(`\`mesh.triangles[${i}]\` is ${corners[i]}, and the mesh has ${vertices} vertices`);
    }
    if (i % 3 === 0) bytes[at++] = 3;
    view.setUint32(at, corners[i], true);
  }
  return bytes;
}
