import assert from "node:assert/strict";
import { verify } from "../../src/commands/verify/verify.ts";
import { createDigest } from "../../src/recording/digest.ts";
import { openRecordingFile } from "../../src/recording/file.ts";
import { bytesSource, openRecording } from "../../src/recording/reader.ts";
import { createRecordingWriter } from "../../src/recording/writer.ts";
import { assertFails, createFolder, succeeded } from "./kit.ts";

/** The recording as `change` leaves it. */
async function rewritten(path, change) {
  using recording = await openRecordingFile(path);
  const run = {
    header: recording.header,
    summary: recording.summary,
    frames: await Array.fromAsync(recording.frames()),
  };
  change(run);
  const pieces = [], sink = { write: (bytes) => Promise.resolve(void pieces.push(bytes.slice())) };
  const writer = await createRecordingWriter(sink, run.header, await recording.readFiles());
  for (const frame of run.frames) await writer.addFrame(frame);
  await (run.summary ? writer.finish(run.summary) : writer.stop("interrupted"));
  return await new Blob(pieces).bytes();
}

function moveAgent({ frames, summary }, frame) {
  frames[frame].x[0] += 9;
  const digest = createDigest();
  frames.forEach(digest.add);
  summary.digest = digest.hex();
}

Deno.test("pack and verify", async ({ step }) => {
  await using folder = await createFolder({
    "room.yaml": "mesh: floor.obj\nagents: 10\nduration: 60\n",
    "floor.obj": "v 0 0 0\nv 0 0 9\nv 9 0 9\nv 9 0 0\nf 1 2 3 4\n",
  });
  const path = folder.path("room.crowd");
  const verified = async (change) => verify(await openRecording(bytesSource(await rewritten(path, change), "r")), "r");

  await step("a pack runs without its files, and its recording is verified without the pack", async () => {
    assert.equal((await folder.json("pack", "room.yaml", "--set", "duration=2")).output, "room.zip");
    for (const name of ["room.yaml", "floor.obj"]) await Deno.remove(folder.path(name));
    assertFails(await folder.run("pack", "room.zip"), 2, /replace its own input/);
    assert.equal((await folder.json("info", "room.zip")).source.triangles, 2);
    assert.equal((await folder.json("sim", "room.zip", "--seed", "9")).simulatedSeconds, 2);
    await Deno.remove(folder.path("room.zip"));
    assert.match(succeeded(await folder.run("verify", "room.crowd")).out, /Verified: the same run/);
  });

  await step("other frames fail, though the digest was made to fit them", async () => {
    await Deno.writeFile(folder.path("moved.crowd"), await rewritten(path, (run) => moveAgent(run, 3)));
    const { code, err } = await folder.run("verify", "moved.crowd");
    assert.equal(code, 1);
    assert.match(err, /part at frame 3,/);
  });

  await step("a changed summary fails", async () => {
    assert.deepEqual((await verified((run) => run.summary.arrived++)).failures, ["The summaries differ in arrived."]);
  });

  await step("a run that was cut short is compared as far as it goes", async () => {
    const { passed, comparison, frames } = await verified((run) => [run.summary, run.frames.length] = [undefined, 4]);
    assert.deepEqual([passed, comparison, frames], [true, "exact", 4]);
  });

  await step("an earlier release's frames may differ", async () => {
    const { passed, comparison, firstDifference } = await verified((run) => {
      delete run.header.adapter;
      moveAgent(run, 3);
    });
    assert.deepEqual([passed, comparison, firstDifference.frame], [true, "tolerant", 3]);
  });

  await step("another adapter's start, figures and own digest are still checked", async () => {
    const { failures } = await verified(({ header, frames, summary }) => {
      header.adapter = "another (gpu)";
      frames[0].x[0] += 9;
      summary.speedRatio -= 0.5;
    });
    assert.match(failures.join("\n"), /own digest.*\n.*starting state.*\n.*tolerance: speedRatio/);
  });

  await step("another version is judged by its figures alone, and is named if they differ", async () => {
    const startElsewhere = (run) => {
      run.header.writtenBy = "0.1.0";
      moveAgent(run, 0);
    };
    const alike = await verified(startElsewhere);
    assert.deepEqual([alike.passed, alike.comparison, alike.sameStart], [true, "tolerant", false]);
    assert.match(alike.warnings.join(), /spawns the agents differently/);
    const { failures } = await verified((run) => {
      startElsewhere(run);
      run.summary.speedRatio -= 0.5;
    });
    assert.equal(failures.length, 1);
    assert.match(failures[0], /speedRatio.*To repeat the run, use Crowdfold 0\.1\.0/);
  });

  await step("a preview is refused", async () => {
    await assert.rejects(verified(({ header }) => header.preview = { of: "scenario", problems: [] }), /preview/);
  });
});
