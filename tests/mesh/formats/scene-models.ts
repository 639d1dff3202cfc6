// Small FBX, COLLADA and USD files, written here. An FBX record is `[name, values, ...children]`.
import { zlibSync } from "fflate";

/** A floor of 64 m² in the shape of an L, with z up. A fan from its first corner would cover more. */
export const ELL = [[10, 4, 0], [4, 4, 0], [4, 10, 0], [0, 10, 0], [0, 0, 0], [10, 0, 0]];

const SECOND = 46186158000n;
const property = (name, type, ...values) => ["P", [name, type, "", "A", ...values]];
const link = (from, to, slot) => ["C", slot ? ["OP", from, to, slot] : ["OO", from, to]];

/** The L in decimetres, under a node that turns it a quarter about z. Its clip lifts it 2 m, or turns it about a pivot. */
export function fbxRecords({ content = undefined, pivot = undefined, extra = [], connections = [] } = {}) {
  const [slot, curve, end] = pivot ? ["Lcl Rotation", "R", 180] : ["Lcl Translation", "T", 20];
  const axes = { UpAxis: 2, FrontAxis: 1, FrontAxisSign: -1, UnitScaleFactor: 10 };
  const layer = (name, ...arrays) => [name, [0], ["MappingInformationType", ["ByVertice"]], ...arrays];
  // deno-fmt-ignore
  return [
    ["FBXHeaderExtension", [], ["FBXVersion", [7400]]],
    ["GlobalSettings", [], ["Properties70", [], ...Object.entries(axes).map(([key, value]) => property(key, "int", value))]],
    ["Objects", [],
      ["Model", [1n, "Site", "Null"], ["Properties70", [], property("Lcl Rotation", "Lcl Rotation", 0, 0, 90)]],
      ["Model", [2n, "Main Floor.1", "Mesh"], ["Properties70", [], ["P", ["InheritType", "enum", "", "", 1]],
        ...["RotationPivot", "ScalingPivot"].map((name) => property(name, "Vector3D", ...pivot ?? [0, 0, 0]))]],
      ["Geometry", [3n, "", "Mesh"],
        ["Vertices", [Float64Array.from(ELL.flat(), (value) => 10 * value)]],
        ["PolygonVertexIndex", [Int32Array.of(0, 1, 2, 3, 4, ~5)]],
        layer("LayerElementColor", ["ReferenceInformationType", ["IndexToDirect"]], ["Colors", [new Float64Array(24)]]),
        layer("LayerElementUV", ["UV", [Float64Array.from(ELL.flatMap(([x, y]) => [x / 10, y / 10]))]])],
      ["Material", [4n, "Tiles", ""], ["ShadingModel", ["phong"]],
        ["Properties70", [], property("DiffuseColor", "Color", 0.5, 0.25, 0)]],
      ["Texture", [5n, "Tiles", ""], ["FileName", ["C:\\art\\tiles.png"]]],
      ["Video", [6n, "Tiles", "Clip"], ["RelativeFilename", ["maps\\tiles.png"]], ...content ? [["Content", [content]]] : []],
      ["AnimationStack", [7n, "Walk", ""], ["Version", [1]]],
      ["AnimationLayer", [8n, "", ""], ["Version", [1]]],
      ["AnimationCurveNode", [9n, curve, ""], ["Version", [1]]],
      ["AnimationCurve", [10n, "", ""],
        ["KeyTime", [BigInt64Array.of(SECOND, 2n * SECOND, 3n * SECOND)]], ["KeyValueFloat", [Float32Array.of(0, end / 2, end)]]],
      ...extra],
    ["Connections", [], link(1n, 0n), link(2n, 1n), link(3n, 2n), link(4n, 2n), link(5n, 4n, "DiffuseColor"), link(6n, 5n),
      link(8n, 7n), link(9n, 8n), link(9n, 2n, slot), link(10n, 9n, "d|Z"), ...connections.map((ends) => link(...ends))],
  ];
}

/** Indented with spaces, and with a line for each number of an array. */
export function textFbx(records, indent = "") {
  return records.map(([name, values, ...children]) => {
    const [first] = values;
    if (first instanceof Uint8Array) return `${indent}${name}: ,\r\n "${first.toBase64()}"\r\n`;
    if (ArrayBuffer.isView(first)) return `${indent}${name}: *${first.length} {\r\n a: ${first.join(",\r\n")}\r\n}\r\n`;
    const head = `${indent}${name}: ${
      values.map((value) => typeof value === "string" ? `"${value}"` : value).join(", ")
    }`;
    return children.length > 0 ? `${head} {\r\n${textFbx(children, indent + "  ")}${indent}}\r\n` : `${head}\r\n`;
  }).join("");
}

