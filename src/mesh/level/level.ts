// From a game level to the floors and stairs that can be walked in it. The floors are cut as polygons, with no grid.
import type { Vec3 } from "../../math/vector.ts";
import { connect } from "../connect.ts";
import { FaceTree } from "../face-tree.ts";
import { type Mesh, someFaces } from "../mesh.ts";
import { stitch } from "../repair/repair.ts";
import { cornersOf, faceCount } from "../surface.ts";
import { weld, withoutEmptyFaces, withoutUnusedVertices } from "../weld.ts";
import { withoutClutter } from "./clutter.ts";
import { cutFacet } from "./cut.ts";
import { facetsOf } from "./facets.ts";
import { faceTheAir } from "./facing.ts";
import { findFloors } from "./floors.ts";
import { sortIslands } from "./islands.ts";
import { HAIRLINE, type LevelRules, looseMesh, planOf, SEAM, TOUCH } from "./plan.ts";
import type { Level } from "./shadows.ts";
import { withoutSlits } from "./slits.ts";
import { risersOf } from "./steps.ts";

export interface Floors {
  /** Welded. It has no faces if nothing is flat enough. */
  floors: Mesh;
  /** The walls, ceilings and other faces that are no floors, wound to face the air. */
  scenery: Mesh;
  /** Floors that nobody fits on. */
  ledges?: Mesh;
  /** Floor under obstacles. */
  covered?: Mesh;
}

export function floorsOf(source: Mesh, rules: LevelRules): Floors {
  const { toPlan, toWorld } = planOf(source, rules.up), mesh = faceTheAir(weld(toPlan(source)), rules);
  const isFlat = findFloors(mesh, rules), steep = someFaces(mesh, (face) => !isFlat[face]);
  const { floors: uncut, rest } = withoutClutter(someFaces(mesh, (face) => isFlat[face] === 1), rules);
  const { facets, ofFace: facetOf } = facetsOf(connect(uncut)), all = together(uncut, rest, steep);
  const level: Level = { mesh: all, tree: new FaceTree(all), facets, facetOf, rules };

  const pieces = facets.map((facet, number) => cutFacet(level, facet, number));
  const { useful, small } = sortIslands(joined(pieces.flatMap(({ open }) => open), level), level);
  const covered = looseMesh(pieces.flatMap((piece) => piece.covered.flat()));
  const inWorld = (part: Mesh): Mesh => toWorld(withoutUnusedVertices(part));
  return {
    floors: inWorld(useful),
    scenery: inWorld(together(rest, steep)),
    ledges: inWorld(small),
    covered: inWorld(covered),
  };
}

/** `corners` are those of loose triangles, three by three. */
function joined(corners: Vec3[], level: Level): Mesh {
  if (corners.length === 0) return looseMesh([]);
  const open = stitched(corners), risers = risersOf(open, level);
  for (let face = 0; face < faceCount(open) && risers.length > 0; face++) risers.push(...cornersOf(open, face));
  const zipped = stitch(risers.length > 0 ? stitched(risers) : open, () => HAIRLINE).mesh;
  return withoutEmptyFaces(withoutSlits(zipped, level));
}

function stitched(corners: Vec3[]): Mesh {
  return stitch(weld(looseMesh(corners.flat()), undefined, TOUCH), () => SEAM).mesh;
}

/** The meshes share their vertices. */
function together(...meshes: Mesh[]): Mesh {
  const triangles = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.triangles.length, 0));
  meshes.reduce((start, mesh) => (triangles.set(mesh.triangles, start), start + mesh.triangles.length), 0);
  return { positions: meshes[0].positions, triangles };
}
