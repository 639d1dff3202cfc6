import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { guessFitOf } from "../../../src/commands/init/fit.ts";
import { boundsOf } from "../../../src/math/vector.ts";
import { connect } from "../../../src/mesh/connect.ts";
import { readMesh } from "../../../src/mesh/formats/read.ts";
import { meshArea, someFaces } from "../../../src/mesh/mesh.ts";
import { findUnreachable } from "../../../src/navigation/reach.ts";
import { partFaces, partNames, partOf } from "../../../src/regions/part.ts";
import { parseScenario } from "../../../src/scenario/parse.ts";
import { prepareWorld } from "../../../src/simulation/prepare.ts";
import { ifcHouse } from "./ifc-house.ts";

const bytesOf = (text) => new TextEncoder().encode(text);
const read = (text, options) => readMesh(bytesOf(text), "a.ifc", undefined, options);
const rounded = (values) => values.flat().map((value) => Number(value.toFixed(3)) + 0);

Deno.test("an IFC model is in metres with y up, and has its names and colours", async () => {
  for (const text of [ifcHouse("millimetre"), `\ufeff${ifcHouse("foot").replaceAll("\n", "\r\n")}`]) {
    const mesh = await read(text, { appearance: true }), { materials, ofFace } = mesh.appearance;
    assert.deepEqual(rounded(boundsOf(mesh.positions)), [0, -0.2, -4, 10, 3, 0]);
    assert.deepEqual(partNames(mesh).sort(), [
      "1",
      "2",
      "Ground floor",
      "Hall",
      "IfcSlab",
      "IfcWall",
      "Küche",
      "Slab",
      "Wall",
    ]);
    const red = someFaces(mesh, (face) => `${materials[ofFace[face]].colour}` === "1,0,0");
    assert.deepEqual(rounded([meshArea(red)]), rounded([meshArea(partOf(mesh, "Wall"))]));
    assert.deepEqual(mesh.warnings, []);
  }
});

Deno.test("an IFC file may be in UTF-16 or in the code page of Windows", async () => {
  for (const encoding of ["utf16le", "latin1"]) {
    const mesh = await readMesh(Buffer.from(ifcHouse().replace("Hall", "Süd"), encoding), "a.ifc");
    assert.ok(partNames(mesh).includes("Süd"));
  }
});

Deno.test("init does not guess the unit or the up axis of an IFC model", () => {
  const positions = Float64Array.of(0, 0, 0, 2, 0, 0, 0, 2, 0),
    wall = connect({ positions, triangles: Uint32Array.of(0, 1, 2) });
  const { up, fits } = guessFitOf("a.IFC", wall);
  assert.deepEqual([up, fits[0], guessFitOf("a.obj", wall).up], ["y", { unit: "metres" }, "z"]);
});

Deno.test("agents get from one IFC space to another through the door", async () => {
  const text = JSON.stringify({
    mesh: { file: "a.ifc", maxSlope: 40 },
    agents: [{ count: 3, spawn: { part: "Hall" }, goal: { part: "Küche" } }],
  });
  const world = await prepareWorld(await parseScenario(text, "a.yaml", () => bytesOf(ifcHouse())));
  assert.deepEqual(findUnreachable(world), []);
  const { graph, source } = world.navMesh, faces = new Set(partFaces(graph, partOf(source, "Küche")));
  assert.deepEqual(rounded([meshArea(someFaces(graph, (face) => faces.has(face)))]), [12]);
});

Deno.test("a damaged IFC file is refused, and an element that is lost is named", async () => {
  const house = ifcHouse();
  for (
    const [text, message] of [
      [house.slice(0, 2000), /ends before its last line.*\n.*cut short/],
      ["<?xml version='1.0'?>", /expected "ISO-10303-21"/],
      [house.replace("IFC4", "AUTOMOTIVE_DESIGN"), /the schema "AUTOMOTIVE_DESIGN" cannot be read/],
      [house.replace(/FILE_SCHEMA.*/, ""), /damaged/],
      [house.replace(/^#.*\n/gm, ""), /no building elements/],
    ]
  ) await assert.rejects(read(text), { name: "InputError", message });
  const { warnings } = await read(house.replace(/^.*IFCEXTRUDEDAREASOLID.*\n/m, ""));
  assert.match(warnings[0].message, /no faces could be made for #\d+ IfcSlab "Slab"/);
});
