// What a crowd walks on and steers by, as tables on the GPU.
import type { Charts } from "../charts/charts.ts";
import type { Store } from "../gpu/store.ts";
import type { SurfaceTables } from "../gpu/surface.ts";
import type { Table } from "../gpu/table.ts";
import type { RouteTable } from "../navigation/table.ts";
import type { Grounds } from "./grounds.ts";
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
  /** If any zone changes how agents move. */
  grounds?: Grounds;
  /** Whether a system may steer agents, whether routes may lead into links, and whether any may be an approach. */
  hasOverrides: boolean;
  hasLinks: boolean;
  hasApproaches: boolean;
  /** Whether agents wait, go on journeys or get new routes from the host. */
  hasJourneys?: boolean;
  /** Whether routes are replaced during the run. */
  reroutes: boolean;
}
