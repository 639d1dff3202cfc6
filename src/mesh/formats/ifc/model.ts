// A building in IFC as triangles, in metres and with y up: its x, y and z become x, -z and y.
import { Matrix4 } from "three";
import type { FlatMesh, PlacedGeometry } from "web-ifc";
import { InputError, type Problem } from "../../../errors.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { type Appearance, CLAY, linearOf, type Material, shareOr, WHITE } from "../../appearance.ts";
import { joinMeshes, type Mesh, type ReadOptions } from "../../mesh.ts";
import { Labels } from "../labels.ts";
import { type Failing, failingIn, requireWithinLimits } from "../limits.ts";
import { quoteToken } from "../scanner.ts";
import { type IfcFile, openIfc } from "./open.ts";
import { floorMarkers, topsOf } from "./spaces.ts";
import { Structure } from "./structure.ts";

/** One of the solids that an entity is made of. */
interface Solid extends Mesh {
  id: number;
  material: Material;
}

/** Doors stand open, and the rest have a shape but no body. */
const PASSABLE = ["IfcDoor", "IfcFeatureElementSubtraction", "IfcVirtualElement"];
const FLOORS = ["IfcSlab", "IfcCovering", "IfcSite", "IfcBuildingElementProxy", "IfcBuildingElementPart"];
/** The library gives a position and a normal for each vertex. */
const STRIDE = 6;

export async function readIfc(bytes: Uint8Array, file: string, options: ReadOptions): Promise<Mesh> {
  const at: Failing = failingIn(file);
  try {
    const { warnings, ...mesh } = buildingOf(await openIfc(bytes, at), at, options);
    return { ...mesh, warnings: warnings?.map((warning) => ({ ...warning, place: { file } })) };
  } catch (error) {
    if (error instanceof InputError) throw error;
    // The library does not validate: it fails wherever a broken reference leads it.
    return at.fail("the model is damaged: a value is missing or of the wrong kind", "Export it again.");
  }
}

function buildingOf(file: IfcFile, at: Failing, options: ReadOptions): Mesh {
  const structure = new Structure(file), passable = new Set(file.idsOf(...PASSABLE)), solidsOf = solidReader(file, at);
  const elements = file.idsOf("IfcElement").filter((id) => !structure.lineage(id).some((own) => passable.has(own)));
  const solids = solidsOf([...elements, ...file.idsOf("IfcSite", "IfcProxy")]);
  if (solids.length === 0) {
    at.fail(
      "the model has no building elements with a shape",
      "Export it with its 3D geometry, and its slabs above all.",
    );
  }
  const floors = new Set(file.idsOf(...FLOORS)), tops = solids.filter(({ id }) => floors.has(id)).flatMap(topsOf);
  const markers = solidsOf(file.idsOf("IfcSpace")).flatMap((space) =>
    floorMarkers(space, tops).map((marker) => ({ ...marker, id: space.id }))
  );

  // What stands in a space is not its floor, and a name for the whole building would tell nothing apart.
  const unnamed = new Set(file.idsOf("IfcProject", "IfcSite", "IfcBuilding", "IfcSpace")), labels = new Labels();
  const namesOf = (id: number): string[] =>
    structure.lineage(id).filter((own) => own === id || !unnamed.has(own)).reverse()
      .flatMap((own) => structure.namesOf(own));
  const { positions, triangles } = joinMeshes([...solids, ...markers]);
  const ofFace = byFace(solids, ({ id }) => labels.of([...namesOf(id), structure.classOf(id)]));
  let end = 3 * ofFace.length;
  const marked = markers.map(({ id, triangles: { length } }) => ({
    names: namesOf(id),
    triangles: triangles.slice(end, end += length),
  }));
  return {
    positions,
    triangles: triangles.slice(0, 3 * ofFace.length),
    parts: { ofFace, names: labels.names, markers: marked },
    ...options.appearance && { appearance: appearanceOf(solids) },
    warnings: describeLost(structure, elements, solids),
  };
}

/** Gives the solids of some entities, and keeps all that it has given within the limits. */
function solidReader({ api, model }: IfcFile, at: Failing): (ids: number[]) => Solid[] {
  const materials = new Map<string, Material>();
  let vertexCount = 0, faceCount = 0;

  function materialOf({ hasColor, color: { x, y, z, w } }: PlacedGeometry): Material {
    const key = `${x} ${y} ${z} ${w}`, opacity = shareOr(w, 1) || 1;
    if (!hasColor) return CLAY;
    const colour = [x, y, z].map((part) => linearOf(shareOr(part, 1))) as Vec3;
    if (!materials.has(key)) {
      materials.set(key, { ...WHITE, colour, opacity, alphaMode: opacity < 1 ? "BLEND" : "OPAQUE" });
    }
    return materials.get(key)!;
  }

  function meshOf({ geometryExpressID, flatTransformation: m }: PlacedGeometry): Mesh {
    const geometry = api.GetGeometry(model, geometryExpressID);
    const size = geometry.GetVertexDataSize(), corners = geometry.GetIndexDataSize();
    requireWithinLimits(at, vertexCount += size / STRIDE, faceCount += corners / 3);
    const local = api.GetVertexArray(geometry.GetVertexData(), size);
    const triangles = api.GetIndexArray(geometry.GetIndexData(), corners);
    geometry.delete();
    const positions = new Float64Array(size / STRIDE * 3).map((_, i) => {
      const axis = i % 3, from = (i - axis) / 3 * STRIDE;
      return m[axis] * local[from] + m[4 + axis] * local[from + 1] + m[8 + axis] * local[from + 2] + m[12 + axis];
    });
    // A mirror turns faces inside out.
    if (new Matrix4().fromArray(m).determinant() < 0) triangles.reverse();
    return { positions, triangles };
  }

  return (ids) => {
    const solids: Solid[] = [];
    api.StreamMeshes(model, ids, ({ expressID: id, geometries }: FlatMesh) => {
      for (let i = 0; i < geometries.size(); i++) {
        const placed = geometries.get(i), mesh = meshOf(placed);
        if (mesh.triangles.length === 0 || !mesh.positions.every(Number.isFinite)) continue;
        solids.push({ ...mesh, id, material: materialOf(placed) });
      }
    });
    return solids;
  };
}

function byFace(solids: Solid[], valueOf: (solid: Solid) => number): Uint32Array {
  const values = new Uint32Array(solids.reduce((sum, { triangles }) => sum + triangles.length / 3, 0));
  let end = 0;
  for (const solid of solids) values.fill(valueOf(solid), end, end += solid.triangles.length / 3);
  return values;
}

function appearanceOf(solids: Solid[]): Appearance {
  const materials = [...new Set(solids.map(({ material }) => material))];
  return { materials, images: [], ofFace: byFace(solids, ({ material }) => materials.indexOf(material)) };
}

/** The library passes over a shape that it cannot make, and agents would walk through a wall that is not there. */
function describeLost(structure: Structure, elements: number[], solids: Solid[]): Problem[] {
  const { api, model } = structure.file, made = new Set(solids.flatMap(({ id }) => structure.lineage(id)));
  const lost = elements.filter((id) => !made.has(id) && api.GetLine(model, id)?.Representation);
  if (lost.length === 0) return [];
  const first = [`#${lost[0]}`, structure.classOf(lost[0]), ...structure.namesOf(lost[0]).map(quoteToken)].join(" ");
  const more = lost.length > 1 ? ` and ${lost.length - 1} more` : "";
  return [{ message: `no faces could be made for ${first}${more}`, hint: "`view` shows what was read." }];
}
