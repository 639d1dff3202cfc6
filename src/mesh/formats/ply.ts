// Stanford PLY, as text or in either byte order. Elements and properties that we have no use for are passed over.
import type { ReadOptions } from "../mesh.ts";
import { FaceTally, MOST_CORNERS, requireWithinLimits } from "./limits.ts";
import { type Element, type Property, readPlyHeader } from "./ply-header.ts";
import type { Polygons } from "./polygons.ts";
import { quoteToken, Scanner } from "./scanner.ts";
import {
  binaryValues,
  checkCorner,
  endOfTextLine,
  readCorner,
  requireRoom,
  textValues,
  type ValueReader,
} from "./values.ts";

const AXES = ["x", "y", "z"];
const UV_NAMES = [["s", "t"], ["u", "v"], ["texture_u", "texture_v"], ["texture_s", "texture_t"]];
const COLOUR_NAMES = [["red", "green", "blue"], ["diffuse_red", "diffuse_green", "diffuse_blue"], ["r", "g", "b"]];
/** Ends one strip of a list and starts the next. Unsigned lists hold it with the same bits. */
const RESTARTS = [-1, 2 ** 32 - 1];

export function readPly(bytes: Uint8Array, file: string, options: ReadOptions = {}): Polygons {
  if (options.appearance) options = { ...options, uvs: true };
  const { elements, values } = openPly(bytes, file);
  let leastSize = 0;
  for (const { name, count, properties } of elements) {
    for (const { type, lengthType } of properties) leastSize += count * values.sizeOf(lengthType ?? type);
    requireRoom(values, leastSize, `${count} ${quoteToken(name)} elements`);
  }

  const countOf = (wanted: string): number => elements.find(({ name }) => name === wanted)?.count ?? 0;
  const vertexCount = countOf("vertex"), tally = new FaceTally(values);
  requireWithinLimits(values, vertexCount, countOf("face"));
  const polygons: Polygons = { positions: [], corners: [], sizes: [] };
  let vertexUvs: Float32Array | undefined, vertexColours: Uint8ClampedArray | undefined;
  for (const element of elements) {
    if (element.count === 0) continue;
    if (element.name === "vertex") {
      [polygons.positions, vertexUvs, vertexColours] = readVertices(element, values, options);
    } else if (element.name === "face") readFaces(element, values, vertexCount, tally, polygons, options);
    else if (element.name === "tristrips") readStrips(element, values, vertexCount, tally, polygons);
    else if (element.properties.length > 0) {
      for (let i = 0; i < element.count; i++) for (const property of element.properties) skip(property, values);
    }
  }
  settleUnmeasured(polygons, values);
  if (vertexUvs) polygons.uvs ??= polygons.corners.flatMap((at) => [vertexUvs[2 * at], 1 - vertexUvs[2 * at + 1]]);
  if (vertexColours) {
    polygons.colours ??= polygons.corners.flatMap((at) => [...vertexColours.subarray(3 * at, 3 * at + 3)]);
  }
  return polygons;
}

/** Scanners write NaN where they saw nothing. Such a vertex is harmless unless a face uses it. */
function settleUnmeasured({ positions, corners }: Polygons, values: ValueReader): void {
  if (positions.every(Number.isFinite)) return;
  const used = corners.find((at) => !AXES.every((_, axis) => Number.isFinite(positions[3 * at + axis])));
  if (used !== undefined) values.fail(`a face uses vertex ${used}, counted from 0, which is not a finite number`);
  positions.forEach((value, i) => positions[i] = Number.isFinite(value) ? value : 0);
}

