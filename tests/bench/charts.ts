// Ways to lay a chart flat, side by side: their time, and how well they keep distances from the chart's centre.
import { basename } from "node:path";
import { createTally, distortionOf, tallyDistortion } from "../../src/charts/distortion.ts";
import { flatten, roomForFaces } from "../../src/charts/flatten.ts";
import { Selection } from "../../src/charts/select.ts";
import { faceCount, frameCorners } from "../../src/mesh/surface.ts";
import { pointSeeds } from "../../src/regions/disc.ts";
import { Field } from "../../src/routing/field.ts";
import { pointWalkability } from "../../src/routing/layer.ts";
import { marching } from "../../src/routing/marching.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { prepareWorld } from "../../src/simulation/prepare.ts";
import { round } from "./report.ts";

const CHARTS = 300, RANGE = { view: 3, walls: 1 }, VIEW = 2.5, SIZES = [40, 100];

/**
 * Moves each face's corners part of the way to the nearest copy of that face, from the rim inwards. With a similar copy
 * that is an iteration for LSCM, and with a congruent one for an as-rigid-as-possible layout.
 */
function relaxed(chart: Selection, sweeps: number, isRigid: boolean): Float64Array {
  const layout = chart.layout.slice(0, 2 * chart.vertexCount), frame = new Float64Array(6), { corners } = chart;
  for (let left = sweeps * (chart.count - 1); left > 0; left--) {
    const member = 1 + (left - 1) % (chart.count - 1), sense = chart.mirrored[member] ? -1 : 1;
    frameCorners(chart.surface.shapes, chart.face[member], frame);
    let x = 0, y = 0, cos = 0, sin = 0, size = 0;
    for (let k = 0; k < 3; k++) {
      const at = 2 * corners[3 * member + k], u = frame[2 * k], v = sense * frame[2 * k + 1];
      x += layout[at] / 3;
      y += layout[at + 1] / 3;
      cos += u * layout[at] + v * layout[at + 1];
      sin += u * layout[at + 1] - v * layout[at];
      size += u * u + v * v;
    }
    const scale = 1 / (isRigid ? Math.sqrt(cos * cos + sin * sin) : size);
    for (let k = 0; k < 3; k++) {
      const at = 2 * corners[3 * member + k], u = scale * frame[2 * k], v = scale * sense * frame[2 * k + 1];
      if (at < 6) continue;
      layout[at] += 0.6 * (x + cos * u - sin * v - layout[at]);
      layout[at + 1] += 0.6 * (y + sin * u + cos * v - layout[at + 1]);
    }
  }
  return new Float64Array(6 * chart.count).map((_, i) => layout[2 * corners[i >> 1] + i % 2]);
}

/** On two generated shapes, or on the mesh files that CROWDFOLD_BENCH_MESHES lists with commas between them. */
export async function charts(): Promise<void> {
  const files = Deno.env.get("CROWDFOLD_BENCH_MESHES")?.split(",").map((file) => ({ file }));
  for (const source of files ?? [{ shape: "blob" }, { shape: "meteorite" }]) {
    for (const size of SIZES) {
      await compareOn({ ...source, size }, `${basename(Object.values(source)[0])} at ${size} m`);
    }
  }
}

async function compareOn(mesh: object, name: string): Promise<void> {
  const scenario = await parseScenario(
    JSON.stringify({ mesh, agents: 1 }),
    "bench.yaml",
    (file) => Deno.readFile(file),
  );
  const { graph } = (await prepareWorld(scenario)).navMesh, chart = new Selection(graph, RANGE), flat = roomForFaces();
  const field = new Field(graph), walkability = pointWalkability(graph);
  const methods: Record<string, () => Float64Array> = {
    "hinging": () => flatten(chart, "unfold", flat).apart,
    "then 2 rigid sweeps": () => relaxed(chart, 2, true),
    "then 50 sweeps of LSCM": () => relaxed(chart, 50, false),
    "projection": () => flatten(chart, "project", flat).apart,
  };
  const rows = Object.entries(methods).map(([method, layOut]) => {
    const errors: number[] = [], tally = createTally();
    let ms = 0;
    for (let i = 0; i < CHARTS; i++) {
      const face = Math.floor(i * faceCount(graph) / CHARTS), started = performance.now();
      chart.select(face);
      const corners = layOut();
      ms += performance.now() - started;
      tallyDistortion(chart, corners === flat.apart ? flat.joined : corners, tally);
      marching(field.start(walkability, pointSeeds(graph, { face, u: 1 / 3, v: 1 / 3 })), { limit: RANGE.view });
      for (let corner = 3; corner < 3 * chart.count; corner++) {
        const metres = field.distance[graph.triangles[3 * chart.face[Math.floor(corner / 3)] + corner % 3]];
        if (metres < VIEW) {
          errors.push(1000 * Math.abs(Math.hypot(corners[2 * corner], corners[2 * corner + 1]) - metres));
        }
      }
    }
    return [method, {
      "µs a chart": round(1000 * ms / CHARTS, 2),
      "mean error, mm": round(errors.reduce((a, b) => a + b) / errors.length, 2),
      "99th percentile": round(Float64Array.from(errors).sort()[Math.floor(0.99 * errors.length)], 2),
      "stretch, 99th percentile": round(distortionOf(tally).stretch.p99),
    }];
  });
  console.log(`\n${name}: distances within ${VIEW} m, against those of fast marching`);
  console.table(Object.fromEntries(rows));
}
