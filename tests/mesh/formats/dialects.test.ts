import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { MOST_CORNERS, MOST_MESH_BYTES, MOST_TRIANGLES } from "../../../src/mesh/formats/limits.ts";
import { readMesh } from "../../../src/mesh/formats/read.ts";
import { meshArea } from "../../../src/mesh/mesh.ts";

const read = (name, text, options) => readMesh(Buffer.from(text), name, undefined, options);
const namesByFace = ({ parts }) => [...parts.ofFace].map((label) => parts.names[label]);
const CORNERS = "0 0 0\n2 0 0\n0 3 0\n", OBJ = "v 0 0 0\nv 2 0 0\nv 0 3 0\n", FACE = "f 1 2 3\n";
const FACET = "facet normal 0 0 1 outer loop vertex 0 0 0 vertex 2 0 0 vertex 0 3 0 endloop endfacet";
const LIST = "property list uchar int vertex_indices\n";
const ply = (vertices, rest, body) =>
  `ply\nformat ascii 1.0\nelement vertex ${vertices}\nproperty float x\nproperty float y\nproperty float z\n` +
  `${rest}end_header\n${body}`;

Deno.test("rarer dialects give the same triangle", async () => {
  const each = (extra) => CORNERS.replaceAll("\n", ` ${extra}\n`);
  const files = {
    "unmeasured.obj": `${OBJ}v nan -nan(ind) 1.#QNAN\n${FACE}`,
    "fortran.obj": `v 0 0 0\nv 0.2D+01 0 0\nv 0 3 0\n${FACE}`,
    "joined.obj": `v 0 0 0\n\ufeffv\u00a02 0 0\nv 0 3 0\n${FACE}`,
    "stubs.obj": `${OBJ}${FACE}f 1\nf 2\n# end`,
    "edited.obj": `# Faces: 9\n${OBJ}${FACE}`,
    "unmeasured.ply": ply(4, `element face 1\n${LIST}`, `${CORNERS}nan nan nan\n3 0 1 2`),
    "one-line.stl": `solid a ${FACET} endsolid a`,
    "spaced.stl": `solid\n${FACET.replaceAll("end", "end ")}\nend solid`,
    "one-line.off": `OFF 3 1 0 ${CORNERS.replaceAll("\n", " ")} 3 0 1 2`,
    "all.off": `STCNOFF\n3 1 0\n${each("0 0 1 1 1 1 1 0 0")}3 0 1 2 255 0 0`,
    "swapped.off": `NCOFF\n3 1 0\n${each("0 0 1 1 1 1")}3 0 1 2`,
    "dimensions.off": `4nOFF\n3\n3 1 0\n${each("1")}3 0 1 2`,
  };
  for (const [name, text] of Object.entries(files)) {
    const mesh = await read(name, text);
    assert.deepEqual(
      [meshArea(mesh), mesh.warnings, mesh.positions.every(Number.isFinite)],
      [3, undefined, true],
      name,
    );
  }
  const uncounted = Buffer.alloc(134);
  uncounted.writeFloatLE(2, 108);
  uncounted.writeFloatLE(3, 124);
  assert.equal(meshArea(await read("a.stl", uncounted)), 3);
});

Deno.test("PLY strips keep one winding, through restarts and repeated vertices", async () => {
  const body = `${CORNERS}2 3 0\n13 0 1 2 3 -1 3 2 1 1 0 0 1 2`;
  const { triangles } = await read("a.ply", ply(4, `element tristrips 1\n${LIST}`, body));
  assert.deepEqual([...triangles], [0, 1, 2, 2, 1, 3, 3, 2, 1, 1, 0, 2]);
});

Deno.test("faces answer to their objects, groups and solids", async () => {
  const obj = `${OBJ}${FACE}o Hall#1 # big\ng door east\nf 1 2 3 1\no Yard\n${FACE}`;
  const door = ["Hall#1", "door", "east", "door east"];
  assert.deepEqual(namesByFace(await read("a.obj", obj)), [[], door, door, ["Yard"]]);
  const grouped = await read("a.obj", `${OBJ}g all\no a\n${FACE}o b\n${FACE}`);
  assert.deepEqual(namesByFace(grouped), [["a", "all"], ["b", "all"]]);
  const stl = await read("a.stl", `solid first floor\r\n${FACET}\nendsolid\nsolid b ${FACET} endsolid b`);
  assert.deepEqual(namesByFace(stl), [["first floor"], ["b"]]);
  assert.equal((await read("a.obj", OBJ + FACE)).parts, undefined);
});

