// What the observer tells a line or a region of the crowd.
import type { Vec3 } from "../math/vector.ts";
import type { SurfacePoint } from "../mesh/surface.ts";
import type { Body } from "../platforms/bodies.ts";
import type { AreaMeasure, LineMeasure } from "../recording/summary.ts";

export interface Fix {
  time: number;
  feet: Vec3;
  /** What the agent stands on. In the air there is none, and `point` and `rest` mean nothing. */
  body?: Body;
  point: SurfacePoint;
  /** Where that point is on the surface at rest. */
  rest: Vec3;
}

/** One agent. The next to get its index gets a track of its own. */
export interface Trajectory {
  id: number;
  radius: number;
  /** Its top speed. */
  speed: number;
  now: Fix;
  before?: Fix;
}

export interface Meter {
  see(track: Trajectory): void;
  /** The agent has left since it was last seen. */
  lose?(track: Trajectory): void;
  /** After all have been seen. While nobody is on their way, the run is not active. */
  tick(time: number, isActive: boolean): void;
  result(): LineMeasure | AreaMeasure;
}
