// The two quick methods on surfaces that unroll into a plane, where every distance is known.
import assert from "node:assert/strict";
import { connect } from "../../src/mesh/connect.ts";
import { createLocator } from "../../src/mesh/locate.ts";
import { refine } from "../../src/mesh/refine.ts";
import { weld } from "../../src/mesh/weld.ts";
import { pointSeeds } from "../../src/regions/disc.ts";
import { Field } from "../../src/routing/field.ts";
import { createGraph } from "../../src/routing/graph.ts";
import { pointWalkability } from "../../src/routing/layer.ts";
import { prepareMethod } from "../../src/routing/methods.ts";
import { box, meshOf, quad } from "../mesh/level/solids.ts";

/** From (s, t) in the unit square. */
function sheet(place, cells = 48) {
  const at = (i, j) => place(i / cells, j / cells), rows = [...Array(cells).keys()];
  return meshOf(rows.flatMap((i) => rows.flatMap((j) => quad(at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)))));
}

const TURN = 2 * Math.PI, around = (x, z) => Math.abs(Math.atan2(z, x));
const FORMS = {
  plane: [sheet((s, t) => [10 * s, 0, 10 * t]), [3.1, 0, 4.3], ([x, , z]) => Math.hypot(x - 3.1, z - 4.3)],
  cylinder: [
    sheet((s, t) => [2 * Math.cos(TURN * s), 10 * t, 2 * Math.sin(TURN * s)]),
    [2, 5, 0],
    ([x, y, z]) => Math.hypot(2 * around(x, z), y - 5),
  ],
  // Its side is 10 long and its base has a radius of 6, so it unrolls to 0.6 of a turn.
  cone: [
    sheet((s, t) => [6 * t * Math.cos(TURN * s), -8 * t, 6 * t * Math.sin(TURN * s)]),
    [3, -4, 0],
    ([x, y, z]) => Math.sqrt(Math.max(0, 25 + (y / 0.8) ** 2 + 10 * y / 0.8 * Math.cos(0.6 * around(x, z)))),
  ],
  // From the middle of the top, to the top and the upper halves of the sides.
  cube: [
    refine(connect(weld(meshOf(box([-4, -4, -4], [4, 4, 4])))), 0.5),
    [0, 4, 0],
    ([x, y, z]) =>
      y < 0 ? NaN : Math.hypot(Math.max(Math.abs(x), Math.abs(z)) + 4 - y, Math.min(Math.abs(x), Math.abs(z))),
  ],
};

for (const [name, [mesh, goal, truth]] of Object.entries(FORMS)) {
  Deno.test(`marching is within 0.5% on a ${name}, and dijkstra is long by the grain of the mesh at most`, () => {
    const graph = createGraph(connect(weld(mesh))), walkability = pointWalkability(graph);
    for (const [method, most] of [["marching", 0.005], ["dijkstra", 0.3]]) {
      const field = new Field(graph).start(walkability, pointSeeds(graph, createLocator(graph)(goal)));
      prepareMethod(graph, walkability, { method })(field);
      const errors = [...field.distance].flatMap((distance, vertex) => {
        const wanted = truth([...graph.positions.subarray(3 * vertex, 3 * vertex + 3)]);
        return wanted > 1 ? [distance / wanted - 1] : [];
      });
      const mean = errors.reduce((sum, error) => sum + Math.abs(error), 0) / errors.length;
      assert.ok(errors.length > 500 && mean < most && Math.min(...errors) > -0.02, `${method}: ${mean}`);
    }
  });
}
