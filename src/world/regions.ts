// Lays a scenario's regions and points on its surface, and notes those that miss it.
import type { Findings, Problem } from "../errors.ts";
import { largest } from "../math/arrays.ts";
import { toCentimetres } from "../math/rounding.ts";
import { boundsOf, distance, subtract, type Vec3 } from "../math/vector.ts";
import { type SurfacePoint, worldPosition } from "../mesh/surface.ts";
import { type Box, boxPatch } from "../regions/box.ts";
import { SNAP } from "../regions/cut.ts";
import { createDiscMaker } from "../regions/disc.ts";
import { partFaces, partNames, partOf } from "../regions/part.ts";
import { coveringPatch, type Patch, patchContains } from "../regions/patch.ts";
import { boxSampler, faceSampler, type Sampler } from "../regions/sampler.ts";
import { nearestWalkableOf } from "../routing/layer.ts";
import type { Path } from "../scenario/finding.ts";
import type { Region, Scenario } from "../scenario/types.ts";
import { didYouMean, listWords, quote, rounded } from "../wording.ts";
import type { NavMesh } from "./surface/navmesh.ts";

/** Where agents may be spawned: at points of the sampler that are `within`. */
export interface SpawnArea extends Sampler {
  within(point: SurfacePoint): boolean;
}

export interface Regions {
  anywhere: SpawnArea;
  /** The surface point nearest to `at`. */
  point(at: Vec3, path: Path, leeway: number): SurfacePoint;
  goal(region: Region, path: Path): Patch;
  spawn(region: Region, path: Path): SpawnArea;
}

/** What it takes to lay a part of a scenario on its surface, and to report what is wrong with it. */
export interface RegionContext {
  scenario: Scenario;
  navMesh: NavMesh;
  regions: Regions;
  findings: Findings;
}

/** Of the mesh's longest side. A point farther off than this is more likely in the wrong units than roughly placed. */
const FAR_OFF = 0.05;
const MOST_NAMES_LISTED = 12;

export function createRegions(
  { source, mesh: { reachableFrom } }: Scenario,
  navMesh: NavMesh,
  findings: Findings,
): Regions {
  const { base, graph, locate, rigid: { objects, objectOf, bodies } } = navMesh;
  const [low, high] = boundsOf(graph.positions), discAt = createDiscMaker(graph);
  const list = (point: Vec3): string => `[${toCentimetres(point).join(", ")}]`;
  const hint = `The surface lies between ${list(low)} and ${list(high)}, in the mesh's own axes after scaling.`;
  const reportEmpty = (path: Path): unknown =>
    findings.errors.push({
      message: "this box holds no part of the surface",
      place: source.placeOf([...path, "box"]),
      hint,
    });

  const point: Regions["point"] = (at, path, leeway) => {
    const nearest = locate(at), there = worldPosition(graph, nearest), gap = distance(at, there);
    if (gap > Math.max(leeway, FAR_OFF * largest(subtract(high, low)))) {
      const message = `${list(at)} is ${rounded(gap)} m off the surface, so ${list(there)} is used`;
      findings.warnings.push({ message, place: source.placeOf(path), hint });
    }
    return nearest;
  };
  const facesOf = (name: string, path: Path): number[] => {
    const object = objects.find((other) => other.name === name), place = source.placeOf([...path, "part"]);
    const faces = object
      ? Array.from({ length: object.faceCount }, (_, i) => object.firstFace + i)
      : partFaces(graph, partOf(navMesh.source, name)).filter((face) => objectOf[face] < 0);
    if (faces.length === 0) {
      findings.errors.push({
        ...whyNoPart(name, [...partNames(navMesh.source), ...objects.map(({ name }) => name)]),
        place,
      });
    }
    return faces;
  };
  // Floors that hang together may still be joined only by a ledge or a slit.
  const islandOf = ({ face }: SurfacePoint): number => layer.island[nearestWalkableOf(graph, layer, face)];
  const layer = navMesh.layers.at(-1)!,
    island = reachableFrom && islandOf(point(reachableFrom, ["mesh", "reachableFrom"], 0));
  const isReachable = (place: SurfacePoint): boolean =>
    island === undefined || objectOf[place.face] >= 0 || islandOf(place) === island;
  return {
    anywhere: { ...faceSampler(base), within: isReachable },
    point,
    goal(region, path) {
      if ("at" in region) return discAt(point(region.at, [...path, "at"], region.radius), region.radius);
      if ("part" in region) return coveringPatch(graph, facesOf(region.part, path));
      // A box stays where it is, so it holds no part of an object that moves.
      const faces = boxPatch(graph, region.box).faces.keys().filter((face) => !bodies[objectOf[face] + 1].canMove);
      const patch = coveringPatch(graph, faces);
      if (patch.faces.size === 0) reportEmpty(path);
      return patch;
    },
    spawn(region, path) {
      if ("part" in region) {
        const faces = facesOf(region.part, path), isOwn = new Set(faces);
        return { ...faceSampler(graph, faces), within: ({ face }) => isOwn.has(face) };
      }
      if ("box" in region) {
        const sampler = boxSampler(base, region.box);
        if (sampler.area === 0) reportEmpty(path);
        const [low, high] = region.box;
        const within = (place: SurfacePoint): boolean =>
          worldPosition(graph, place).every((metres, axis) =>
            metres >= low[axis] - SNAP && metres <= high[axis] + SNAP
          );
        return { ...sampler, within };
      }
      const centre = point(region.at, [...path, "at"], region.radius), patch = discAt(centre, region.radius);
      const around = [-1, 1].map((way) =>
        worldPosition(graph, centre).map((part) => part + way * region.radius)
      ) as Box;
      return { ...boxSampler(base, around), within: (candidate) => patchContains(graph, patch, candidate) };
    },
  };
}

function whyNoPart(name: string, names: string[]): Problem {
  if (names.includes(name)) {
    return { message: `nothing of the part ${quote(name)} can be walked on`, hint: "It is too steep, or covered." };
  }
  const listed = [...names.slice(0, MOST_NAMES_LISTED).map(quote), ...names.length > MOST_NAMES_LISTED ? ["more"] : []];
  const otherwise = names.length > 0
    ? `It has ${listWords(listed, "and")}.`
    : "It names none. Parts are the named groups, objects or nodes of a file, and the storeys and spaces of IFC.";
  return { message: `the mesh has no part ${quote(name)}`, hint: didYouMean(name, names) ?? otherwise };
}
