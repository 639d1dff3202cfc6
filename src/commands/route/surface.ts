// The surface that `route` works on: a bare mesh for a point, or a scenario's for its first group.
import { InputError, type Problem } from "../../errors.ts";
import { largest } from "../../math/arrays.ts";
import { createLocator, type Locator } from "../../mesh/locate.ts";
import { type Mesh, meshArea } from "../../mesh/mesh.ts";
import { refine } from "../../mesh/refine.ts";
import { edgeLength, faceCount, type Surface } from "../../mesh/surface.ts";
import { NavLayers } from "../../navigation/layers.ts";
import type { Patch } from "../../regions/patch.ts";
import { createGraph, type Graph, remeasured } from "../../routing/graph.ts";
import { harmonicEdge } from "../../routing/harmonic/method.ts";
import { createNavLayer, type NavLayer } from "../../routing/layer.ts";
import { loadScenario } from "../../scenario/load.ts";
import type { Routing, Scenario } from "../../scenario/types.ts";
import { prepareWorld } from "../../simulation/prepare.ts";
import { extremesOf } from "../../world/agents/groups.ts";
import { activeSolids } from "../../world/solids.ts";
import { isScenarioName, loadSurface, sceneryOf } from "../../world/surface/build.ts";

export interface RouteSurface {
  graph: Graph;
  layer: NavLayer;
  locate: Locator;
  routing: Routing;
  warnings: Problem[];
  /** Absent for a bare mesh. `goals` are those of the scenario, laid on the surface. */
  world?: { scenario: Scenario; goals: Patch[]; scenery?: Mesh; locateAtRest: Locator };
}

/** A bare mesh with fewer faces is refined to about this many. */
const FEWEST_FACES = 2000;
/** A finer one is refined where its edges are longer than they would be with this many times fewer faces. */
const COARSEST = 2;
/** Faces for each square of the longest edge, as refining leaves them. */
const FACES_PER_SQUARE = 5;
/** Of the root of a bare mesh's area, since its units are not known: how far recutting a flat part may move it. */
const FLAT_ENOUGH = 1e-6;

export async function loadTerrain(
  path: string,
  method?: Routing["method"],
  overrides?: string[],
): Promise<RouteSurface> {
  if (isScenarioName(path)) return await scenarioTerrain(await loadScenario(path, { overrides }), method);
  if (overrides?.length) throw new InputError({ message: "only a scenario has values to set", place: { file: path } });
  const { source, surface } = await loadSurface(path);
  return { ...bareTerrain(surface, method ?? "marching"), warnings: source.warnings ?? [] };
}

export function bareTerrain(surface: Surface, method: Routing["method"]): RouteSurface {
  const graph = createGraph(evened(surface, method));
  const layer = createNavLayer(graph, new Float32Array(graph.span.length), 0);
  return { graph, layer, locate: createLocator(graph), routing: { method, congestion: 0 }, warnings: [] };
}

/** The same shape without long edges, among which all methods but `exact` lose accuracy, and every path does. */
function evened(surface: Surface, method: Routing["method"]): Surface {
  const faces = Math.max(FEWEST_FACES, faceCount(surface) / COARSEST), area = meshArea(surface);
  const longestEdge = Math.min(
    Math.sqrt(FACES_PER_SQUARE * area / faces),
    method === "harmonic" ? harmonicEdge(surface) : Infinity,
  );
  if (surface.twins.every((_, edge) => edgeLength(surface, edge) <= longestEdge)) return surface;
  return refine(surface, longestEdge, FLAT_ENOUGH * Math.sqrt(area));
}

async function scenarioTerrain(given: Scenario, method?: Routing["method"]): Promise<RouteSurface> {
  // The method may shape the surface, so it is set before that is laid.
  const [first, ...others] = given.groups, routing = { ...first.routing, method: method ?? first.routing.method };
  const world = await prepareWorld({ ...given, groups: [{ ...first, routing }, ...others] });
  const { scenario, navMesh, animator, population: { params, groups: [group] }, goals, model } = world;
  const scenery = sceneryOf(model);
  const navLayers = new NavLayers(scenario, navMesh);
  const positions = navMesh.graph.positions.slice();
  animator?.positionsAt(0, positions);
  const graph = animator ? remeasured(navMesh.graph, positions) : navMesh.graph;
  const layers = navLayers.among(activeSolids(world, 0), positions);
  const radius = group.count > 0
    ? largest(params.radius.subarray(group.first, group.end))
    : Math.fround(extremesOf(group, "radius")[1]);
  return {
    graph,
    routing,
    warnings: world.findings.warnings,
    layer: layers[navLayers.of(group, radius)],
    locate: animator ? createLocator(graph) : navMesh.locate,
    world: { scenario, goals, scenery, locateAtRest: navMesh.locate },
  };
}
