// What a crowd walks on and steers by, as tables on the GPU.
import type { Charts } from "../charts/charts.ts";
import type { Store } from "../gpu/store.ts";
import type { SurfaceTables } from "../gpu/surface.ts";
import type { Table } from "../gpu/table.ts";
import type { RouteTable } from "../navigation/table.ts";
import type { DynamicObstacles } from "./obstacles.ts";

export interface SceneTables {
  surface: SurfaceTables;
  charts: Charts;
  routes: RouteTable;
  /** If the surface deforms: its shapes at rest, in which goals are laid out. */
  restShapes?: Table;
  obstacles?: DynamicObstacles;
  /** By route, if anybody comes to rest at a goal. And how many goals there can be. */
  resting?: { places: Table; goals: number };
  /** If climbing slows any agent. */
  slopes?: Store;
  /** Whether routes are replaced during the run. */
  reroutes: boolean;
}
