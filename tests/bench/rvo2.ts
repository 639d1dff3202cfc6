// RVO2, compiled from the C++ sources in npm's `rvo2`, on the same starts and goals as ours.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { fetchPackage, output } from "./tools.ts";
import { type Figures, FLAT, type Trip } from "./workloads.ts";

/** Metres. Sorting the agents by cells of this size is what makes RVO2 fastest. */
const CELL = 4;

/** Compiles it, and returns a function that runs it. */
export async function prepareRvo2(trips: Trip[]): Promise<() => Promise<Figures>> {
  const sources = join(await fetchPackage("rvo2", "1.2.0"), "src"), program = join(sources, "driver");
  const files = ["Agent", "KdTree", "Obstacle", "RVOSimulator"].map((name) => join(sources, `${name}.cpp`));
  const driver = fileURLToPath(new URL("rvo2-driver.cpp", import.meta.url));
  await output("g++", ["-O3", "-march=native", "-fopenmp", "-w", "-I", sources, driver, ...files, "-o", program]);

  const morton = ([x, y]: Trip): number => {
    let code = 0;
    for (let bit = 0; bit < 12; bit++) code |= (x / CELL >> bit & 1) << 2 * bit | (y / CELL >> bit & 1) << 2 * bit + 1;
    return code;
  };
  const input = trips.toSorted((a, b) => morton(a) - morton(b)).map((trip) => trip.join(" ")).join("\n");
  const { steps, step, radius, speed, view, neighbours, horizon } = FLAT;
  return async () => {
    const started = performance.now();
    const text = await output(program, [steps, step, radius, speed, view, neighbours, horizon].map(String), { input });
    return { wholeMs: performance.now() - started, ...JSON.parse(text) };
  };
}
