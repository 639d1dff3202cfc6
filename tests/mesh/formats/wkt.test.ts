import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { boundsOf } from "../../../src/math/vector.ts";
import { describeSurface } from "../../../src/mesh/describe.ts";
import { readMesh } from "../../../src/mesh/formats/read.ts";
import { areaNormal, meshArea } from "../../../src/mesh/mesh.ts";
import { repair } from "../../../src/mesh/repair/repair.ts";
import { floor } from "../../../src/mesh/shapes/floor.ts";
import { parseScenario } from "../../../src/scenario/parse.ts";
import { isFloorPlan } from "../../../src/world/surface/source.ts";

const read = (text, encoding = "utf8") => readMesh(Buffer.from(text, encoding), "a.wkt");
const near = (actual, expected, slack = 1e-6) =>
  assert.ok(Math.abs(actual - expected) < slack, `${actual}, ${expected}`);
const RINGS = "((0 0, 10 0, 10 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))", ROOM = `POLYGON ${RINGS}`;
const withMore = (more) => RINGS.replace(/\d+ \d+/g, `$& ${more}`);

Deno.test("WKT is a floor plan whose y runs along -z, however it is spelled", async () => {
  const spellings = [
    [ROOM.toLowerCase().replaceAll(", ", ",").replace(" (", "(")],
    [`\ufeff${ROOM.replaceAll(" ", "\r\n\t\u00a0")}`, "utf16le"],
    [`WKT\n"${ROOM}"\n`],
    [`srid = 25832 ; MultiPolygon (EMPTY, ${RINGS});`],
    [`GEOMETRYCOLLECTION (POLYGON EMPTY, GEOMETRYCOLLECTION (${ROOM}))`],
    [`POLYGON Z ${withMore("7")}`],
    [`POLYGONM${withMore("NaN")}`],
    [`POLYGON ZM ${withMore(".5 +1e3")}`],
    ["POLYGON ((0 0, 5 0, 5 4, 0 4), (1 1, 2 1, 2 2, 1 2))\nPOLYGON ((4 0, 10 0, 10 4, 4 4))"],
  ];
  for (const spelling of spellings) {
    const mesh = await read(...spelling);
    near(meshArea(mesh), 39);
    assert.deepEqual(boundsOf(mesh.positions), [[0, 0, -4], [10, 0, 0]]);
    assert.ok(areaNormal(mesh, 0)[1] > 0 && !mesh.warnings);
  }
  assert.ok(isFloorPlan(await parseScenario("mesh: a.WKT\nagents: 1", "a.yaml", () => Buffer.from(ROOM))));
});

Deno.test("an SRID gives a plan its unit, and what is left out or not known is told", async () => {
  near(meshArea(await read(`SRID=2263;${ROOM}`)), 39 * (1200 / 3937) ** 2);
  near(meshArea(await read("SRID=3857;POLYGON ((0 8399737, 4 8399737, 4 8399739, 0 8399739))")), 2, 1e-4);
  for (
    const [text, message] of [
      [`SRID=987654;${ROOM}`, /unit of SRID 987654 is not known/],
      [`GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1), ${ROOM})`, /lines are left out/],
      ["POLYGON Z ((0 0 0, 9 0 0, 9 9 3))", /heights are left out/],
      ["POLYGON ((7 50, 7.001 50, 7 50.001))", /may be in degrees/],
    ]
  ) assert.match((await read(text)).warnings[0].message, message);
});

Deno.test("faulty WKT is refused with its place and its cause", async () => {
  for (
    const [text, message] of [
      [ROOM.slice(0, 30), /^a\.wkt:1:31: .*the file ends\n.*cut short/],
      ["POLYGON ((0 0,\n 9 x, 9 9))", /^a\.wkt:2:4: expected a coordinate, but found "x"/],
      ["POLYGON ((0,5 0,5, 9,5 0,5, 9,5 9,5))", /decimal points/],
      ["POLYGON ((0 0, 9 0 9 9, 0 9))", /Put a comma/],
      ["POLYGON (0 0, 9 0, 9 9)", /two brackets/],
      ["POLYGON ((0 0, 9 0, 9 9),\n(5 1, 12 1, 8 2))", /^a\.wkt:2:1: hole 1 crosses the outline/],
      ["POLYGON ((0 0, 9 0, 9 9), (0 0, 9 0, 9 9))", /no area/],
      ["LINESTRING (0 0, 1 1)", /no polygon/],
      ["CURVEPOLYGON (CIRCULARSTRING (0 0, 4 0, 0 0))", /curves/],
      [`SRID=4326;${ROOM}`, /in degrees/],
      [`POLYGON ${"(".repeat(1e5)}`, /nested too deeply/],
      [" \n", /expected POLYGON/],
    ]
  ) await assert.rejects(read(text), { name: "InputError", message });
});

Deno.test("holes may touch each other and the outline, at corners and along walls", async () => {
  // Each cell of a grid is open, or holds a square, a diamond, or a triangle with its tip in the middle of a side.
  const shapes = [[], [[0, 0], [2, 0], [2, 2], [0, 2]], [[1, 0], [2, 1], [1, 2], [0, 1]], [[0, 0], [2, 0], [1, 2]]];
  const cells = fc.array(fc.constantFrom(0, 0, 1, 2, 3), { minLength: 25, maxLength: 25 });
  const property = fc.property(cells, fc.constantFrom(0, 0.3, 1), (kinds, angle) => {
    const turn = ([x, z]) => [x * Math.cos(angle) - z * Math.sin(angle), x * Math.sin(angle) + z * Math.cos(angle)];
    const holes = kinds.map((kind, i) =>
      shapes[kind].map(([x, z]) => turn([x + i % 5 * 2, z + 2 * Math.floor(i / 5)]))
    );
    const outline = [[0, 0], [10, 0], [10, 11], [0, 11]].map(turn);
    const mesh = floor(outline, holes.filter(({ length }) => length), (_, message) => assert.fail(message));
    near(meshArea(mesh), kinds.reduce((area, kind) => area - [0, 4, 2, 2][kind], 110), 1e-3);
    if (angle > 0) return;
    // A crack would lengthen the border. A side of a cell is a wall if it is closed from just one side.
    const isClosed = (i, j, isBottom = false) =>
      i < 0 || i > 4 || j < 0 || kinds[5 * j + i] === 1 || isBottom && kinds[5 * j + i] === 3;
    let border = kinds.reduce((sum, kind) => sum + [0, 0, 4 * Math.SQRT2, 2 * Math.sqrt(5)][kind], 12);
    for (let a = 0; a < 5; a++) {
      for (let b = 0; b <= 5; b++) {
        border += 2 * (isClosed(b - 1, a) !== isClosed(b, a)) + 2 * (isClosed(a, b - 1) !== isClosed(a, b, true));
      }
    }
    near(describeSurface(repair(mesh, () => 0).surface).borderLength, border);
  });
  await fc.assert(property, { seed: 1, numRuns: 200, examples: [[[..."1000010000300003000000000"].map(Number), 0.3]] });
});
