import assert from "node:assert/strict";
import * as fc from "fast-check";
import { InputError } from "../../../src/errors.ts";
import { readMesh } from "../../../src/mesh/formats/read.ts";
import { cornersOf } from "../shapes/measure.ts";
import { models, WRITERS } from "./writers.ts";

const encode = (text) => new TextEncoder().encode(text);

/** A sound mesh, or undefined after an error that names its place. */
async function readOrRefuse(bytes, name) {
  const result = await readMesh(bytes, name, undefined, { uvs: true }).catch((error) =>
    error instanceof InputError ? error : Promise.reject(error)
  );
  if (result instanceof InputError) {
    const [{ place, message }] = result.problems;
    assert.equal(place.file, name);
    assert.ok(place.line >= 1 || /^at byte \d+|no faces/.test(message), message);
    assert.doesNotMatch(message, /\p{Cc}/u);
    return undefined;
  }
  const { positions, triangles } = result;
  assert.ok(triangles.length > 0 && triangles.length % 3 === 0 && positions.every(Number.isFinite));
  assert.ok(triangles.every((vertex) => vertex < positions.length / 3));
  assert.equal(result.parts?.ofFace.length ?? triangles.length / 3, triangles.length / 3);
  assert.ok(!result.uvs || result.uvs.length === 2 * triangles.length && result.uvs.every(Number.isFinite));
  return result;
}

const words = [
  "-1",
  "0",
  "1e999",
  "nan",
  "4294967295",
  "1.5",
  "\n",
  " ",
  "\0",
  "\\\n",
  "#",
  "list",
  "constructor",
  " 1 2 ",
];
const inserts = fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom(...words).map(encode));
const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.option(fc.nat(8), { freq: 2 }), inserts), {
  minLength: 1,
  maxLength: 3,
});

for (const [name, write] of Object.entries(WRITERS)) {
  Deno.test(`a changed ${name} gives a sound mesh or an error with its place`, () =>
    fc.assert(
      fc.asyncProperty(models, changes, async (model, changes) => {
        const bytes = [...write(model)];
        for (const [at, removed, insert] of changes) {
          bytes.splice(at % bytes.length, removed ?? insert.length, ...insert);
        }
        await readOrRefuse(Uint8Array.from(bytes), name);
      }),
      { seed: 1, numRuns: 300 },
    ));

  Deno.test(`${name} that is cut anywhere is refused, if its format can tell`, async () => {
    const points = [[0, 0, 0], [1.5, 0, 0], [0, 2.5, 0], [0, 0, -3.5]], faces = [[0, 1, 2], [1, 2, 3]];
    for (const extras of [false, true]) {
      const bytes = write({ points, faces, extras, newline: "\n", blank: " " }),
        whole = cornersOf(await readMesh(bytes, name));
      for (let length = 0; length < bytes.length; length++) {
        const mesh = await readOrRefuse(bytes.subarray(0, length), name);
        // Only these two have no counts.
        const kept = mesh && /text\.(obj|stl)/.test(name) ? mesh.triangles.length / 3 : faces.length;
        if (mesh) assert.deepEqual(cornersOf(mesh), whole.slice(0, kept));
      }
    }
  });
}

Deno.test("an error says what is wrong, and on which line", async () => {
  const ply = "ply\nformat ascii 1.0\n", obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
  const cases = [
    ["a.obj", "v 0 0 0\r\nv 1,5 0 0", /^a\.obj:2: .*"1,5"\n.*decimal points/],
    ["a.obj", `${obj}f 1 2 4\nf 1 2 3`, /^a\.obj:4: a face uses vertex 4, but the file has 3/],
    ["a.obj", `${obj}f 0 1 2`, /^a\.obj:4: .*counted from 1/],
    ["a.obj", `${obj}f -4 1 2`, /^a\.obj:4: .*only 3 come before/],
    ["a.obj", obj, /3 vertices but no faces/],
    ["a.obj", "version https://git-lfs.github.com/spec/v1", /Git LFS/],
    [
      "a.ply",
      `${ply}element vertex 4000000000\nproperty float x\nend_header\n`,
      /^a\.ply:5: .*more than the file holds/,
    ],
    ["a.ply", `${ply}element vertex 1\nproperty real x\n`, /^a\.ply:4: .*"real"/],
    ["a.ply", `${ply}element vertex 1\nproperty float x\nend_header\n1\n`, /no "y" property/],
    ["a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 3", /^a\.off:6: a face uses vertex 3/],
    ["a.stl", "solid\nfacet\nvertex 0 0 0\nendfacet", /^a\.stl:4: a facet needs 3 vertices/],
    ["a.stl", "<html>", /^a\.stl:1: expected "solid"/],
    ["a.abcd", "x", /^a\.abcd: [^]*\.obj/],
  ];
  for (const [name, text, message] of cases) {
    await assert.rejects(readMesh(encode(text), name), { name: "InputError", message });
  }
});
