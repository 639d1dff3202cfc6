// Runs the ORCA and solver kernels by themselves, on agents in the plane.
import orca from "../../kernels/steering/orca-constraint.wgsl" with { type: "text" };
import plane from "../../kernels/common/plane.wgsl" with { type: "text" };
import solve from "../../kernels/step/solve.wgsl" with { type: "text" };
import { createKernel } from "../../src/gpu/kernel.ts";
import { layout } from "../../src/gpu/layout.ts";
import { Table } from "../../src/gpu/table.ts";
import { runKernel } from "../support/kernel.ts";

const Quad = layout("Quad", { a: "vec2", b: "vec2" });
const LINKS = 10, WALL_CONSTRAINTS = 4, RECORDS = 2 + 2 * LINKS + WALL_CONSTRAINTS;

const driver = `
fn run(index: u32) {
  let own = loadInput(index * RECORDS);
  let sizes = loadInput(index * RECORDS + 1u);
#for i in LINKS
  {
    let other = loadInput(index * RECORDS + 2 + 2 * $i);
    let radius = loadInput(index * RECORDS + 3 + 2 * $i).a.x;
    agentConstraints[$i] = select(NO_CONSTRAINT, avoidAgent(other.a, sizes.a.x + radius, own.a, other.b, HORIZON, 0.5), radius > 0.0);
  }
#end
#for i in WALL_CONSTRAINTS
  {
    let wall = loadInput(index * RECORDS + 2 + 2 * LINKS + $i);
    wallConstraints[$i] = select(NO_CONSTRAINT, vec3f(wall.a, wall.b.x), squared(wall.a) > 0.0);
  }
#end
  let velocity = solve(own.b, sizes.a.y);
  storeOutput(index, Quad(velocity, vec2f(f32(isSolveCapped))));
}`;

/**
 * Each case is `{ position, velocity, preferred, radius, topSpeed, neighbours, walls }`. A neighbour has a position, a
 * velocity and a radius. A wall `{ normal, bound }` allows the velocities with `normal · v >= bound`.
 */
export async function solveOnGpu(gpu, cases, { step, horizon }) {
  const words = new Uint32Array(cases.length * RECORDS * Quad.stride);
  cases.forEach(({ position, velocity, preferred, radius, topSpeed, neighbours, walls = [] }, index) => {
    const put = (record, a, b = [0, 0]) => Quad.write(words, index * RECORDS + record, { a, b });
    put(0, velocity, preferred);
    put(1, [radius, topSpeed]);
    neighbours.forEach((other, i) => {
      put(2 + 2 * i, other.position.map((part, axis) => part - position[axis]), other.velocity);
      put(3 + 2 * i, [other.radius, 0]);
    });
    walls.forEach(({ normal, bound }, i) => put(2 + 2 * LINKS + i, normal, [bound, 0]));
  });
  const output = new Table(gpu.device, Quad, cases.length);
  const kernel = createKernel(gpu.device, {
    name: "orca",
    sources: [plane, orca, solve, driver],
    constants: {
      LINKS,
      AGENT_CONSTRAINTS: LINKS,
      WALL_CONSTRAINTS,
      RECORDS,
      WALLS: true,
      STEP: step,
      HORIZON: horizon,
    },
    reads: { input: Table.from(gpu.device, Quad, words) },
    writes: { output },
  });
  runKernel(gpu.device, kernel, cases.length);
  await gpu.check();
  const results = await output.download();
  return cases.map((_, index) => Quad.read(results, index)).map(({ a, b }) => ({ velocity: a, isCapped: b[0] > 0 }));
}
