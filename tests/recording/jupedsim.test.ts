import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { runExport } from "../../src/cli/export.ts";
import { databaseBlocks } from "../../src/host/deno/database.ts";
import { ringArea } from "../../src/math/areas.ts";
import { readMesh } from "../../src/mesh/formats/read.ts";
import { joinMeshes, meshArea } from "../../src/mesh/mesh.ts";
import { floor, plane } from "../../src/mesh/shapes/floor.ts";
import { walkableArea } from "../../src/recording/exports/walkable-area.ts";
import { inFolder, makeFrame, makeHeader, record } from "./fixtures.ts";

Deno.test("the SQLite export has JuPedSim's tables", () =>
  inFolder(async (folder) => {
    const header = makeHeader(3, { surface: floor([[0, 0], [8, 0], [8, 4], [0, 4]], [[[5, 1], [6, 1], [6, 2]]]) });
    const walk = [0, 1].map((i) => makeFrame(i, [{}, { state: 1, id: 1, x: 250, z: 500 + 25 * i }]));
    const run = `${folder}/run.crowd`, output = `${folder}/run.sqlite`;
    Deno.writeFileSync(run, await record(walk, header));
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
  }));

Deno.test("a database that cannot be finished gives no bytes, and leaves no file", async () => {
  let path;
  const blocks = databaseBlocks((database) => {
    path = database.location();
    database.exec("CREATE TABLE a (b); INSERT INTO c VALUES (1)");
  });
  await assert.rejects(blocks.next(), { name: "MachineError" });
  assert.throws(() => Deno.statSync(path), Deno.errors.NotFound);
});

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