/** An array with a `claimed` length says that it has that many values. */
export function binaryFbx(records) {
  const bytesOf = (array) => [...new Uint8Array(array.buffer)],
    words = (...values) => bytesOf(Uint32Array.from(values));
  const text = (string) => [...new TextEncoder().encode(string)];
  function valueOf(value) {
    if (typeof value === "string") return [...text("S"), ...words(text(value).length), ...text(value)];
    if (typeof value === "bigint") return [...text("L"), ...bytesOf(BigInt64Array.of(value))];
    if (typeof value === "number") return [...text("D"), ...bytesOf(Float64Array.of(value))];
    if (value instanceof Uint8Array) return [...text("R"), ...words(value.length), ...value];
    const type = { Float64Array: "d", Float32Array: "f", Int32Array: "i", BigInt64Array: "l" }[value.constructor.name];
    const packed = zlibSync(new Uint8Array(value.buffer));
    return [...text(type), ...words(value.claimed ?? value.length, 1, packed.length), ...packed];
  }
  const file = [...text("Kaydara FBX Binary  \0\x1a\0"), ...words(7400)];
  function write([name, values, ...children]) {
    const start = file.length, body = values.flatMap(valueOf);
    file.push(...words(0, values.length, body.length), name.length, ...text(name), ...body);
    children.forEach(write);
    if (children.length > 0) file.push(...new Uint8Array(13));
    file.splice(start, 4, ...words(file.length));
  }
  records.forEach(write);
  return Uint8Array.from([...file, ...new Uint8Array(176)]);
}

/** In half metres with z up. `faces` index the L, and then a square of side 2 within it. */
export function collada(faces, nodes = `<node name="Hall"><instance_node url="#part"/></node>`, library = "") {
  const points = [...ELL, [1, 1, 0], [3, 1, 0], [3, 3, 0], [1, 3, 0]].flat().map((value) => 2 * value);
  const input = `<input semantic="VERTEX" source="#v" offset="0"/>`;
  return `<?xml version="1.0"?>
<COLLADA version="1.4.1"><asset><unit meter="0,5"/><up_axis> Z_UP </up_axis></asset>
<library_images><image id="i"><init_from>my%20tiles.png</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON><technique><lambert>
<diffuse><texture texture="i"/></diffuse></lambert></technique></profile_COMMON></effect></library_effects>
<library_materials><material id="m" name="Tiles"><instance_effect url="#e"/></material></library_materials>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array>${points.join(" ")}</float_array>
<technique_common><accessor stride="3"/></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
${faces.replace(">", ` material="s">${input}`)}</mesh></geometry></library_geometries>
<library_nodes>${library}<node id="part" name="Floor"><translate>0 0 6</translate><instance_geometry url="#g">
<bind_material><instance_material symbol="s" target="#m"/></bind_material></instance_geometry></node></library_nodes>
<library_visual_scenes><visual_scene id="scene">${nodes}</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene></COLLADA>`;
}

/** A rectangle of `width` by 1. */
export const usdQuad = (name, width, more = "") =>
  `def Mesh "${name}" { point3f[] points = [(0, 0, 0), (${width}, 0, 0), (${width}, 1, 0), (0, 1, 0)]
  int[] faceVertexCounts = [4]; int[] faceVertexIndices = [0, 1, 2, 3]; ${more}
}
`;

/** It has every kind of arc. In half metres, its rectangles have an area of 63. */
export const USD_STAGE = {
  "stage.usda": `#usda 1.0
(upAxis = "Z"; metersPerUnit = 0.5; subLayers = [@./base.usda@ (offset = 1)]; customLayerData = { int[] a = [1] })
class "Kind" { ${usdQuad("Inherited", 2)} }
def "Site" {
  over "Closed" (active = false) {}
  ${usdQuad("Hidden", 64, `token visibility = "invisible"`)}
  def Xform "Lift" (inherits = </Kind>) {
    double3 xformOp:translate:rise.timeSamples = { 24: (0, 0, 2), 72: (0, 0, 6), }
    uniform token[] xformOpOrder = ["xformOp:translate:rise"]
  }
  def Xform "Shop" (prepend references = @props/shop.usda@; variants = { string size = "large" }) {
    double3 xformOp:translate = (-20, 0, 0)
    float3 xformOp:rotateZYX = (0, 0, 90)
    uniform token[] xformOpOrder = ["xformOp:translate", "xformOp:rotateZYX"]
  }
  def Xform "Copy" (payload = </Site/Base>) {}
  def PointInstancer "Seats" {
    rel prototypes = </Site/Seats/Seat>
    int[] protoIndices = [0, 0]
    point3f[] positions = [(0, -2, 0), (0, -4, 0)]
    ${usdQuad("Seat", 16)}
  }
}`,
  "base.usda": `#usda 1.0\nover "Site" { def "Base" { ${usdQuad("Slab", 0.5)} }
${usdQuad("Closed", 128)} }`,
  "props/shop.usda": `#usda 1.0
(defaultPrim = "Shop")
def "Shop" (variants = { string size = "small" }; prepend variantSets = "size") {
  ${usdQuad("Floor", 4, "rel material:binding = </Shop/Tiles>")}
  variantSet "size" = { "small" { ${usdQuad("Yard", 256)} } "large" { ${usdQuad("Yard", 24)} } }
  def Material "Tiles" {
    def Shader "Surface" {
      uniform token info:id = "UsdPreviewSurface"
      color3f inputs:diffuseColor.connect = </Shop/Tiles/Image.outputs:rgb>
    }
    def Shader "Image" { uniform token info:id = "UsdUVTexture"; asset inputs:file = @../tiles.png@ }
  }
}`,
};
