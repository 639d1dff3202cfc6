// How far it is to a goal, and which way, with no crowd. It takes no GPU.
import { describeProblem, InputError } from "../../errors.ts";
import { largest } from "../../math/arrays.ts";
import { boundsOf, distance, subtract, type Vec3 } from "../../math/vector.ts";
import { type SurfacePoint, worldPosition } from "../../mesh/surface.ts";
import { Field } from "../../routing/field.ts";
import { METHODS, prepareMethod } from "../../routing/methods.ts";
import { inEveryFace, supportOf } from "../../routing/trace-edges.ts";
import { readField } from "../../routing/trace-reading.ts";
import { lengthOf, pullTaut } from "../../routing/trace-taut.ts";
import { isOpenFace, tracePath } from "../../routing/trace.ts";
import type { LoadOptions } from "../../scenario/load.ts";
import { methodKeys, routingMethod } from "../../scenario/schema/methods.ts";
import type { Routing } from "../../scenario/types.ts";
import { didYouMean, listWords, quote } from "../../wording.ts";
import { namedGoal, pointGoal, type RouteGoal, wayOut } from "./goal.ts";
import { loadTerrain, type RouteSurface } from "./surface.ts";

/** Where `findRoutes` is to lead, from where, and by which method. */
export interface FindRoutesOptions extends LoadOptions, Partial<Omit<Routing, "congestion">> {
  /** A point, or the name of one of the scenario's goals. */
  to: Vec3 | string;
  from: Vec3[];
}

/** `distance` and `length` are null, and there are no `points`, if no way leads to the goal. */
export interface Route {
  /** The start, as it was given. */
  from: Vec3;
  /** What the method's field says at the start. */
  distance: number | null;
  /** Of the line through `points`. */
  length: number | null;
  /** On the surface, from the start to the goal. */
  points: Vec3[];
}

/** What `findRoutes` returns. */
export interface FoundRoutes {
  method: Routing["method"];
  /** In the order of `from`. */
  routes: Route[];
  /** The method's work for this surface, and its work for this goal. */
  timing: { prepareMs: number; fieldMs: number };
  warnings: string[];
}

export interface Survey {
  found: FoundRoutes;
  terrain: RouteSurface;
  field: Field;
}

/** Of the surface's longest side: a point farther off than this gets a warning. */
const FAR_OFF = 0.02;
/** Of the same: points of a path that are nearer to each other are one point. */
const SAME_POINT = 1e-10;

/** Distances and paths on a mesh file, or on a scenario's surface for its first group. Throws an InputError. */
export async function findRoutes(path: string, options: FindRoutesOptions): Promise<FoundRoutes> {
  return (await surveyFile(path, options)).found;
}

export async function surveyFile(path: string, options: FindRoutesOptions): Promise<Survey> {
  checkOptions(options);
  return survey(await loadTerrain(path, options.method, options.overrides), options);
}

function checkOptions({ to, from, method, tolerance, perturbation }: FindRoutesOptions): void {
  const refuse = (message: string, hint?: string): never => {
    throw new InputError({ message, hint });
  };
  const isPoint = (point: unknown): boolean =>
    Array.isArray(point) && point.length === 3 && point.every((part) => Number.isFinite(part) && Math.abs(part) < 1e30);
  if (typeof to !== "string" && !isPoint(to)) refuse("`to` has to be three numbers below 1e30, or the name of a goal");
  if (!Array.isArray(from) || !from.every(isPoint)) refuse("each point of `from` has to be three numbers below 1e30");
  if (method !== undefined && !routingMethod.safeParse(method).success) {
    const names = Object.keys(METHODS), hint = didYouMean(String(method), names) ?? `Choose ${listWords(names, "or")}.`;
    refuse(`there is no method ${quote(String(method))}`, hint);
  }
  if (!methodKeys.tolerance.safeParse(tolerance).success) refuse("`tolerance` has to be above 0, and at most 1");
  if (!methodKeys.perturbation.safeParse(perturbation).success) {
    refuse("`perturbation` has to be a vector of three numbers that is shorter than 2");
  }
}

