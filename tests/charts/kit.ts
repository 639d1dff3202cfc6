// Surfaces whose distances are known, and charts read back from the GPU.
import { chooseAnchors, NO_SHARING } from "../../src/charts/anchors.ts";
import { Charts } from "../../src/charts/charts.ts";
import { Chart, Member, Placement, Wall } from "../../src/charts/layouts.ts";
import { randomStream } from "../../src/math/random.ts";
import { connect } from "../../src/mesh/connect.ts";
import { weld } from "../../src/mesh/weld.ts";
import { createGraph } from "../../src/routing/graph.ts";

export const RANGE = { view: 2.5, walls: 1 };

/**
 * A grid of `columns` by `rows` cells, each `cell` metres square, bent by `bend(column, z)`. Faces are wound and cut at
 * random. `flat[face]` is where the face's centroid lay before the bending.
 */
export function bentSheet(columns, rows, cell, bend, seed = 1) {
  const random = randomStream(seed), positions = [], triangles = [], flat = [], spots = [];
  for (let i = 0; i <= columns; i++) {
    for (let j = 0; j <= rows; j++) {
      const z = cell * (j + (j % rows === 0 ? 0 : 0.6 * (random() - 0.5)) * +(i % columns !== 0));
      spots.push([i * cell, z]);
      positions.push(...bend(i, z));
    }
  }
  for (let i = 0; i < columns; i++) {
    for (let j = 0; j < rows; j++) {
      const a = i * (rows + 1) + j, b = a + rows + 1;
      for (const face of random() < 0.5 ? [[a, b, b + 1], [a, b + 1, a + 1]] : [[a, b, a + 1], [b, b + 1, a + 1]]) {
        triangles.push(...random() < 0.5 ? face : face.toReversed());
        flat.push([0, 1].map((axis) => face.reduce((sum, vertex) => sum + spots[vertex][axis], 0) / 3));
      }
    }
  }
  return { graph: graphOf({ positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) }), flat };
}

export const graphOf = (mesh) => createGraph(connect(weld(mesh)));

/** Makes all charts. `read(face)` gives one: where each member's centroid lies in it, and its walls. */
export async function chartsOf(gpu, graph, method = "unfold", range = RANGE, sharing = NO_SHARING) {
  const built = new Charts(gpu.device, { surface: graph, anchors: chooseAnchors(graph, sharing), method, range });
  await built.makeAll();
  const [members, placements, walls] = await Promise.all(
    ["members", "placements", "walls"].map((name) => built.tables[name].download()),
  );
  const read = (face) => {
    const { firstMember, memberCount, firstWall, wallCount, span } = Chart.read(built.records, face);
    return {
      members: Array.from({ length: memberCount }, (_, i) => ({
        ...Member.read(members, firstMember + i),
        at: Placement.read(placements, firstMember + i).offset.map((part) => part * span),
        linear: Placement.read(placements, firstMember + i).linear,
      })),
      walls: Array.from({ length: wallCount }, (_, i) => Wall.read(walls, firstWall + i)),
    };
  };
  return { stats: built.stats, anchors: built.source.anchors, read };
}
