// The SQLite export, in version 2 of JuPedSim's layout, from which PedPy reads the trajectories and the walkable area.
import type { Database } from "../../host/types.ts";
import { type Polygon, ringBounds } from "../../math/areas.ts";
import type { Recording } from "../reader.ts";
import { AgentState } from "../types.ts";
import { movementsOf } from "./movements.ts";
import { frameRateOf, planAxes } from "./pedpy.ts";
import { UNITS_PER_METRE, UNITS_PER_QUANTUM } from "./rows.ts";
import { walkableArea } from "./walkable-area.ts";

const TABLES = `
  CREATE TABLE trajectory_data (
    frame INTEGER NOT NULL, id INTEGER NOT NULL,
    pos_x REAL NOT NULL, pos_y REAL NOT NULL, ori_x REAL NOT NULL, ori_y REAL NOT NULL
  );
  CREATE TABLE metadata (key TEXT NOT NULL UNIQUE PRIMARY KEY, value TEXT NOT NULL);
  CREATE TABLE geometry (hash INTEGER NOT NULL, wkt TEXT NOT NULL);
  CREATE TABLE frame_data (frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL);
  CREATE UNIQUE INDEX geometry_hash ON geometry (hash);
  CREATE INDEX frame_id_idx ON trajectory_data (frame, id);`;

/** The hash only ties frames to their geometry, and we write one for all. */
const GEOMETRY = 1;

/** Fills an empty database, and returns warnings. `file` is what messages call the recording. */
export async function writeJuPedSim(
  recording: Pick<Recording, "header" | "frames">,
  file: string,
  database: Database,
): Promise<string[]> {
  const { header } = recording, [depthAxis, depthSign] = planAxes(header.up);
  const start = header.origin.map((metres) => Math.round(metres * UNITS_PER_METRE));
  const metres = (axis: number, quanta: number) => (start[axis] + quanta * UNITS_PER_QUANTUM) / UNITS_PER_METRE;
  const isVisited = new Uint8Array(header.surface.triangles.length / 3);
  database.exec(TABLES);
  const addRow = database.prepare("INSERT INTO trajectory_data VALUES (?, ?, ?, ?, ?, ?)");
  const addFrame = database.prepare("INSERT INTO frame_data VALUES (?, ?)");
  for await (const { index, state, id, x, y, z, face, heading } of movementsOf(recording, file)) {
    const depth = [x, y, z][depthAxis];
    addFrame.run(index, GEOMETRY);
    for (let i = 0; i < state.length; i++) {
      if (state[i] === AgentState.absent) continue;
      const dx = heading[3 * i], dy = depthSign * heading[3 * i + depthAxis], size = Math.hypot(dx, dy);
      // One who climbs straight up a wall faces no way in plan.
      const [alongX, alongY] = size > 0 ? [dx / size, dy / size] : [1, 0];
      addRow.run(index, id[i], metres(0, x[i]), depthSign * metres(depthAxis, depth[i]), alongX, alongY);
      isVisited[face[i]] = 1;
    }
  }

  const { polygons, overlaps } = walkableArea(header.surface, header.up, isVisited);
  database.prepare("INSERT INTO geometry VALUES (?, ?)").run(GEOMETRY, wktOf(polygons));
  const [[xmin, ymin], [xmax, ymax]] = ringBounds(polygons.length > 0 ? polygons.flat(2) : [[0, 0]]);
  const addFact = database.prepare("INSERT INTO metadata VALUES (?, ?)");
  for (const [key, value] of Object.entries({ version: 2, fps: frameRateOf(header), xmin, xmax, ymin, ymax })) {
    addFact.run(key, String(value));
  }
  const warnings: string[] = [];
  if (overlaps) {
    warnings.push(
      "Parts of the surface lie above one another, and this format has no heights. A .txt export has them.",
    );
  }
  if (polygons.length !== 1) {
    warnings.push(
      `Seen from above, the walkable area is in ${polygons.length} pieces. PedPy reads it only if it is one.`,
    );
  }
  return warnings;
}

function wktOf(polygons: Polygon[]): string {
  const list = (items: string[]): string => `(${items.join(", ")})`;
  const texts = polygons.map((rings) => list(rings.map((ring) => list([...ring, ring[0]].map((at) => at.join(" "))))));
  return texts.length > 1 ? `MULTIPOLYGON ${list(texts)}` : `POLYGON ${texts[0] ?? "EMPTY"}`;
}
