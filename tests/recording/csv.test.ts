import assert from "node:assert/strict";
import * as fc from "fast-check";
import { runExport } from "../../src/cli/export.ts";
import { csvBlocks, csvText } from "../../src/recording/exports/csv.ts";
import { joinBytes } from "../../src/recording/format/bytes.ts";
import { inFolder, listFolder, makeFrame, makeHeader, record, walkingCrowd } from "./fixtures.ts";

async function csvLines(header, frames) {
  const blocks = await Array.fromAsync(csvBlocks({ header, frames: () => frames }));
  return new TextDecoder().decode(joinBytes(blocks)).split("\n");
}

Deno.test("each agent that is present gets a row with clean decimals", async () => {
  const header = makeHeader(3, { origin: [0.1, -0.2, 6_000_000.0005], groups: [{ name: "ants" }, { name: "é, b" }] });
  header.agents.group[2] = 1;
  const frame = makeFrame(3, [{ state: 1, x: 50, y: 50 }, { id: 1, x: 9 }, {
    state: 2,
    id: 2,
    x: -26,
    y: -2450,
    z: 1,
  }]);
  assert.deepEqual(await csvLines(header, [frame, makeFrame(4, [{ state: 9, id: 10_001 }])]), [
    "time,id,group,x,y,z,state,vx,vy,vz,nx,ny,nz",
    "0.3,0,ants,0.3,0,6000000.0005,walking,0,0,0,0,1,0",
    '0.3,2,"é, b",-0.004,-10,6000000.0045,arrived,0,0,0,0,1,0',
    "0.4,10001,,0.1,-0.2,6000000.0005,9,0,0,0,0,1,0",
    "",
  ]);
});

Deno.test("a row has the velocity and the normal", async () => {
  const surface = { positions: Float64Array.of(0, 0, 0, 4, 3, 0, 0, 0, 1), triangles: Uint32Array.of(0, 1, 2) };
  const frames = [0, 1].map((index) => makeFrame(index, [{ state: 1, x: 20 * index, y: 15 * index, z: -index }]));
  assert.deepEqual((await csvLines(makeHeader(1, { surface }), frames)).slice(1, -1), [
    "0,0,ants,0,0,0,walking,0.8,0.6,-0.04,-0.6,0.8,0",
    "0.1,0,ants,0.08,0.06,-0.004,walking,0.8,0.6,-0.04,-0.6,0.8,0",
  ]);
});

Deno.test("a position is the shortest decimal for its tenth of a millimetre", async () => {
  const scaled = fc.tuple(fc.integer(), fc.nat(31)).map(([value, shift]) => value >> shift);
  await fc.assert(
    fc.asyncProperty(scaled, scaled, fc.constantFrom(1, 1001), async (x, start, factor) => {
      const header = makeHeader(1, { origin: [start * factor / 1e4, 0, 0] });
      const [, row] = await csvLines(header, [makeFrame(0, [{ state: 1, x }])]);
      assert.equal(row, `0,0,ants,${(start * factor + 40 * x) / 1e4},0,0,walking,0,0,0,0,1,0`);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("no row is lost or torn between blocks", async () => {
  const name = "n".repeat(5000), slots = Array.from({ length: 500 }, (_, id) => ({ state: 1, id }));
  const lines = await csvLines(makeHeader(500, { groups: [{ name }] }), [makeFrame(0, slots)]);
  assert.deepEqual(lines.slice(1, -1), slots.map(({ id }) => `0,${id},${name},0,0,0,walking,0,0,0,0,1,0`));
});

Deno.test("a group's name stays text", () => {
  const cells = {
    "group-1": "group-1",
    'say "hi"': '"say ""hi"""',
    "two\nlines": '"two\nlines"',
    "=1+1": "'=1+1",
    " +1": "' +1",
    "-1": "'-1",
    "@SUM(1,2)": `"'@SUM(1,2)"`,
    "\tx": `"'\tx"`,
    "a;=1": '"a;=1"',
  };
  for (const [name, cell] of Object.entries(cells)) assert.equal(csvText(name), cell);
});

Deno.test("export writes what a cut recording still holds, and warns", () =>
  inFolder(async (folder) => {
    const bytes = await record(walkingCrowd(50, 128)), printed = [], { error } = console;
    await Deno.writeFile(`${folder}/cut.crowd`, bytes.subarray(0, 0.7 * bytes.length));
    console.error = (line) => printed.push(line);
    await runExport(`${folder}/cut.crowd`, { output: `${folder}/rows.CSV` }).finally(() => console.error = error);
    assert.equal(Deno.readTextFileSync(`${folder}/rows.CSV`).trim().split("\n").length, 1 + 50 * 64);
    assert.match(printed.join("\n"), /^warning: .*cut\.crowd: the recording is cut short.*frame 63$/);
    assert.deepEqual(listFolder(folder), ["cut.crowd", "rows.CSV"]);
  }));

Deno.test("an export that is refused changes nothing", () =>
  inFolder(async (folder) => {
    const bytes = await record(walkingCrowd(2, 2)), [run, old] = [`${folder}/run.csv`, `${folder}/old.csv`];
    await Deno.writeFile(run, bytes);
    await Deno.writeTextFile(old, "old");
    const cases = [
      [run, `${folder}/rows.xlsx`, /cannot export to a \.xlsx file\n.*\.csv/],
      [run, `${folder}/rows`, /no ending/],
      [run, `${folder}/./run.csv`, /its own recording/],
      [`${folder}/missing.crowd`, old, /no such file/],
    ];
    for (const [input, output, message] of cases) {
      await assert.rejects(runExport(input, { output }), { name: "InputError", message });
    }
    assert.deepEqual([Deno.readFileSync(run), Deno.readTextFileSync(old)], [bytes, "old"]);
    assert.deepEqual(listFolder(folder), ["old.csv", "run.csv"]);
  }));