export function survey(terrain: RouteSurface, options: FindRoutesOptions): Survey {
  const { graph, layer: { walkability } } = terrain, { to, from } = options, routing = routingOf(terrain, options);
  const warnings = terrain.warnings.map(describeProblem), unit = terrain.world ? " m" : "";
  if (routing.climb && routing.method !== "marching") {
    warnings.push(`with \`climb\`, routes come from a plain fast marching, and not from ${routing.method}`);
  }
  const [low, high] = boundsOf(graph.positions), size = largest(subtract(high, low));
  const short = (value: number): number => Number(value.toPrecision(6));
  const place = (at: Vec3, role: string): SurfacePoint => {
    const point = terrain.locate(at), there = worldPosition(graph, point), gap = distance(at, there);
    if (gap > FAR_OFF * size) {
      warnings.push(`the ${role} ${at} is ${short(gap)}${unit} off the surface, so ${there.map(short)} is used`);
    }
    return point;
  };
  const goal = typeof to === "string" ? namedGoal(terrain, to) : pointGoal(terrain, place(to, "goal"));
  const leads = from.map((at) => wayOut(terrain, place(at, "start"))), field = new Field(graph);

  const began = performance.now();
  const method = prepareMethod(graph, walkability, routing, leads.flatMap((lead) => lead?.at(-1) ?? []));
  const prepared = performance.now();
  method(field.start(walkability, goal.seeds, goal.source));
  const timing = { prepareMs: prepared - began, fieldMs: performance.now() - prepared };

  const routes = leads.map((lead, i): Route => {
    const way = lead && follow(field, goal, lead, routing);
    if (!way) {
      warnings.push(`there is no way from ${from[i]} to the goal`);
      return { from: from[i], distance: null, length: null, points: [] };
    }
    const points = way.points.filter((at, k) => k === 0 || distance(at, way.points[k - 1]) > SAME_POINT * size);
    return { from: from[i], distance: way.distance, length: lengthOf(points), points };
  });
  return { found: { method: routing.method, routes, timing, warnings }, terrain, field };
}

function routingOf({ routing }: RouteSurface, options: FindRoutesOptions): Routing {
  for (const [key, method] of [["tolerance", "parametric"], ["perturbation", "harmonic"]] as const) {
    if (options[key] === undefined || routing.method === method) continue;
    throw new InputError({ message: `\`${key}\` is for the method ${method}, and this is ${routing.method}` });
  }
  const { tolerance = routing.tolerance, perturbation = routing.perturbation } = options;
  return { ...routing, tolerance, perturbation };
}

/** `lead` runs from the start to where an agent fits. */
function follow(
  field: Field,
  { seeds, finish, tail }: RouteGoal,
  lead: SurfacePoint[],
  { method }: Routing,
): { distance: number; points: Vec3[] } | undefined {
  const { graph } = field, start = lead.at(-1)!, support = supportOf(graph, start);
  const inSpace = (path: SurfacePoint[]): Vec3[] => path.map((point) => worldPosition(graph, point));
  if (support.some((vertex) => field.distance[vertex] === Infinity)) return;
  const traced = tracePath(field, { seeds: new Set(seeds.map(({ vertex }) => vertex)), finish }, start);
  // A harmonic path is meant to swing wide.
  const path = method === "harmonic" ? traced : pullTaut(graph, traced, (face) => isOpenFace(field, face));
  const isStraight = inEveryFace(graph, start).some(finish), length = lengthOf(inSpace(path));
  const value = isStraight ? length : field.distanceAt?.(start) ??
    (support.length === 1 ? field.distance[support[0]] : readField(field, start)?.distance ?? length);
  return {
    distance: lengthOf(inSpace(lead)) + Math.max(0, value) + lengthOf(inSpace([path.at(-1)!, ...tail])),
    points: inSpace([...lead.slice(0, -1), ...path, ...tail]),
  };
}
