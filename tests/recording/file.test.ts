import assert from "node:assert/strict";
import { createOutputFile } from "../../src/host/deno/output-file.ts";
import { openRecordingFile } from "../../src/recording/file.ts";
import { inFolder, listFolder, record, walkingCrowd } from "./fixtures.ts";

const text = (string) => new TextEncoder().encode(string);

Deno.test("an earlier file stands until its successor is published", () =>
  inFolder(async (folder) => {
    const path = `${folder}/run.crowd`;
    await Deno.writeTextFile(path, "old");
    for (const end of ["discard", "close"]) {
      const failed = await createOutputFile(path);
      await failed.write(text("lost"));
      await failed[end]();
      assert.deepEqual([await Deno.readTextFile(path), listFolder(folder)], ["old", ["run.crowd"]]);
    }
    const output = await createOutputFile(path);
    await output.write(text("new"));
    await output.publish();
    await output.write(text(" and more"));
    await output.publish();
    await output.close();
    await output.discard();
    assert.deepEqual([await Deno.readTextFile(path), listFolder(folder)], ["new and more", ["run.crowd"]]);
  }));

Deno.test("a path that cannot be used is an InputError that says why", () =>
  inFolder(async (folder) => {
    await Deno.writeTextFile(`${folder}/file`, "text");
    const cases = [
      [createOutputFile, `${folder}/missing/run.crowd`, /run\.crowd: cannot be written: its folder does not exist/],
      [createOutputFile, folder, /it is a folder/],
      [createOutputFile, `${folder}/new/`, /it is a folder/],
      [createOutputFile, `${folder}/file/run.crowd`, /not a folder/],
      [createOutputFile, `${folder}/${"x".repeat(300)}`, /too long/],
      [createOutputFile, "", /empty/],
      [openRecordingFile, `${folder}/missing.crowd`, /no such file/],
      [openRecordingFile, folder, /is a folder/],
      [openRecordingFile, `${folder}/file`, /not a Crowdfold recording/],
    ];
    for (const [action, path, message] of cases) await assert.rejects(action(path), { name: "InputError", message });
    assert.deepEqual(listFolder(folder), ["file"]);
  }));

Deno.test(
  "links and pipes are written through, not replaced",
  { ignore: Deno.build.os === "windows" },
  () =>
    inFolder(async (folder) => {
      const writeTo = async (name) => {
        const output = await createOutputFile(`${folder}/${name}`);
        await output.write(text("rows"));
        await output.publish();
        await output.close();
      };
      await Deno.symlink("target", `${folder}/link`);
      await writeTo("link");
      assert.deepEqual([Deno.readLinkSync(`${folder}/link`), Deno.readTextFileSync(`${folder}/target`)], [
        "target",
        "rows",
      ]);

      // The standard output of a child is a pipe that needs no other program.
      const [outputs, recordings] = ["host/deno/output-file", "recording/file"].map((name) =>
        JSON.stringify(import.meta.resolve(`../../src/${name}.ts`))
      );
      const script = `const { createOutputFile } = await import(${outputs});
        const { openRecordingFile } = await import(${recordings});
        const output = await createOutputFile(Deno.args[0]);
        const refusal = await openRecordingFile(Deno.args[0]).catch((error) => error.message);
        await output.write(new TextEncoder().encode(refusal));
        await output.publish();
        await output.close();`;
      await Deno.symlink("/dev/fd/1", `${folder}/pipe`);
      const { stdout } = await new Deno.Command(Deno.execPath(), { args: ["eval", script, `${folder}/pipe`] }).output();
      assert.match(new TextDecoder().decode(stdout), /pipe: is not a regular file/);
      assert.equal(Deno.readLinkSync(`${folder}/pipe`), "/dev/fd/1");
    }),
);

Deno.test("a full disk is a MachineError", () =>
  inFolder(async (folder) => {
    const output = await createOutputFile(`${folder}/run.crowd`), { write } = Deno.FsFile.prototype;
    Deno.FsFile.prototype.write = () => Promise.reject(new Error("No space left on device (os error 28)"));
    try {
      await assert.rejects(output.write(text("x")), { name: "MachineError", message: /run\.crowd.*disk is full/ });
    } finally {
      Deno.FsFile.prototype.write = write;
      await output.discard();
    }
  }));

Deno.test("chunks of a file can be read at the same time", () =>
  inFolder(async (folder) => {
    const frames = [...walkingCrowd(10, 200)];
    await Deno.writeFile(`${folder}/run.crowd`, await record(frames));
    using recording = await openRecordingFile(`${folder}/run.crowd`);
    assert.deepEqual((await Promise.all(recording.chunks.map((_, at) => recording.readChunk(at)))).flat(), frames);
  }));
