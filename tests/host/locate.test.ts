import assert from "node:assert/strict";
import { readFileIn } from "../../src/scenario/load.ts";
import { inFolder, listFolder } from "../recording/fixtures.ts";

const read = async (folder, name) => new TextDecoder().decode(await readFileIn(folder, name));

Deno.test("a file is found with backslashes, in any letter case and with either form of accents", async () => {
  for (const form of ["NFC", "NFD"]) {
    await inFolder(async (folder) => {
      await Deno.mkdir(`${folder}/Mes modèles`.normalize(form));
      await Deno.writeTextFile(`${folder}/Mes modèles/Café.OBJ`.normalize(form), "mesh");
      const names = ["Mes modèles\\Café.OBJ", ".\\mes modèles\\\\CAFÉ.obj", "Mes modèles\\..\\mes MODÈLES/café.obj"];
      for (const name of [...names, `${folder}/mes modèles\\café.obj`]) {
        for (const written of ["NFC", "NFD"]) assert.equal(await read(folder, name.normalize(written)), "mesh");
      }
    });
  }
});

Deno.test("the exact name wins, and a name that fits two files is refused", () =>
  inFolder(async (folder) => {
    for (const name of ["Hall.obj", "hall.obj"]) await Deno.writeTextFile(`${folder}/${name}`, name);
    assert.equal(await read(folder, ".\\hall.obj"), "hall.obj");
    // A disk that does not mind letter case holds only one of them.
    if (listFolder(folder).length === 1) assert.equal(await read(folder, "HALL.obj"), "hall.obj");
    else await assert.rejects(read(folder, "HALL.obj"), /could mean "Hall.obj" or "hall.obj"/);
  }));

Deno.test("a path on another machine's drive is not guessed at", () =>
  inFolder(async (folder) => {
    await Deno.writeTextFile(`${folder}/hall.obj`, "another mesh");
    await assert.rejects(read(folder, "Q:\\models\\hall.obj"), /cannot find the file[^]*hall\.obj/);
  }));