Deno.test("texture coordinates come on request, with v = 0 at the top", async () => {
  const files = {
    "a.obj": `${OBJ}vt 0.5 0.25\nvt 0 0\nvt 1 0\nf 1/2 2/-1 3/1\n`,
    "vertex.ply": ply(
      3,
      `property float s\nproperty float t\nelement face 1\n${LIST}`,
      "0 0 0 0 0\n2 0 0 1 0\n0 3 0 0.5 0.25\n3 0 1 2",
    ),
    "face.ply": ply(
      3,
      `element face 1\n${LIST}property list uchar float texcoord\n`,
      `${CORNERS}3 0 1 2 6 0 0 1 0 .5 .25`,
    ),
  };
  for (const [name, text] of Object.entries(files)) {
    assert.deepEqual([...(await read(name, text, { uvs: true })).uvs], [0, 1, 1, 1, 0.5, 0.75], name);
    assert.equal((await read(name, text)).uvs, undefined);
  }
  assert.equal((await read("a.obj", OBJ + FACE, { uvs: true })).uvs, undefined);
});

Deno.test("a text file that is cut short is noticed where it shows", async () => {
  for (const last of ["f", "f 1 2", "f 1/1 2/1 3", "f 1/1/1 2/1/1 3/1/", "v 1 2"]) {
    await assert.rejects(read("a.obj", OBJ + FACE + last), /a\.obj:5: [^]*cut short/);
  }
  await assert.rejects(read("a.obj", `# Faces: 2\n${OBJ}f 1 2 3`), /promises 2[^]*cut short/);
  await assert.rejects(read("a.stl", `solid\n${FACET}\nfac`), /cut short/);
  assert.match((await read("a.stl", `solid\n${FACET}\n`)).warnings[0].message, /without "endsolid"/);
});

Deno.test("what is no mesh, or too large a one, is refused by its cause", async () => {
  const count = MOST_TRIANGLES + 1, head = ply(0, `element face ${count}\n${LIST}`, "");
  const cases = [
    ["a.obj", `v 0 0 1.#INF\n${OBJ}${FACE}`, /a\.obj:1: .*not a finite number/],
    ["a.ply", ply(3, `element face 1\n${LIST}`, "0 0 0\n1 nan 0\n0 1 0\n3 0 1 2"), /vertex 1.*not a finite number/],
    ["a.glb", "\n<!DOCTYPE html>", /a web page/],
    ["a.ply", [0x1f, 0x8b, 8, 0], /gzip/],
    ["a.gltf", '{ "asset": {', /cut short/],
    ["a.obj", `${OBJ}f${" 1".repeat(MOST_CORNERS + 1)}\n`, /a\.obj:4: .*50,000 corners/],
    ["a.ply", head.replace("ascii", "binary_big_endian") + "\0".repeat(count), /10,000,000 triangles/],
  ];
  for (const [name, text, message] of cases) await assert.rejects(read(name, text), { name: "InputError", message });
  await assert.rejects(readMesh(new Uint8Array(MOST_MESH_BYTES + 1), "a.stl"), /at most 1 GB/);
});

Deno.test("binary OFF may be little-endian, with or without a count of colours after each face", async () => {
  for (const colour of [[], [0]]) {
    const data = [Int32Array.of(4, 2, 0), Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0)];
    data.push(Int32Array.of(3, 0, 1, 2, ...colour, 3, 0, 2, 3, ...colour));
    const { positions, triangles } = await readMesh(await new Blob(["OFF BINARY\n", ...data]).bytes(), "a.off");
    assert.deepEqual([[...positions], [...triangles]], [[...data[1]], [0, 1, 2, 0, 2, 3]]);
  }
});
