// Stanford PLY, as text or in either byte order. Elements and properties that we have no use for are passed over.
import { type Element, type Property, readPlyHeader } from "./ply-header.ts";
import type { Polygons } from "./polygons.ts";
import { quote, Scanner } from "./scanner.ts";
import { binaryValues, endOfTextLine, readCorner, requireRoom, textValues, type Values } from "./values.ts";

const AXES = ["x", "y", "z"];

export function readPly(bytes: Uint8Array, file: string): Polygons {
  const { elements, values } = openPly(bytes, file);
  let leastSize = 0;
  for (const { name, count, properties } of elements) {
    for (const { type, lengthType } of properties) leastSize += count * values.sizeOf(lengthType ?? type);
    requireRoom(values, leastSize, `${count} ${quote(name)} elements`);
  }

  const vertexCount = elements.find(({ name }) => name === "vertex")?.count ?? 0;
  const polygons: Polygons = { positions: [], corners: [], sizes: [] };
  for (const element of elements) {
    if (element.count === 0) continue;
    if (element.name === "vertex") polygons.positions = readVertices(element, values);
    else if (element.name === "face") readFaces(element, values, vertexCount, polygons);
    else if (element.properties.length > 0) {
      for (let i = 0; i < element.count; i++) for (const property of element.properties) skip(property, values);
    }
  }
  return polygons;
}

function openPly(bytes: Uint8Array, file: string): { elements: Element[]; values: Values } {
  // Binary data may start with a line feed, so after a lone CR one is only taken if the first line ends in CRLF.
  const lastLine = bytes[3] === 13 && bytes[4] !== 10
    ? /[\r\n][ \t]*end_header[ \t]*\r/
    : /\n[ \t]*end_header[ \t]*\r?\n/;
  const dataStart = endOfTextLine(bytes, lastLine);
  if (dataStart >= 0) {
    const { format, elements } = readPlyHeader(new Scanner(bytes.subarray(0, dataStart), file));
    const littleEndian = format === "binary_little_endian";
    if (format !== "ascii") return { elements, values: binaryValues(bytes, dataStart, littleEndian, file) };
  }
  const scanner = new Scanner(bytes, file), { format, elements } = readPlyHeader(scanner);
  if (format !== "ascii") scanner.fail('expected a line break and binary data after "end_header"');
  return { elements, values: textValues(scanner) };
}

function readVertices({ count, properties }: Element, values: Values): Float64Array {
  const axes = properties.map(({ name, lengthType }) => lengthType ? -1 : AXES.indexOf(name));
  const missing = AXES.find((_, axis) => !axes.includes(axis));
  if (missing) values.fail(`the header gives vertices no "${missing}" property`);
  const positions = new Float64Array(3 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let i = 0; i < axes.length; i++) {
      if (axes[i] < 0) skip(properties[i], values);
      else positions[3 * vertex + axes[i]] = values.coordinate(properties[i].type);
    }
  }
  return positions;
}

function readFaces({ count, properties }: Element, values: Values, vertexCount: number, into: Polygons): void {
  const list = properties.find(({ name }) => name === "vertex_indices" || name === "vertex_index");
  if (!list?.lengthType) values.fail('the header gives faces no "vertex_indices" list');
  for (let face = 0; face < count; face++) {
    for (const property of properties) {
      if (property !== list) {
        skip(property, values);
        continue;
      }
      const size = values.count(list.lengthType, "the number of a face's corners");
      for (let i = 0; i < size; i++) into.corners.push(readCorner(values, list.type, vertexCount));
      into.sizes.push(size);
    }
  }
}

function skip({ type, lengthType }: Property, values: Values): void {
  values.skip(type, lengthType ? values.count(lengthType, "the length of a list") : 1);
}
