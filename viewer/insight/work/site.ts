// The recorded surface as the engine had it. The worker's jobs take their vertex positions from here alone.
import { once } from "../../../src/math/arrays.ts";
import { connect } from "../../../src/mesh/connect.ts";
import type { Surface } from "../../../src/mesh/surface.ts";
import type { RecordingHeader } from "../../../src/recording/types.ts";
import { createGraph, type Graph } from "../../../src/routing/graph.ts";

export interface RecordedSurface {
  header: RecordingHeader;
  /** Its faces and corners have the header's numbers, but its vertices may not. */
  surface: Surface;
  graph(): Graph;
}

export function createSite(header: RecordingHeader): RecordedSurface {
  const surface = connect(header.surface);
  return { header, surface, graph: once(() => createGraph(surface)) };
}
