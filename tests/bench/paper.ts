// The experiment of section IV of Berndt et al.: four surfaces at two scales, `unfold` against `project`.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { meshArea } from "../../src/mesh/mesh.ts";
import { parseScenario } from "../../src/scenario/parse.ts";
import { sourceMesh } from "../../src/world/surface/source.ts";
import { type Result, runCrowdfold } from "./crowdfold.ts";
import { drawPlots, type Plot } from "./plot.ts";
import { round } from "./report.ts";

const SURFACES = { blob: "#0072b2", waves: "#009e73", meteorite: "#d55e00", lattice: "#cc79a7" };
const METHODS = ["unfold", "project"], SCALES = [1, 5], COUNTS = [1000, 5000, 20_000];
/** Square metres at scale 1. The paper gives no sizes; this one gives charts about as large as its. */
const AREA = 30_000;
/** Seconds at scale 1: over twice what the longest route takes a lone agent. */
const TIME_LIMIT = 300;
const PICTURE = join(tmpdir(), "crowdfold-paper.svg");

type Run = { shape: string; scale: number; method: string; count: number } & Result;

const CROWD_MEASURES: Record<string, (run: Run) => number> = {
  "Arrived, %": ({ summary }) => 100 * summary.arrivedShare,
  "Travel time, s": ({ summary }) => summary.travelTime.mean,
  "Travel distance, m": ({ summary }) => summary.travelDistance.mean,
  "Speed, % of preferred": ({ summary }) => 100 * summary.speedRatio,
  "Deviation, degrees": ({ summary }) => summary.deviationDegrees,
  "Neighbours": ({ summary }) => summary.meanNeighbours,
};
const CHART_MEASURES: Record<string, (run: Run) => number> = {
  "Triangles a chart": ({ summary }) => summary.charts.meanTriangles,
  "Mean stretch": ({ summary }) => summary.charts.stretch.mean,
  "Stretch, 99th percentile": ({ summary }) => summary.charts.stretch.p99,
  "Flipped, %": ({ summary }) => 100 * summary.charts.flippedShare,
  "Chart time, µs": ({ summary, stages }) => 1000 * (stages.charts + (stages.unfolding ?? 0)) / summary.charts.count,
  "Chart memory, MB": ({ summary }) => summary.charts.bytes / 1e6,
};

async function runAll(): Promise<Run[]> {
  const runs: Run[] = [];
  for (const shape of Object.keys(SURFACES)) {
    const area = meshArea(
      await sourceMesh(await parseScenario(`{ mesh: { shape: ${shape} }, agents: 1 }`, "paper.yaml", Deno.readFile)),
    );
    for (const scale of SCALES) {
      for (const method of METHODS) {
        for (const count of COUNTS) {
          const duration = TIME_LIMIT * scale, mesh = { shape, scale: scale * Math.sqrt(AREA / area) };
          const scenario = {
            mesh,
            duration,
            step: 0.1,
            record: { every: duration },
            charts: { method },
            agents: [{ count, minGoalDistance: "average" }],
          };
          runs.push({ shape, scale, method, count, ...await runCrowdfold({ scenario }) });
          console.error(
            `${shape} at scale ${scale}, ${method}, ${count} agents: ${runs.at(-1)!.summary.arrived} arrived`,
          );
        }
      }
    }
  }
  return runs;
}

export async function paper(): Promise<void> {
  const runs = await runAll(), fullest = runs.filter(({ count }) => count === COUNTS.at(-1));
  const plot = (
    title: string,
    xLabel: string,
    some: Run[],
    x: (run: Run) => number,
    y: (run: Run) => number,
  ): Plot => ({
    title,
    xLabel,
    series: Object.entries(SURFACES).flatMap(([shape, colour]) =>
      METHODS.map((method) => ({
        colour,
        isDashed: method === "project",
        points: some.filter((run) => run.shape === shape && run.method === method).map((run) => [x(run), y(run)]),
      }))
    ),
  });
  const plots = [
    ...SCALES.flatMap((scale) =>
      Object.entries(CROWD_MEASURES).map(([title, measure]) =>
        plot(
          `${title} (scale ${scale})`,
          "agents",
          runs.filter((run) => run.scale === scale),
          ({ count }) => count,
          measure,
        )
      )
    ),
    ...Object.entries(CHART_MEASURES).map(([title, measure]) =>
      plot(title, "scale", fullest, ({ scale }) => scale, measure)
    ),
  ];
  const legend = Object.fromEntries([
    ...Object.entries(SURFACES).map(([shape, colour]) => [shape, { colour, isDashed: false }]),
    ...METHODS.map((method) => [method, { colour: "#000", isDashed: method === "project" }]),
  ]);
  await Deno.writeTextFile(PICTURE, drawPlots(plots, 3, legend));
  for (const measures of [CROWD_MEASURES, CHART_MEASURES]) {
    console.table(Object.fromEntries(fullest.map((run) => [
      `${run.shape} ×${run.scale} ${run.method}`,
      Object.fromEntries(Object.entries(measures).map(([title, measure]) => [title, round(measure(run), 4)])),
    ])));
  }
  console.log(`The tables are for ${COUNTS.at(-1)} agents. The plots are in ${PICTURE}`);
}
