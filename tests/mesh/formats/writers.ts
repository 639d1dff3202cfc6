// Writes triangles in each format and dialect that we read.
import * as fc from "fast-check";

const encode = (text) => new TextEncoder().encode(text);
const join = (...parts) => Uint8Array.from(parts.flatMap((part) => [...part]));

/** Packs `[type, ...values]` rows, where a type is the ending of a DataView method. */
function pack(rows, littleEndian) {
  return join(...rows.flatMap(([type, ...values]) =>
    values.map((value) => {
      const bytes = new Uint8Array(Number(/\d+/.exec(type)[0]) / 8);
      new DataView(bytes.buffer)[`set${type}`](0, value, littleEndian);
      return bytes;
    })
  ));
}

const text = (lines, { newline, blank }) => encode(lines.map((line) => [line].flat().join(blank) + newline).join(""));

function plyHeader(format, { points, faces, extras }) {
  return [
    "ply",
    ["format", format, "1.0"],
    "comment not the end_header yet",
    ["element", "vertex", points.length],
    ...extras ? ["property uchar red"] : [],
    ...["x", "y", "z"].map((axis) => ["property", extras ? "double" : "float32", axis]),
    ...extras ? ["element edge 1", "property list uchar short ends"] : [],
    ["element", "face", faces.length],
    extras ? "property list ushort uint vertex_index" : "property list uchar int vertex_indices",
    "end_header",
  ];
}

function plyRows({ points, faces, extras }) {
  if (!extras) {
    return [
      ...points.map((point) => [["Float32", ...point]]),
      ...faces.map((face) => [["Uint8", 3], ["Int32", ...face]]),
    ];
  }
  return [
    ...points.map((point) => [["Uint8", 10], ["Float64", ...point]]),
    [["Uint8", 2], ["Int16", 0, 1]],
    ...faces.map((face) => [["Uint16", 3], ["Uint32", ...face]]),
  ];
}

const binaryPly = (format, littleEndian) => (model) =>
  join(text(plyHeader(format, model), model), pack(plyRows(model).flat(), littleEndian));

/** By file name. With `extras`, a model gets the optional parts of its format. */
export const WRITERS = {
  "text.obj": (model) => {
    const { points, faces, extras } = model;
    const corner = (vertex) => extras ? `${vertex - points.length}/1/1` : vertex + 1;
    return text([
      ...extras ? ["# f 1 2 3", "mtllib a.mtl", "vt 0 0", "vn 0 1 0", "g f"] : [],
      ...points.map((point) => ["v", ...point, ...extras ? [1, 0.5, 0] : []]),
      ...faces.map((face) => ["f", ...face.map(corner)]),
    ], model);
  },
  "text.ply": (model) =>
    text([...plyHeader("ascii", model), ...plyRows(model).map((row) => row.flatMap((part) => part.slice(1)))], model),
  "little.ply": binaryPly("binary_little_endian", true),
  "big.PLY": binaryPly("binary_big_endian", false),
  "text.stl": (model) => {
    const facets = model.faces.flatMap((face) => [
      ...model.extras ? ["endsolid a", "solid b"] : [],
      "facet normal 0 0 0",
      "outer loop",
      ...face.map((vertex) => ["vertex", ...model.points[vertex].map((at) => at.toExponential())]),
      "endloop",
      "endfacet",
    ]);
    return text(["solid facet", ...facets, "endsolid"], model);
  },
  "binary.stl": ({ points, faces, extras }) => {
    const facets = faces.flatMap((
      face,
    ) => [["Float32", NaN, 0, 0, ...face.flatMap((at) => points[at])], ["Uint16", 7]]);
    return join(encode((extras ? "solid a" : "").padEnd(80)), pack([["Uint32", faces.length], ...facets], true));
  },
  "text.off": (model) => {
    const { points, faces, extras } = model, colour = extras ? [255, 0, 0] : [];
    return text([
      ...extras ? ["# OFF", "COFF"] : ["OFF"],
      [points.length, faces.length, 0],
      ...points.map((point) => [...point, ...colour]),
      ...faces.map((face) => [3, ...face, ...colour]),
    ], model);
  },
  "binary.off": ({ points, faces, extras }) =>
    join(
      encode(`${extras ? "N" : ""}OFF BINARY\n`),
      pack([
        ["Int32", points.length, faces.length, 0],
        ...points.map((point) => ["Float32", ...point, ...extras ? [0, 1, 0] : []]),
        ...faces.map((face) => ["Int32", 3, ...face, 0]),
      ], false),
    ),
};

// Text has no way to keep the sign of a zero.
const coordinate = fc.oneof(fc.float({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: -9, max: 9 })).map((
  at,
) => at + 0);

export const models = fc.record({
  points: fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 3 }),
  faces: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { minLength: 1 }),
  extras: fc.boolean(),
  newline: fc.constantFrom("\n", "\r\n", "\r"),
  blank: fc.constantFrom(" ", "\t", "   "),
}).map((model) => ({ ...model, faces: model.faces.map((face) => face.map((at) => at % model.points.length)) }));
