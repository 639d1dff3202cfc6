// What needs no OpenUSD. The rest is in tests/peers/.
import assert from "node:assert/strict";
import { runExport } from "../../src/cli/export.ts";
import { createSpool } from "../../src/host/deno/spool.ts";
import { inFolder, listFolder, makeFrame, makeHeader, record, walkingCrowd } from "./fixtures.ts";

Deno.test("a stage takes more agents than a .glb file, and says their ids once", () =>
  inFolder(async (folder) => {
    await Deno.writeFile(`${folder}/run.crowd`, await record(walkingCrowd(6000, 3), makeHeader(6000)));
    await runExport(`${folder}/run.crowd`, { output: `${folder}/run.usda` });
    const text = Deno.readTextFileSync(`${folder}/run.usda`);
    const samplesOf = (name) => text.split(` ${name}.timeSamples = {\n`)[1].split("\n}")[0].split("\n");
    assert.deepEqual(samplesOf("positions").map((line) => line.match(/\(/g).length), [6000, 6000, 6000]);
    assert.deepEqual(samplesOf("ids").map((line) => line.endsWith(" 5999],")), [true]);
  }));

Deno.test("an agent who is not in the header is an error, and leaves no file", () =>
  inFolder(async (folder) => {
    await Deno.writeFile(`${folder}/run.crowd`, await record([makeFrame(0, [{ state: 1, id: 9 }])]));
    await assert.rejects(runExport(`${folder}/run.crowd`, { output: `${folder}/run.usda` }), /frame 0: agent 9/);
    assert.deepEqual(listFolder(folder), ["run.crowd"]);
  }));

Deno.test("a spool gives its bytes back in any order", () => {
  using spool = createSpool();
  const first = spool.keep(Uint8Array.of(1, 2)), second = spool.keep(Uint8Array.of(3));
  assert.deepEqual([...second(), ...first(), ...spool.keep(Uint8Array.of(4))(), ...second()], [3, 1, 2, 4, 3]);
});
