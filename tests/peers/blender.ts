// Blender imports the .glb export.
import { runExport } from "../../src/cli/export.ts";
import { inFolder } from "../recording/fixtures.ts";
import { PAINTED } from "../support/painted.ts";
import { positionOf, run } from "../support/run.ts";
import { assertNear, beside, runProgram } from "./programs.ts";

Deno.test("Blender shows a textured floor that stretches, with its agent in place", () =>
  inFolder(async (folder) => {
    const [recording, output, report] = ["run.crowd", "run.glb", "report.json"].map((name) => `${folder}/${name}`);
    const keyframes = [{ time: 0, amount: 0 }, { time: 1, amount: 1 }];
    const deform = [{ type: "stretch", axis: "x", centre: [0, 0, 0], keyframes }];
    const settings = { mesh: "textured.obj", duration: 1, deform, agents: 1 };
    const { frames } = await run(settings, PAINTED["textured.obj"], { output: recording });
    await runExport(recording, { output });
    runProgram("blender", "-b", "--python-exit-code", "1", "-P", beside("read_glb.py"), "--", output, report);
    const { ends, corners, agent } = JSON.parse(await Deno.readTextFile(report));
    const [x, y, z] = positionOf(frames.at(-1), 0);
    assertNear(agent, [x, -z, y]);
    assertNear(ends, [[1, 0, 0], [0, 0, 1]]);
    assertNear(Math.max(...corners.map(([x]) => x)), 24);
    for (const [x, u] of corners) assertNear(u, x / 24);
  }));
