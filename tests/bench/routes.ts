// The routing methods side by side: their time for a field, and their error against `exact`.
import { basename } from "node:path";
import { randomStream } from "../../src/math/random.ts";
import { faceCount, type Surface } from "../../src/mesh/surface.ts";
import { pointSeeds } from "../../src/regions/disc.ts";
import { Field } from "../../src/routing/field.ts";
import { createGraph } from "../../src/routing/graph.ts";
import { pointWalkability } from "../../src/routing/layer.ts";
import { prepareMethod } from "../../src/routing/methods.ts";
import { folderReader } from "../../src/scenario/load.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { repaired } from "../../src/world/surface/base.ts";
import { loadSurface } from "../../src/world/surface/build.ts";
import { sourceMesh } from "../../src/world/surface/source.ts";
import { round } from "./report.ts";

const GOALS = 20;

/** On two generated shapes, or on the mesh files that CROWDFOLD_BENCH_MESHES lists with commas between them. */
export async function routes(): Promise<void> {
  const files = Deno.env.get("CROWDFOLD_BENCH_MESHES")?.split(",");
  for (const file of files ?? []) compareOn(basename(file), (await loadSurface(file)).surface);
  for (const shape of files ? [] : ["blob", "meteorite"]) {
    const scenario = await parseScenario(
      `{ mesh: { shape: ${shape} }, agents: 1 }`,
      "bench.yaml",
      folderReader("."),
    );
    compareOn(shape, repaired(await sourceMesh(scenario), { file: shape }).surface);
  }
}

function compareOn(name: string, surface: Surface): void {
  const graph = createGraph(surface),
    walkability = pointWalkability(graph),
    random = randomStream(1),
    field = new Field(graph);
  const [start, ...goals] = Array.from({ length: GOALS + 2 }, () => {
    return { face: Math.floor(random() * faceCount(graph)), u: 0.3, v: 0.3 };
  });
  const truths: Float64Array[] = [], rows: Record<string, Record<string, number>> = {};
  for (const method of ["exact", "marching", "dijkstra", "parametric", "harmonic"] as const) {
    const began = performance.now(), spread = prepareMethod(graph, walkability, { method }, [start]);
    const prepareMs = performance.now() - began, times: number[] = [];
    let error = 0, count = 0;
    goals.forEach((point, index) => {
      const began = performance.now();
      spread(field.start(walkability, pointSeeds(graph, point), { point, radius: 0 }));
      // The first is for the compiler to warm to it.
      if (index > 0) times.push(performance.now() - began);
      (truths[index] ??= field.distance.slice()).forEach((truth, vertex) => {
        if (!(truth > 0 && truth < Infinity)) return;
        error += Math.abs(field.distance[vertex] / truth - 1);
        count++;
      });
    });
    const fieldMs = times.reduce((a, b) => a + b) / times.length;
    rows[method] = {
      "prepare, ms": round(prepareMs),
      "field, ms": round(fieldMs),
      "mean error, %": round(100 * error / count),
    };
    rows[method]["times as fast as exact"] = round(rows.exact["field, ms"] / fieldMs);
  }
  console.log(`\nRoutes on ${name}, ${faceCount(graph)} triangles`);
  console.table(rows);
}
