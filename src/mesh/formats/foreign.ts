// Formats that we do not read, and the way from each to one that we do.
import { InputError } from "../../errors.ts";

const FROM_CAD = "Open it in the program that made it, or in FreeCAD, and export it as OBJ, STL or glTF.";
const MAKE_SURFACE = "Make a triangle mesh of it in CloudCompare or MeshLab, and save that as PLY.";

/** Endings, what such a file is, and what to do. */
const FOREIGN = [
  ["blend blend1", "a Blender file", "In Blender, choose File > Export > glTF 2.0, and use the .glb file."],
  [
    "dxf dwg dgn",
    "a CAD drawing",
    "Export a 3D model as FBX, OBJ or STL from your CAD program. For a 2D plan, save the outline of the floor and its " +
    "holes as a WKT polygon, for example with QGIS.",
  ],
  ["skp", "a SketchUp model", "In SketchUp, choose File > Export > 3D Model, and export it as GLB, DAE or OBJ."],
  ["max", "a 3ds Max scene", "In 3ds Max, choose File > Export, and export it as FBX or glTF."],
  ["ma mb", "a Maya scene", "In Maya, choose File > Export All, and export it as FBX or OBJ."],
  ["c4d", "a Cinema 4D scene", "In Cinema 4D, choose File > Export, and export it as glTF or FBX."],
  ["hip hipnc hiplc bgeo", "a Houdini file", "In Houdini, export the geometry as glTF, FBX or OBJ."],
  ["3dm", "a Rhino model", "In Rhino, choose File > Export Selected, and export it as OBJ or glTF."],
  ["rvt rfa", "a Revit model", "In Revit, choose File > Export > IFC, and use the .ifc file."],
  ["pln pla vwx", "an Archicad or Vectorworks project", "Export it as IFC from that program."],
  ["nwd nwc nwf", "a Navisworks model", "In Navisworks, export it as FBX."],
  ["ifczip", "a zipped IFC file", "Unpack it as a ZIP archive, and use the .ifc file in it."],
  ["ifcxml", "IFC in XML", "Export it again as a plain .ifc file."],
  ["step stp iges igs brep sat x_t x_b jt", "a CAD model of curved solids", FROM_CAD],
  ["fcstd sldprt sldasm ipt iam f3d catpart catproduct", "a CAD program's own file", FROM_CAD],
  ["abc", "an Alembic cache", "Import it into Blender, and export it as glTF."],
  [
    "3ds 3mf amf lwo x x3d wrl vrml md2 md3",
    "a model",
    "Convert it with `assimp export FILE model.glb`, or import it into a modelling program and export it as glTF.",
  ],
  ["unity unitypackage prefab", "a Unity asset", "In Unity, export the scene as FBX with the FBX Exporter package."],
  [
    "uasset umap",
    "an Unreal asset",
    "In Unreal Editor, choose File > Export All, and export the level as glTF or FBX.",
  ],
  ["tscn escn", "a Godot scene", "In Godot, choose Scene > Export As > glTF 2.0 Scene."],
  ["kmz", "a Google Earth archive", "Unpack it as a ZIP archive, and use the .dae model in it, if it has one."],
  [
    "shp gpkg geojson kml wkb",
    "a GIS layer",
    "In QGIS, project it to metres, and save the walkable polygons as WKT in a .wkt file.",
  ],
  ["las laz e57 pcd pts xyz", "a point cloud", MAKE_SURFACE],
  [
    "asc dem hgt",
    "an elevation grid",
    "Convert it with `gdal_translate FILE land.tif`, and name that in a scenario as `mesh: { heightmap: land.tif }`.",
  ],
];

/** Throws if the name ends as that of such a format. */
export function refuseForeignFormat(file: string): void {
  const ending = /\.(\w+)$/.exec(file)?.[1].toLowerCase() ?? "";
  const [, what, hint] = FOREIGN.find(([endings]) => endings.split(" ").includes(ending)) ?? [];
  if (!what) return;
  throw new InputError({ message: `this is ${what}, and .${ending} files cannot be read`, place: { file }, hint });
}