function openPly(bytes: Uint8Array, file: string): { elements: Element[]; values: ValueReader } {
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

/** For each property: the part of the colour that it is, or -1. Undefined if no colour is wanted, or there is none. */
function colourSlots(properties: Property[], options: ReadOptions): number[] | undefined {
  const names = properties.map(({ name, lengthType }) => lengthType ? "" : name);
  const parts = options.appearance && COLOUR_NAMES.find((parts) => parts.every((name) => names.includes(name)));
  return parts ? names.map((name) => parts.indexOf(name)) : undefined;
}

/** From 0 to 255. */
const readColourPart = ({ type }: Property, values: ValueReader): number =>
  values.number(type) * (type.startsWith("float") ? 255 : type === "uint16" ? 1 / 257 : 1);

/** x, y, z for each vertex, and its u, v and its colour if they are wanted and there. */
function readVertices(
  { count, properties }: Element,
  values: ValueReader,
  options: ReadOptions,
): [Float64Array, Float32Array | undefined, Uint8ClampedArray | undefined] {
  const names = properties.map(({ name, lengthType }) => lengthType ? "" : name);
  const missing = AXES.find((axis) => !names.includes(axis));
  if (missing) values.fail(`the header gives vertices no "${missing}" property`);
  const pair = options.uvs ? UV_NAMES.find((pair) => pair.every((name) => names.includes(name))) : undefined;
  const slots = names.map((name) => [...AXES, ...pair ?? []].indexOf(name));
  const positions = new Float64Array(3 * count), uvs = pair && new Float32Array(2 * count);
  const parts = colourSlots(properties, options), colours = parts && new Uint8ClampedArray(3 * count);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let i = 0; i < slots.length; i++) {
      if (parts && parts[i] >= 0) colours![3 * vertex + parts[i]] = readColourPart(properties[i], values);
      else if (slots[i] < 0) skip(properties[i], values);
      else if (slots[i] < 3) positions[3 * vertex + slots[i]] = values.number(properties[i].type);
      else uvs![2 * vertex + slots[i] - 3] = values.number(properties[i].type);
    }
  }
  return [positions, uvs, colours];
}

function cornerList({ properties }: Element, values: ValueReader): Required<Property> {
  const list = properties.find(({ name, lengthType }) => lengthType && /^vertex_ind(ices|ex|exes)$/.test(name));
  return list as Required<Property> ?? values.fail('the header gives faces no "vertex_indices" list');
}

function readFaces(
  element: Element,
  values: ValueReader,
  vertexCount: number,
  tally: FaceTally,
  into: Polygons,
  options: ReadOptions,
): void {
  const list = cornerList(element, values);
  const texture = options.uvs && element.properties.find(({ name, lengthType }) => lengthType && name === "texcoord");
  const parts = colourSlots(element.properties, options), colour = new Uint8ClampedArray(3);
  for (let face = 0; face < element.count; face++) {
    const start = into.corners.length, uvs: number[] = [];
    for (const property of element.properties) {
      const part = parts?.[element.properties.indexOf(property)] ?? -1;
      if (part >= 0) colour[part] = readColourPart(property, values);
      else if (options.appearance && property.name === "texnumber" && !property.lengthType) {
        (into.materials ??= { ofFace: [], names: [] }).ofFace[into.sizes.length - +(into.corners.length > start)] =
          values.number(property.type);
      } else if (property === list) {
        const size = values.count(list.lengthType, "the number of a face's corners");
        tally.add(size);
        for (let i = 0; i < size; i++) into.corners.push(readCorner(values, list.type, vertexCount));
        into.sizes.push(size);
      } else if (property === texture) {
        const length = values.count(property.lengthType!, "the length of a list");
        const kept = Math.min(length, 2 * MOST_CORNERS);
        for (let i = 0; i < kept; i++) uvs.push(values.number(property.type));
        values.skip(property.type, length - kept);
      } else skip(property, values);
    }
    for (let i = start; parts && i < into.corners.length; i++) (into.colours ??= []).push(...colour);
    if (uvs.length === 0) continue;
    into.uvs ??= [];
    while (into.uvs.length < 2 * start) into.uvs.push(0);
    for (let i = 0; i < into.corners.length - start; i++) into.uvs.push(uvs[2 * i], 1 - uvs[2 * i + 1]);
  }
}

function readStrips(
  element: Element,
  values: ValueReader,
  vertexCount: number,
  tally: FaceTally,
  into: Polygons,
): void {
  const list = cornerList(element, values);
  for (let strip = 0; strip < element.count; strip++) {
    for (const property of element.properties) {
      if (property !== list) {
        skip(property, values);
        continue;
      }
      const length = values.count(list.lengthType, "the length of a strip");
      // `run` counts the vertices since the strip began, of which `a` and `b` are the last two.
      for (let i = 0, run = 0, a = 0, b = 0; i < length; i++) {
        const c = values.number(list.type);
        if (RESTARTS.includes(c)) {
          run = 0;
          continue;
        }
        checkCorner(values, c, vertexCount);
        // A vertex is repeated to turn a corner, which makes no face.
        if (++run >= 3 && a !== b && b !== c && c !== a) {
          tally.add(3);
          into.corners.push(run % 2 ? a : b, run % 2 ? b : a, c);
          into.sizes.push(3);
        }
        [a, b] = [b, c];
      }
    }
  }
}

function skip({ type, lengthType }: Property, values: ValueReader): void {
  values.skip(type, lengthType ? values.count(lengthType, "the length of a list") : 1);
}
