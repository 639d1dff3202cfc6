import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { runExport } from "../../src/cli/export.ts";
import { ringArea } from "../../src/math/areas.ts";
import { readMesh } from "../../src/mesh/formats/read.ts";
import { joinMeshes, meshArea } from "../../src/mesh/mesh.ts";
import { floor, plane } from "../../src/mesh/shapes/floor.ts";
import { walkableArea } from "../../src/recording/exports/walkable-area.ts";
import { inFolder, listFolder, makeFrame, makeHeader, record } from "./fixtures.ts";

Deno.test("the SQLite export has JuPedSim's tables, and appears whole or not at all", () =>
  inFolder(async (folder) => {
    const header = makeHeader(3, { surface: floor([[0, 0], [8, 0], [8, 4], [0, 4]], [[[5, 1], [6, 1], [6, 2]]]) });
    const walk = (face) => [0, 1].map((i) => makeFrame(i, [{}, { state: 1, id: 1, x: 250, z: 500 + 25 * i, face }]));
    const run = `${folder}/run.crowd`, output = `${folder}/run.sqlite`;
    Deno.writeFileSync(run, await record(walk(0), header));
    await runExport(run, { output });
    const database = new DatabaseSync(output), rows = (query) => database.prepare(query).all().map(Object.values);
    assert.deepEqual(rows("SELECT * FROM trajectory_data"), [[0, 1, 1, -2, 0, -1], [1, 1, 1, -2.1, 0, -1]]);
    assert.deepEqual(
      Object.fromEntries(rows("SELECT * FROM metadata")),
      { version: "2", fps: "10", xmin: "0", xmax: "8", ymin: "-4", ymax: "0" },
    );
    const frames = rows("SELECT wkt FROM frame_data JOIN geometry ON hash = geometry_hash");
    database.close();
    assert.equal(frames.length, 2);
    assert.equal(meshArea(await readMesh(new TextEncoder().encode(frames[0][0]), "a.wkt")), 31.5);

    const before = Deno.readFileSync(output);
    Deno.writeFileSync(run, await record(walk(0).map((frame) => ({ ...frame, id: Int32Array.of(0, 9) })), header));
    await assert.rejects(runExport(run, { output }), { name: "InputError" });
    assert.deepEqual([Deno.readFileSync(output), listFolder(folder)], [before, ["run.crowd", "run.sqlite"]]);
  }));

Deno.test("the walkable area is that of the visited pieces, seen from above", () => {
  const moved = (by) => ({ ...plane(4, 4), positions: plane(4, 4).positions.map((part, i) => part + by[i % 3]) });
  const mesh = joinMeshes([[0, 0, 0], [2, 3, 0], [20, 0, 0]].map(moved));
  const areas = (...visited) => {
    const { polygons, overlaps } = walkableArea(mesh, "y", Uint8Array.from(visited));
    return [polygons.map(([outline]) => ringArea(outline)), overlaps];
  };
  assert.deepEqual(areas(1, 0, 0, 0, 0, 0), [[16], false]);
  assert.deepEqual(areas(1, 0, 0, 1, 0, 0), [[24], true]);
  assert.deepEqual(areas(0, 0, 0, 0, 0, 0), [[24, 16], true]);
});
