import assert from "node:assert/strict";
import { runInit } from "../../../src/cli/init.ts";
import { readMesh } from "../../../src/mesh/formats/read.ts";

Deno.test("a format that we do not read is refused with the way to one that we do", async () => {
  const ways = { blend: /Blender.*Export.*glTF/, DXF: /WKT/, rvt: /Revit.*IFC/, mb: /Maya.*FBX/, step: /FreeCAD/ };
  for (const [ending, message] of Object.entries(ways)) {
    await assert.rejects(readMesh(Uint8Array.of(1), `a.${ending}`), { name: "InputError", message });
    await assert.rejects(runInit(`a.${ending}`, {}), { name: "InputError", message });
  }
});
