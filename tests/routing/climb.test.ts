import assert from "node:assert/strict";
import { groupedObj, moved, quad } from "../mesh/level/solids.ts";
import { run } from "../support/run.ts";
import { tracksOf } from "../systems/kit.ts";

const sheet = (height, xs, zs) =>
  xs.slice(1).flatMap((x, i) =>
    zs.slice(1).flatMap((z, j) =>
      quad(...[[xs[i], zs[j]], [xs[i], z], [x, z], [x, zs[j]]].map(([x, z]) => [x, height(x, z), z]))
    )
  );

Deno.test("a climb takes its cost in time, a descent does not, and either axis may be up", async () => {
  for (const up of ["y", "z"]) {
    const at = ([x, y, z]) => up === "y" ? [x, y, z] : [x, -z, y], onRamp = (x, z) => at([x, x / 4, z]);
    const walker = (from, to, z, climb) => ({
      spawn: { positions: [onRamp(from, z)] },
      goal: { at: onRamp(to, z), radius: 0.1 },
      routing: { climb },
    });
    const { frames } = await run({
      mesh: { file: "ramp.obj", up },
      agents: [walker(2, 18, 3, 8), walker(18, 2, 10, 8), walker(2, 18, 17, 0)],
    }, { "ramp.obj": groupedObj({ ramp: moved(sheet((x) => x / 4, [0, 20], [0, 20]), at) }) });
    const level = Math.hypot(16, 4) / 1.34, times = tracksOf(frames).map((track) => track.at(-1).time);
    [level + 8 * 4 / 1.34, level, level].forEach((wanted, i) =>
      assert.ok(Math.abs(times[i] / wanted - 1) < 0.04, `${times}`)
    );
  }
});

Deno.test("hikers take the pass through a ridge that others go straight over", async () => {
  const ridge = (x, z) => Math.max(0, 5 - Math.abs(x - 15)) * Math.min(1, Math.abs(z - 26) / 4) * 0.8;
  const lines = Array.from({ length: 31 }, (_, i) => i),
    walker = (z, climb) => ({
      spawn: { positions: [[2, 0, z]] },
      goal: { at: [28, 0, z], radius: 1 },
      routing: { climb },
    });
  const { summary, frames } = await run({ mesh: "land.obj", agents: [walker(12, 8), walker(8, 0)] }, {
    "land.obj": groupedObj({ land: sheet(ridge, lines, lines) }),
  });
  const [hiker, other] = tracksOf(frames).map((track) => Math.max(...track.map(({ at }) => at[1])));
  assert.equal(summary.arrived, 2);
  assert.ok(hiker < 0.5 && other > 3.9, `${hiker} m and ${other} m`);
});
